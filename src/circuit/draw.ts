import { type Circuit, usedQubits } from "./circuit.js";
import { angleLabel, arrange, type DrawnGate, drawnGate, spanOf } from "./layout.js";

const DEFAULT_WIDTH = 100;
const MAX_CHARACTERS = 500_000;
/** About what a column takes on each qubit: its wire and the gap under it. */
const CHARACTERS_A_CELL = 16;
const SYMBOLS = { control: "●", target: "X", swap: "×", barrier: "░" } as const;

type Item = DrawnGate | { readonly bit: number; readonly marks: readonly [{ readonly wire: number }] };

/** Texts by line. Even lines are wires, odd ones the gaps between. */
type Column = Map<number, string>;

function* itemsOf({ operations, measurements }: Circuit, qubits: readonly number[]): Generator<Item> {
  const wires = new Map(qubits.map((qubit, wire) => [qubit, wire]));
  for (const op of operations) yield drawnGate(op, wires);
  for (const [bit, qubit] of measurements.entries()) {
    if (qubit !== null) yield { bit, marks: [{ wire: wires.get(qubit) as number }] };
  }
}

function columnOf(items: readonly Item[], parameters: readonly string[]): Column {
  const column: Column = new Map();
  for (const item of items) {
    const [top, bottom] = spanOf(item);
    if ("bit" in item) {
      column.set(2 * top, `[c${item.bit}]`);
      continue;
    }
    const { gate, angles } = item.operation;
    if (gate !== "barrier")
      for (let line = 2 * top; line <= 2 * bottom; line++) column.set(line, line % 2 ? "│" : "┼");
    const list = angles.map((angle) => angleLabel(angle, parameters)).join(",");
    for (const mark of item.marks)
      column.set(2 * mark.wire, mark.kind === "box" ? mark.name + (list && `(${list})`) : SYMBOLS[mark.kind]);
  }
  return column;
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
  const maxColumns = Math.ceil(MAX_CHARACTERS / (CHARACTERS_A_CELL * qubits.length));
  const { columns, complete } = arrange(itemsOf(circuit, qubits), qubits.length, maxColumns);
  const blocks: string[][] = [];
  for (const column of columns) {
    const cells = cellsOf(columnOf(column, circuit.parameters), margins.length);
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
