import { type Circuit, type Operation, touchedQubits } from "../../src/circuit/circuit.js";
import { GATES } from "../../src/circuit/gates.js";
import type { ZProduct } from "../../src/circuit/observable.js";
import { isPlainFlip } from "../../src/cones/light-cones.js";
import { InputError } from "../../src/errors.js";

/** Qubits that interact with no others, renumbered from 0. */
export interface Component {
  readonly qubitCount: number;
  readonly parameterCount: number;
  readonly operations: readonly Operation[];
}

export interface Split {
  /** Only those with a measured qubit: the rest cannot show in a result. */
  readonly components: readonly Component[];
  /** Where each result bit is read; null for a bit that stays 0. */
  readonly readings: readonly ({ readonly component: number; readonly qubit: number } | null)[];
}

/** Qubits that one of the `linked` products reads together stay in one component. */
export function splitCircuit(circuit: Circuit, linked: readonly ZProduct[] = []): Split {
  const { measurements, qubitCount } = circuit;
  const operations = withoutKnownControls(circuit);
  const groups = new DisjointSets(qubitCount);
  for (const op of operations) groups.join(touchedQubits(op));
  for (const bits of linked) groups.join(bits.flatMap((bit) => measurements[bit] ?? []));

  const components: { qubitCount: number; parameterCount: number; operations: Operation[] }[] = [];
  const componentOf = new Int32Array(qubitCount).fill(-1);
  for (const qubit of measurements) {
    if (qubit === null || componentOf[groups.find(qubit)] >= 0) continue;
    componentOf[groups.find(qubit)] = components.length;
    components.push({ qubitCount: 0, parameterCount: circuit.parameters.length, operations: [] });
  }
  const numbers = new Int32Array(qubitCount);
  for (let qubit = 0; qubit < qubitCount; qubit++) {
    componentOf[qubit] = componentOf[groups.find(qubit)];
    if (componentOf[qubit] >= 0) numbers[qubit] = components[componentOf[qubit]].qubitCount++;
  }
  const local = (qubit: number): number => numbers[qubit];
  for (const op of operations) {
    const index = componentOf[op.qubits[0] ?? op.controls[0]];
    if (index < 0) continue;
    const component = components[index];
    component.operations.push(
      component.qubitCount === qubitCount
        ? op
        : { ...op, qubits: op.qubits.map(local), controls: op.controls.map(local) },
    );
  }
  const readings = measurements.map((qubit) =>
    qubit === null ? null : { component: componentOf[qubit], qubit: local(qubit) },
  );
  return { components, readings };
}

/** The factors of a product of result bits, by component. A qubit that is read twice cancels. */
export function factorsOf({ readings }: Split, bits: ZProduct): { component: number; qubits: number[] }[] {
  const factors: { component: number; qubits: number[] }[] = [];
  for (const bit of bits) {
    const reading = readings[bit];
    if (reading === undefined) {
      throw new InputError(`An observable reads result bit ${bit}, but the circuit has ${readings.length}.`, {
        hint: "Result bits count from 0, in the order of the circuit's measurements.",
      });
    }
    if (reading === null) continue;
    const qubits = factors.find(({ component }) => component === reading.component)?.qubits;
    if (!qubits) factors.push({ component: reading.component, qubits: [reading.qubit] });
    else if (qubits.includes(reading.qubit)) qubits.splice(qubits.indexOf(reading.qubit), 1);
    else qubits.push(reading.qubit);
  }
  return factors.filter(({ qubits }) => qubits.length > 0);
}

/** For each component, its factors of the products, and the place of the product that each belongs to. */
export function productsByComponent(
  split: Split,
  all: readonly ZProduct[],
): { products: ZProduct[]; owners: number[] }[] {
  const shares = split.components.map(() => ({ products: [] as ZProduct[], owners: [] as number[] }));
  for (const [owner, bits] of all.entries()) {
    for (const { component, qubits } of factorsOf(split, bits)) {
      shares[component].products.push(qubits);
      shares[component].owners.push(owner);
    }
  }
  return shares;
}

/**
 * Drops what cannot be measured, and settles the controls on qubits that never leave a basis state, such as a
 * vertex with a loop, which would otherwise tie its neighbours together.
 */
function withoutKnownControls({ operations, qubitCount }: Circuit): Operation[] {
  const unknown = new Uint8Array(qubitCount);
  for (const op of operations) {
    if (!isPlainFlip(op) && !GATES[op.gate].diagonal) for (const qubit of op.qubits) unknown[qubit] = 1;
  }
  const isUnknown = (qubit: number): boolean => unknown[qubit] === 1;
  const value = new Uint8Array(qubitCount);
  const kept: Operation[] = [];
  for (const op of operations) {
    if (op.gate === "barrier" || op.gate === "id") continue;
    if (isPlainFlip(op)) value[op.qubits[0]] ^= 1;
    const known = !op.controls.every(isUnknown);
    if (known && op.controls.some((qubit) => !isUnknown(qubit) && value[qubit] === 0)) continue;
    const settled = known ? { ...op, controls: op.controls.filter(isUnknown) } : op;
    if (settled.qubits.length + settled.controls.length > 0) kept.push(settled);
  }
  return kept;
}

class DisjointSets {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = new Int32Array(size).map((_, i) => i);
  }

  find(item: number): number {
    const { parents } = this;
    let root = item;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  join(items: readonly number[]): void {
    for (let i = 1; i < items.length; i++) this.parents[this.find(items[i])] = this.find(items[0]);
  }
}
