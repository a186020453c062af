import type { Coupler, Target } from "../../src/compiler/target.js";
import type { Edge } from "../../src/graph/indexed-graph.js";
import { errorRate, readoutErrorOf } from "../compare/calibration.js";
import { type Frame, fitted, layOut, type Point } from "../figures/graph-layout.js";
import { holds } from "../figures/network.js";
import { COLOURS, type LineStyle } from "../figures/style.js";

export const IDLE_QUBIT = "#e3e7ec";
export const IDLE_COUPLER: LineStyle = { stroke: COLOURS.pale, width: 1.4 };
/** The radius of a qubit that is not in use, as a share of the others'. */
export const IDLE_SIZE = 0.55;

/** How far, in the device's own coordinates, the map reaches beyond the qubits in use. */
const SURROUNDINGS = 1;
/** The largest radius of a qubit, as a share of the distance between the nearest two. */
const DOT_SHARE = 0.42;

/** The couplers between two qubits, in both directions. */
export interface ChipLink {
  /** Places among the chip's `qubits`. */
  readonly ends: Edge;
  /** That of the better direction. Absent if neither works. */
  readonly error?: number;
}

/** The part of a device that a map shows, in pixels. */
export interface Chip {
  readonly qubits: readonly (Point & { readonly qubit: number; readonly isUsed: boolean })[];
  readonly links: readonly ChipLink[];
  readonly radius: number;
  /** Whether a qubit is large enough to hold its number. */
  readonly isNumbered: boolean;
}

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
    const working = linksAmong(couplers, used).filter(({ error }) => error !== undefined);
    const points = layOut(
      used.length,
      working.map(({ ends }) => ends),
    );
    return new Map(used.map((qubit, i) => [qubit, points[i]]));
  }
  const near = [0, 1].map((axis) => {
    const values = used.map((qubit) => positions[qubit][axis]);
    const [low, high] = [Math.min(...values) - SURROUNDINGS, Math.max(...values) + SURROUNDINGS];
    return (value: number): boolean => low <= value && value <= high;
  });
  return new Map(positions.flatMap(([x, y], qubit) => (near[0](x) && near[1](y) ? [[qubit, { x, y }]] : [])));
}

function linksAmong(couplers: readonly Coupler[], qubits: readonly number[]): ChipLink[] {
  const links = new Map<string, ChipLink>();
  for (const coupler of couplers) {
    const [a, b] = coupler.qubits.map((qubit) => qubits.indexOf(qubit)).sort((x, y) => x - y);
    if (a < 0) continue;
    const known = links.get(`${a},${b}`)?.error;
    const error = coupler.dead ? known : Math.min(coupler.error, known ?? Infinity);
    links.set(`${a},${b}`, { ends: [a, b], error });
  }
  return [...links.values()];
}

/** Undefined if no qubit is used, or one that the target lacks. */
export function chipOf(
  target: Target,
  used: readonly number[],
  frame?: Frame,
  dotShare = DOT_SHARE,
): Chip | undefined {
  if (used.length === 0 || used.some((qubit) => !(qubit in target.qubits))) return undefined;
  const couplers = "allToAll" in target.couplers ? [] : target.couplers;
  const placed = placeQubits(target, couplers, used);
  const shown = [...placed.keys()];
  const { points } = fitted([...placed.values()], 16, 56, frame);
  const gaps = points.flatMap((a, i) => points.slice(0, i).map((b) => Math.hypot(a.x - b.x, a.y - b.y)));
  const radius = Math.max(
    2,
    gaps.reduce((least, gap) => Math.min(least, dotShare * gap), 13),
  );
  return {
    qubits: shown.map((qubit, i) => ({ ...points[i], qubit, isUsed: used.includes(qubit) })),
    links: linksAmong(couplers, shown),
    radius,
    isNumbered: used.every((qubit) => holds(radius, String(qubit))),
  };
}

/** A tooltip: what the calibration says of the qubit, after anything that the figure has to add. */
export function describeQubit(
  target: Target,
  qubit: number,
  ...more: (string | false | undefined)[]
): string {
  const { dead, avoided, readout, t1Seconds, t2Seconds } = target.qubits[qubit];
  const microseconds = (seconds: number): string => `${Math.round(seconds * 1e6)} µs`;
  return [
    `Qubit ${qubit}`,
    dead && (avoided ? "avoided" : "out of service"),
    ...more,
    readout && `readout error ${errorRate(readoutErrorOf(target, qubit))}`,
    t1Seconds && `T1 ${microseconds(t1Seconds)}`,
    t2Seconds && `T2 ${microseconds(t2Seconds)}`,
  ]
    .filter(Boolean)
    .join(", ");
}
