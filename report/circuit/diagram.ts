import { largest, sum } from "../../src/arrays.js";
import { bindCircuit, type Circuit, type Operation } from "../../src/circuit/circuit.js";
import { angleLabel, arrange, type DrawnGate, drawnGate } from "../../src/circuit/layout.js";
import { counted } from "../../src/text/printable.js";
import { figure } from "../figures/figure.js";
import { type FigureFile, figureFiles } from "../figures/files.js";
import { textWidth } from "../figures/lettering.js";
import type { FigureData } from "../figures/placed.js";
import { COLOURS, COLUMN_WIDTH, type LineStyle, PAGE_WIDTH } from "../figures/style.js";
import { type Drawing, label, moved, segment, stacked } from "../figures/svg.js";
import type { Html } from "../html/html.js";
import { type Column, gateColumn, meterColumn, PITCH, WIRE } from "./columns.js";
import { qubitName, type WireNames, type Wires, wiresOf } from "./wires.js";

export interface DiagramOptions extends WireNames {
  /** One for each of the circuit's parameters. Without them, the angles are shown by name. */
  readonly values?: readonly number[];
  readonly title?: string;
  readonly caption?: string;
}

/** The most wires that a diagram has in one row, and in all its rows together. Thirty fill a printed page. */
interface Limits {
  readonly row: number;
  readonly all: number;
}

export const IN_REPORT: Limits = { row: 30, all: 60 };
const ALONE: Limits = { row: 160, all: 480 };

const BUNDLE: LineStyle = { stroke: COLOURS.grey, width: 3, dash: "1.5 3" };
const NAME_GAP = 6;
/** Room for the mark that says that a row goes on. */
const END_WIDTH = 14;
const ROW_GAP = 14;
/** No column is narrower, which bounds how many need laying out. */
const MIN_COLUMN_WIDTH = 16;

function* gatesOn({ ofQubit, bundle }: Wires, { operations }: Circuit): Generator<DrawnGate> {
  for (const operation of operations) {
    const gate = drawnGate(operation, ofQubit);
    if (gate.marks.some(({ wire }) => wire !== bundle)) yield gate;
  }
}

/** The first rows that the columns fill. */
function folded(columns: readonly Column[], room: number, maxRows: number): Column[][] {
  const rows: Column[][] = [[]];
  let used = 0;
  for (const column of columns) {
    const end = column === columns.at(-1) ? 0 : END_WIDTH;
    if (used + column.width + end > room) {
      if (rows.length === maxRows) break;
      rows.push([]);
      used = 0;
    }
    rows[rows.length - 1].push(column);
    used += column.width;
  }
  return rows;
}

const marginOf = ({ names }: Wires): number => largest(names.map((name) => textWidth(name))) + NAME_GAP + 2;

function rowDrawing(
  columns: readonly Column[],
  wires: Wires,
  width: number,
  { isFirst, goesOn }: Record<"isFirst" | "goesOn", boolean>,
): Drawing {
  const left = marginOf(wires);
  const edgeOf = (index: number): number => left + sum(columns.slice(0, index).map((each) => each.width));
  const right = goesOn ? width - END_WIDTH : edgeOf(columns.length) - WIRE.width - 2;
  const lines = (isFirst ? wires.names : wires.laterNames).map((name, wire) => [
    label(name, left - NAME_GAP, wire * PITCH, { "text-anchor": "end" }),
    segment(left - 2, wire * PITCH, right, wire * PITCH, wire === wires.bundle ? BUNDLE : WIRE),
    goesOn && label("»", right + 2, wire * PITCH - 1),
  ]);
  const gates = columns.map((column, i) => moved(edgeOf(i) + column.width / 2, 0, column.content));
  return { width, height: wires.names.length * PITCH, content: moved(0, PITCH / 2, lines, gates) };
}

const isGate = ({ gate, controls }: Operation): boolean =>
  gate !== "barrier" && (gate !== "gphase" || controls.length > 0);

function dataOf(circuit: Circuit, columns: readonly (readonly DrawnGate[])[]): FigureData {
  const list = (qubits: readonly number[]): string =>
    qubits.map((qubit) => qubitName(circuit, qubit)).join(" ");
  const rows = columns.flatMap((gates, column) =>
    gates.map(({ operation: { gate, qubits, controls, angles } }) => {
      const cells = angles.map((angle) =>
        typeof angle === "number" ? angle : angleLabel(angle, circuit.parameters),
      );
      return [column + 1, gate, list(qubits), list(controls), cells[0], cells[1], cells[2]];
    }),
  );
  return [["column", "gate", "qubits", "controls", "angle", "angle2", "angle3"], rows];
}

function sizeText(
  circuit: Circuit,
  { ofQubit, bundle }: Wires,
  drawn: readonly DrawnGate[],
  isWhole: boolean,
): string {
  const [all, shown] = [circuit.operations, drawn.map(({ operation }) => operation)].map(
    (each) => each.filter(isGate).length,
  );
  const size = `${counted(ofQubit.size, "qubit")} and ${counted(all, "gate")}; angles in radians.`;
  const omitted = [
    bundle !== undefined && `${counted(ofQubit.size - bundle, "qubit")}, for which the dotted wire stands`,
    shown < all && counted(all - shown, "gate"),
    !isWhole && circuit.measurements.length > 0 && "the measurements",
  ].filter((part) => part !== false);
  return omitted.length > 0 ? `${size} Too large to draw whole. Left out: ${omitted.join("; ")}.` : size;
}

/** A circuit's gates on the qubits in use, folded into rows. Its caption says what there was no room for. */
export function circuitDiagram(given: Circuit, options: DiagramOptions, limits: Limits): Html | undefined {
  const circuit = options.values ? bindCircuit(given, options.values) : given;
  const wires = wiresOf(circuit, options, limits.row);
  const { names, readings, bundle } = wires;
  if (names.length === 0) return undefined;
  const maxRows = Math.floor(limits.all / names.length);
  const roomIn = (width: number): number => width - marginOf(wires);
  const arranged = arrange(
    gatesOn(wires, circuit),
    names.length,
    (maxRows * PAGE_WIDTH) / MIN_COLUMN_WIDTH,
  ).columns;
  const columns = [
    ...arranged.map((each) => gateColumn(each, circuit.parameters, bundle)),
    ...(readings.some(Boolean) ? [meterColumn(readings)] : []),
  ];
  const width =
    sum(columns.map((column) => column.width)) <= roomIn(COLUMN_WIDTH) ? COLUMN_WIDTH : PAGE_WIDTH;
  const rows = folded(columns, roomIn(width), maxRows);
  const count = rows.flat().length;
  const [isWhole, drawn] = [count === columns.length, arranged.slice(0, count)];
  return figure({
    name: "circuit",
    title: options.title ?? "Circuit",
    caption: [options.caption, sizeText(circuit, wires, drawn.flat(), isWhole)].filter(Boolean).join(" "),
    chart: stacked(
      rows.map((row, i) =>
        rowDrawing(row, wires, width, { isFirst: i === 0, goesOn: i < rows.length - 1 || !isWhole }),
      ),
      ROW_GAP,
    ),
    data: dataOf(circuit, drawn),
  });
}

/** A circuit as a stand-alone diagram. Undefined if it has no gate and no measurement. */
export function circuitFigure(circuit: Circuit, options: DiagramOptions = {}): FigureFile | undefined {
  return figureFiles({ title: "qiro", body: circuitDiagram(circuit, options, ALONE) }).at(0);
}
