import type { Target } from "../../src/compiler/target.js";
import { errorRate, readoutErrorOf } from "../compare/calibration.js";
import { qubitsUsed } from "../compare/circuits.js";
import type { QubitSignal } from "../compare/signal.js";
import { share } from "../compare/wording.js";
import { MAX_VERTICES_A_QUBIT } from "../compare/worst-qubits.js";
import { vertexList } from "../text/labels.js";
import { type Charts, COLOURS, ramp, swatches } from "./charts.js";
import { type Chip, chipOf, describeQubit, IDLE_COUPLER, IDLE_QUBIT, IDLE_SIZE } from "./chip.js";
import type { DeviceUse } from "./device-figure.js";
import { type Html, html } from "./html.js";
import { type Dot, drawNetwork, type Frame, type Line } from "./network.js";
import { figure, figureGrid, figurePair } from "./page.js";

/**
 * Samples of Matplotlib's magma, from good to bad. It darkens steadily, so it reads the same to colour-blind readers
 * and in grey. Both maps use it, so that a qubit that is bad in both is dark in both.
 */
const GOOD_TO_BAD = ["#fcfdbf", "#fe9f6d", "#de4968", "#8c2981", "#3b0f70", "#000004"];
/** Past this part of the scale, a number is legible only in white. */
const DARK_FROM = 0.36;

/** The scales are fixed, so that the maps of two backends or two days can be compared. */
const READOUT_ERRORS = [0.003, 0.3] as const;
const GATE_ERRORS = [0.001, 0.1] as const;

/** A map of more qubits than this takes half of the page, not a third. */
const MAX_QUBITS_IN_SMALL_MAP = 60;
const LARGE_MAP: Frame = { width: 540, height: 510 };
/** Less than elsewhere, to leave the couplers in sight. */
const DOT_SHARE = 0.35;

interface Drawing {
  readonly charts: Charts;
  readonly target: Target;
  readonly chip: Chip;
  readonly frame?: Frame;
  /** From 0 for good to 1 for bad. */
  paint(badness: number): { fill: string; isDark: boolean };
}

const logarithmic = (value: number, [low, high]: readonly [number, number]): number =>
  Math.log(Math.max(value, low) / low) / Math.log(high / low);

const BROKEN = html`<span>✕ out of service or avoided</span>`;

function signalMap({ charts, target, chip, frame, paint }: Drawing, signals: readonly QubitSignal[]): Html {
  const { qubits, links, radius, isNumbered } = chip;
  const byQubit = new Map(signals.map((signal) => [signal.qubit, signal]));
  const dots = qubits.map(({ x, y, qubit, isUsed }): Dot => {
    const signal = byQubit.get(qubit);
    if (!signal) {
      const fill = isUsed ? COLOURS.grey : IDLE_QUBIT;
      const crossed = target.qubits[qubit].dead;
      return { x, y, fill, crossed, radius: IDLE_SIZE * radius, tooltip: describeQubit(target, qubit) };
    }
    const { raw, vertices } = signal;
    const tooltip = describeQubit(
      target,
      qubit,
      `read as ${vertexList(vertices, MAX_VERTICES_A_QUBIT)}`,
      raw ? `signal kept ${share(raw.value)} ± ${share(raw.error)}` : "cannot be judged",
    );
    const look = raw ? paint(1 - raw.value) : { fill: "#fff", dashed: true };
    return { x, y, radius, tooltip, inside: isNumbered ? String(qubit) : undefined, ...look };
  });
  const lines = links
    .filter(({ error }) => error !== undefined)
    .map(({ ends }): Line => ({ ends, stroke: IDLE_COUPLER, width: 1.5 }));
  const title = "Signal kept, by the qubit that was read";
  const present = (fill: string): boolean => dots.some((dot) => dot.fill === fill && !dot.crossed);
  const others = [
    ["used, but in no entry", COLOURS.grey],
    ["unused", IDLE_QUBIT],
  ] as const;
  return figure({
    title,
    caption: "Before any mitigation. Darker is worse.",
    chart: drawNetwork(charts, title, dots, lines, frame),
    legend: [
      ramp("100%", GOOD_TO_BAD, "0%"),
      dots.some(({ dashed }) => dashed) &&
        html`<span><i style="border:1px dashed ${COLOURS.ink}"></i>cannot be judged</span>`,
      swatches(others.filter(([, fill]) => present(fill))),
      dots.some(({ crossed }) => crossed) && BROKEN,
    ],
  });
}

function calibrationMap({ charts, target, chip, frame, paint }: Drawing): Html {
  const { qubits, links, radius, isNumbered } = chip;
  const dots = qubits.map(({ x, y, qubit, isUsed }): Dot => {
    const error = readoutErrorOf(target, qubit);
    const { dead } = target.qubits[qubit];
    return {
      ...{ x, y, tooltip: describeQubit(target, qubit), crossed: dead },
      radius: isUsed ? radius : IDLE_SIZE * radius,
      inside: isUsed && isNumbered && !dead ? String(qubit) : undefined,
      ...(dead || error === undefined ? { fill: IDLE_QUBIT } : paint(logarithmic(error, READOUT_ERRORS))),
    };
  });
  const lines = links.map(({ ends, error }): Line => {
    const name = `Coupler ${ends.map((i) => qubits[i].qubit).join("–")}`;
    if (error === undefined)
      return { ends, stroke: COLOURS.ink, width: 1.2, dashed: true, tooltip: `${name}, out of service` };
    const stroke = paint(logarithmic(error, GATE_ERRORS)).fill;
    return { ends, stroke, width: 0.6 * radius, tooltip: `${name}, error ${errorRate(error)}` };
  });
  const scale = (name: string, [low, high]: readonly [number, number]): Html =>
    ramp(`${name} ${100 * low}%`, GOOD_TO_BAD, `${100 * high}%`);
  const title = `Calibration of ${target.name}`;
  const gates =
    "allToAll" in target.couplers
      ? `Every pair has a gate error of ${errorRate(target.couplers.allToAll.error)}.`
      : "Small qubits are unused.";
  return figure({
    title,
    caption: `${target.synthetic ? "Synthetic. " : ""}Log scales. ${gates}`,
    chart: drawNetwork(charts, title, dots, lines, frame),
    legend: [
      scale("readout error", READOUT_ERRORS),
      lines.length > 0 && scale("coupler error", GATE_ERRORS),
      dots.some(({ crossed }) => crossed) && BROKEN,
      lines.some(({ dashed }) => dashed) && html`<span>┄ coupler out of service</span>`,
    ],
  });
}

/** What each qubit kept, beside what the calibration says of it. */
export function chipMaps(
  charts: Charts,
  { target, executions }: DeviceUse,
  signals: readonly QubitSignal[],
): Html | undefined {
  const used = qubitsUsed(executions);
  const small = chipOf(target, used, undefined, DOT_SHARE);
  const frame = small && small.qubits.length > MAX_QUBITS_IN_SMALL_MAP ? LARGE_MAP : undefined;
  const chip = frame ? chipOf(target, used, frame, DOT_SHARE) : small;
  if (!chip) return undefined;
  const colours = charts.Plot.scale({
    color: { type: "linear", domain: [0, 1], range: GOOD_TO_BAD, clamp: true },
  });
  const paint = (badness: number) => ({ fill: String(colours.apply(badness)), isDark: badness > DARK_FROM });
  const drawing = { charts, target, chip, frame, paint };
  return (frame ? figurePair : figureGrid)(signalMap(drawing, signals), calibrationMap(drawing));
}
