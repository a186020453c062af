import type { Execution } from "../../src/backend.js";
import type { Coupler, Target } from "../../src/compiler/target.js";
import type { Edge } from "../../src/graph/indexed-graph.js";
import { counted } from "../../src/text/printable.js";
import { type Charts, COLOURS, swatches } from "./charts.js";
import type { Html } from "./html.js";
import { type Dot, drawNetwork, fitted, type Line, layOut, type Point } from "./network.js";
import { figure } from "./page.js";

const IDLE = "#e3e7ec";
/** How far, in the device's own coordinates, the map reaches beyond the qubits in use. */
const SURROUNDINGS = 1;
const MIN_NUMBERED_RADIUS = 7;

/** The qubits to draw and where: a cut-out of the chip if its geometry is known. */
function placeQubits(
  { qubits }: Target,
  couplers: readonly Coupler[],
  used: readonly number[],
): Map<number, Point> {
  if (couplers.length === 0) {
    const columns = Math.ceil(Math.sqrt(used.length));
    return new Map(used.map((qubit, i) => [qubit, { x: i % columns, y: Math.floor(i / columns) }]));
  }
  const positions = qubits.flatMap(({ position }) => (position ? [position] : []));
  if (positions.length < qubits.length) {
    const points = layOut(used.length, linksAmong(couplers, used));
    return new Map(used.map((qubit, i) => [qubit, points[i]]));
  }
  const near = [0, 1].map((axis) => {
    const values = used.map((qubit) => positions[qubit][axis]);
    const [low, high] = [Math.min(...values) - SURROUNDINGS, Math.max(...values) + SURROUNDINGS];
    return (value: number): boolean => low <= value && value <= high;
  });
  return new Map(positions.flatMap(([x, y], qubit) => (near[0](x) && near[1](y) ? [[qubit, { x, y }]] : [])));
}

/** The working couplers between these qubits, once each, as places in the list. */
function linksAmong(couplers: readonly Coupler[], qubits: readonly number[]): Edge[] {
  const links = couplers
    .filter(({ dead }) => !dead)
    .map((coupler) => coupler.qubits.map((qubit) => qubits.indexOf(qubit)).sort((a, b) => a - b))
    .filter(([first]) => first >= 0);
  return [...new Map(links.map(([a, b]): [string, Edge] => [`${a},${b}`, [a, b]])).values()];
}

function describeQubit({ qubits }: Target, qubit: number, vertex?: string): string {
  const { dead, readout, t1Seconds, t2Seconds } = qubits[qubit];
  const microseconds = (seconds: number): string => `${Math.round(seconds * 1e6)} µs`;
  return [
    `Qubit ${qubit}`,
    dead && "out of service",
    vertex !== undefined && `read as ${vertex}`,
    readout && `readout error ${(50 * (readout.zeroToOne + readout.oneToZero)).toFixed(1)}%`,
    t1Seconds && `T1 ${microseconds(t1Seconds)}`,
    t2Seconds && `T2 ${microseconds(t2Seconds)}`,
  ]
    .filter(Boolean)
    .join(", ");
}

/** `vertices` names the result bits, and is given where there is one circuit. */
export function deviceFigure(
  charts: Charts,
  target: Target,
  executions: readonly Execution[],
  vertices?: readonly string[],
): Html | undefined {
  const used = [...new Set(executions.flatMap(({ deviceQubits }) => deviceQubits))].sort((a, b) => a - b);
  if (used.length === 0 || used.some((qubit) => !(qubit in target.qubits))) return undefined;
  const read = new Set(executions.flatMap(({ measuredQubits }) => measuredQubits));
  const couplers = "allToAll" in target.couplers ? [] : target.couplers;
  const placed = placeQubits(target, couplers, used);
  const shown = [...placed.keys()];
  const { points } = fitted([...placed.values()], 16, 56);
  const gaps = points.flatMap((a, i) => points.slice(0, i).map((b) => Math.hypot(a.x - b.x, a.y - b.y)));
  const radius = Math.max(
    2,
    gaps.reduce((least, gap) => Math.min(least, 0.42 * gap), 13),
  );
  const dots = shown.map((qubit, i): Dot => {
    const tooltip = describeQubit(target, qubit, vertices?.[executions[0].measuredQubits.indexOf(qubit)]);
    if (!used.includes(qubit)) return { ...points[i], tooltip, radius: 0.55 * radius, fill: IDLE };
    const inside = radius >= MIN_NUMBERED_RADIUS ? String(qubit) : undefined;
    return { ...points[i], tooltip, radius, inside, fill: read.has(qubit) ? COLOURS.blue : COLOURS.orange };
  });
  const lines = linksAmong(couplers, shown).map(
    (ends): Line =>
      ends.every((i) => used.includes(shown[i]))
        ? { ends, stroke: COLOURS.ink, width: 2 }
        : { ends, stroke: "#c9cfd8", width: 1.2 },
  );
  const title = `Qubits used on ${target.name}`;
  const kind = `${target.synthetic ? ", a synthetic device" : ""}${couplers.length === 0 ? "; all pairs are coupled" : ""}`;
  return figure({
    title,
    caption: `${used.length} of ${counted(target.qubits.length, "qubit")}${executions.length > 1 ? " over all steps" : ""}${kind}.`,
    chart: drawNetwork(charts, title, dots, lines),
    legend: swatches([
      ["read into a result bit", COLOURS.blue],
      ["ancilla or routing", COLOURS.orange],
      ["unused", IDLE],
    ]),
  });
}
