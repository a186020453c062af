import type { Angle } from "./angle.js";
import type { Operation } from "./circuit.js";
import type { GateName } from "./gates.js";

/** What a gate shows on one wire. A box holds a name and the gate's angles. */
export type Mark = { readonly wire: number } & (
  | { readonly kind: "control" | "target" | "swap" | "barrier" }
  | { readonly kind: "box"; readonly name: string }
);

/** Something that takes one place in a diagram, on its wires and on all between them. */
export interface Placed {
  readonly marks: readonly Pick<Mark, "wire">[];
}

export interface DrawnGate extends Placed {
  readonly operation: Operation;
  readonly marks: readonly Mark[];
}

const KINDS: Readonly<Partial<Record<GateName, readonly ("control" | "target" | "swap")[]>>> = {
  cx: ["control", "target"],
  cz: ["control", "control"],
  swap: ["swap", "swap"],
};

/** Such as "0.785", "-π/2" or "2beta_1+0.5". */
export function angleLabel(angle: Angle, parameters: readonly string[]): string {
  const short = (value: number): string => String(Number(value.toPrecision(3)));
  const product = (factor: number, name: string): string => short(factor).replace(/^(-?)1$/, "$1") + name;
  if (typeof angle !== "number") {
    const terms = angle.terms.map(([parameter, coefficient]) => product(coefficient, parameters[parameter]));
    const constant = angle.constant === 0 ? [] : [angleLabel(angle.constant, parameters)];
    return [...terms, ...constant].join("+").replaceAll("+-", "-");
  }
  for (const denominator of [1, 2, 4, 8]) {
    const multiple = (angle * denominator) / Math.PI;
    const isWhole = Math.abs(multiple - Math.round(multiple)) < 1e-9 && Math.round(multiple) !== 0;
    if (isWhole && Math.abs(multiple) < 100)
      return product(multiple, denominator === 1 ? "π" : `π/${denominator}`);
  }
  return short(angle);
}

/** Qubits that have no wire get no mark. */
export function drawnGate(operation: Operation, wires: ReadonlyMap<number, number>): DrawnGate {
  const { gate, qubits, controls } = operation;
  const wireOf = (qubit: number): number => wires.get(qubit) ?? -1;
  // A controlled global phase is a phase gate on any of its controls.
  const dots = controls.map(
    (qubit, k): Mark =>
      gate === "gphase" && k === 0
        ? { wire: wireOf(qubit), kind: "box", name: "p" }
        : { wire: wireOf(qubit), kind: "control" },
  );
  const own = qubits.map((qubit, k): Mark => {
    const kind = gate === "barrier" ? gate : KINDS[gate]?.[k];
    const wire = wireOf(qubit);
    return kind ? { wire, kind } : { wire, kind: "box", name: gate === "ecr" ? `ecr:${k}` : gate };
  });
  return { operation, marks: [...dots, ...own].filter(({ wire }) => wire >= 0) };
}

export function spanOf({ marks }: Placed): [top: number, bottom: number] {
  const wires = marks.map(({ wire }) => wire);
  return [wires.reduce((a, b) => Math.min(a, b)), wires.reduce((a, b) => Math.max(a, b))];
}

/** Puts each item in the first column that is free on all the wires it spans. It stops where `maxColumns` are too few. */
export function arrange<Item extends Placed>(
  items: Iterable<Item>,
  wireCount: number,
  maxColumns: number,
): { columns: Item[][]; complete: boolean } {
  const firstFree = new Int32Array(wireCount);
  const columns: Item[][] = [];
  for (const item of items) {
    if (item.marks.length === 0) continue;
    const [top, bottom] = spanOf(item);
    const index = firstFree.subarray(top, bottom + 1).reduce((latest, free) => Math.max(latest, free));
    if (index >= maxColumns) return { columns, complete: false };
    firstFree.fill(index + 1, top, bottom + 1);
    columns[index] ??= [];
    columns[index].push(item);
  }
  return { columns, complete: true };
}
