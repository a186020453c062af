import type { Angle } from "./angle.js";
import { type Circuit, type Operation, usedQubits } from "./circuit.js";
import type { GateName } from "./gates.js";

const DEFAULT_WIDTH = 100;
const MAX_CHARACTERS = 500_000;
const SYMBOLS: Readonly<Partial<Record<GateName, readonly string[]>>> = {
  cx: ["●", "X"],
  cz: ["●", "●"],
  swap: ["×", "×"],
  ecr: ["ecr:0", "ecr:1"],
};

/** What a gate or a measurement shows on each of its qubits. */
interface Figure {
  readonly marks: readonly (readonly [qubit: number, text: string])[];
  readonly joined: boolean;
}

/** The marks of figures that fit side by side, by line. Even lines are wires, odd ones the gaps between. */
type Column = Map<number, string>;

function angleLabel(angle: Angle, parameters: readonly string[]): string {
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

function figureOf({ gate, qubits, angles, controls }: Operation, parameters: readonly string[]): Figure {
  if (gate === "barrier") return { marks: qubits.map((qubit) => [qubit, "░"]), joined: false };
  const list = angles.map((angle) => angleLabel(angle, parameters)).join(",");
  const label = (name: string): string => (list ? `${name}(${list})` : name);
  const own = qubits.map((qubit, k) => [qubit, SYMBOLS[gate]?.[k] ?? label(gate)] as const);
  // A controlled global phase is a phase gate on any of its controls.
  const dots = controls.map((qubit, k) => [qubit, gate === "gphase" && k === 0 ? label("p") : "●"] as const);
  return { marks: [...dots, ...own], joined: true };
}

function* figuresOf({ operations, parameters, measurements }: Circuit): Generator<Figure> {
  for (const op of operations) yield figureOf(op, parameters);
  for (const [bit, qubit] of measurements.entries()) {
    if (qubit !== null) yield { marks: [[qubit, `[c${bit}]`]], joined: false };
  }
}

/** Puts each figure in the first column that is free on all the lines it spans. */
function arrange(circuit: Circuit, qubits: readonly number[]): { columns: Column[]; complete: boolean } {
  const lineOf = new Map(qubits.map((qubit, wire) => [qubit, 2 * wire]));
  const firstFree = new Int32Array(2 * qubits.length);
  const maxColumns = MAX_CHARACTERS / (16 * qubits.length);
  const columns: Column[] = [];
  for (const { marks, joined } of figuresOf(circuit)) {
    const shown = marks.filter(([qubit]) => lineOf.has(qubit));
    const lines = shown.map(([qubit]) => lineOf.get(qubit) as number).sort((a, b) => a - b);
    if (lines.length === 0) continue;
    const [top, end] = [lines[0], lines[lines.length - 1] + 1];
    const index = firstFree.subarray(top, end).reduce((latest, free) => Math.max(latest, free));
    if (index > maxColumns) return { columns, complete: false };
    firstFree.fill(index + 1, top, end);
    columns[index] ??= new Map();
    if (joined) for (let line = top; line < end; line++) columns[index].set(line, line % 2 ? "│" : "┼");
    for (const [qubit, text] of shown) columns[index].set(lineOf.get(qubit) as number, text);
  }
  return { columns, complete: true };
}

function cellsOf(column: Column, lineCount: number): string[] {
  const width = [...column.values()].reduce((widest, text) => Math.max(widest, text.length), 0) + 2;
  return Array.from({ length: lineCount }, (_, line) => {
    const text = column.get(line) ?? "";
    const fill = line % 2 ? " " : "─";
    const middle = (length: number): number => Math.floor((length - 1) / 2);
    return (fill.repeat(middle(width) - middle(text.length)) + text).padEnd(width, fill);
  });
}

/** The qubits in use as lines of text, folded into blocks of at most `width` characters where the gates allow. */
export function drawCircuit(circuit: Circuit, width = DEFAULT_WIDTH): string {
  const qubits = usedQubits(circuit);
  if (qubits.length === 0) return "(no gates)";
  const names = qubits.map((qubit) => `${circuit.physical ? "$" : "q"}${qubit}: `);
  const margin = names[names.length - 1].length;
  const margins = names.flatMap((name) => ["", name.padStart(margin)]).slice(1);
  const { columns, complete } = arrange(circuit, qubits);
  const blocks: string[][] = [];
  for (const column of columns) {
    const cells = cellsOf(column, margins.length);
    const open = blocks.at(-1);
    const fits = open && open[0].length + cells[0].length < width;
    if (!fits) blocks.push(margins.map((text) => text.padEnd(margin)));
    const block = blocks[blocks.length - 1];
    for (const [line, cell] of cells.entries()) block[line] += cell;
  }
  const texts = blocks.map((lines, index) => {
    const goesOn = index < blocks.length - 1 || !complete;
    return lines.map((text, line) => (goesOn && line % 2 === 0 ? `${text}»` : text.trimEnd())).join("\n");
  });
  return [...texts, ...(complete ? [] : ["(the rest is too long to draw)"])].join("\n\n");
}
