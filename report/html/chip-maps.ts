import type { Target } from "../../src/compiler/target.js";
import { errorRate, readoutErrorOf } from "../compare/calibration.js";
import { qubitsUsed } from "../compare/circuits.js";
import type { QubitSignal } from "../compare/signal.js";
import { share } from "../compare/wording.js";
import { MAX_VERTICES_A_QUBIT } from "../compare/worst-qubits.js";
import { figure } from "../figures/figure.js";
import { COLUMN_FRAME, type Frame } from "../figures/graph-layout.js";
import type { ColourBar } from "../figures/legend.js";
import { CROSS, type Dot, dotStyle, type Line, networkDrawing } from "../figures/network.js";
import { COLOURS, colourAt, LIGHT_TO_DARK, type LineStyle, PAGE_WIDTH } from "../figures/style.js";
import { vertexList } from "../text/labels.js";
import { type Chip, chipOf, describeQubit, IDLE_COUPLER, IDLE_QUBIT, IDLE_SIZE } from "./chip.js";
import type { DeviceUse } from "./device-figure.js";
import type { Html } from "./html.js";
import { figureGrid, figurePair } from "./page.js";

/** The scales are fixed, so that the maps of two backends or two days can be compared. */
const READOUT_ERRORS = [0.003, 0.3] as const;
const GATE_ERRORS = [0.001, 0.1] as const;

/** A map of more qubits than this takes two columns, as does one whose qubits would be too small for their numbers. */
const MAX_QUBITS_IN_SMALL_MAP = 60;
const LARGE_MAP: Frame = { width: PAGE_WIDTH, height: 700 };
/** Less than elsewhere, to leave the couplers in sight. */
const DOT_SHARE = 0.35;

/** A coupler's width, as a share of a qubit's radius. */
const COUPLER_SHARE = 0.6;

const BROKEN = { name: "out of service or avoided", style: { marker: CROSS } };
const BROKEN_COUPLER: LineStyle = { stroke: COLOURS.ink, width: 1.2, dash: "2 2" };
const UNJUDGED = { name: "cannot be judged", style: { marker: { ...dotStyle(COLOURS.white), dash: "2 2" } } };
const UNREAD = { name: "used, but in no entry", style: { marker: dotStyle(COLOURS.grey, 3) } };
const UNUSED = { name: "unused", style: { marker: dotStyle(IDLE_QUBIT, 3) } };

interface ChipMap {
  readonly target: Target;
  readonly chip: Chip;
  readonly frame: Frame;
}

/** From 0 for good to 1 for bad. Both maps use one scale, so that a qubit that is bad in both is dark in both. */
const paint = (badness: number): string => colourAt(LIGHT_TO_DARK, badness);

const logarithmic = (value: number, [low, high]: readonly [number, number]): number =>
  Math.log(Math.max(value, low) / low) / Math.log(high / low);

function errorBar(name: string, [low, high]: readonly [number, number]): ColourBar {
  const ticks = [low, Math.sqrt(low * high), high].map((error) => `${Number((100 * error).toPrecision(2))}%`);
  return { name, colours: LIGHT_TO_DARK, ticks };
}

function signalMap({ target, chip, frame }: ChipMap, signals: readonly QubitSignal[]): Html {
  const { qubits, links, radius, isNumbered } = chip;
  const byQubit = new Map(signals.map((signal) => [signal.qubit, signal]));
  const dots = qubits.map(({ x, y, qubit, isUsed }) => {
    const signal = byQubit.get(qubit);
    if (!signal) {
      const [key, crossed] = [isUsed ? UNREAD : UNUSED, target.qubits[qubit].dead];
      const style = { ...key.style.marker, radius: IDLE_SIZE * radius };
      return { x, y, style, crossed, key: crossed ? BROKEN : key, tooltip: describeQubit(target, qubit) };
    }
    const { raw, vertices } = signal;
    const tooltip = describeQubit(
      target,
      qubit,
      `read as ${vertexList(vertices, MAX_VERTICES_A_QUBIT)}`,
      raw ? `signal kept ${share(raw.value)} ± ${share(raw.error)}` : UNJUDGED.name,
    );
    const style = { ...(raw ? dotStyle(paint(1 - raw.value)) : UNJUDGED.style.marker), radius };
    return { x, y, style, tooltip, key: !raw && UNJUDGED, inside: isNumbered ? String(qubit) : undefined };
  });
  const lines = links
    .filter(({ error }) => error !== undefined)
    .map(({ ends }) => ({ ends, style: IDLE_COUPLER }));
  return figure({
    name: "signal-by-qubit",
    title: "Signal kept, by the qubit that was read",
    caption: "Before any mitigation. Darker is worse.",
    chart: networkDrawing(dots, lines, frame.width),
    legend: [
      { name: "signal kept", colours: LIGHT_TO_DARK, ticks: ["100%", "50%", "0%"] },
      ...[UNJUDGED, UNREAD, UNUSED, BROKEN].filter((key) => dots.some((dot) => dot.key === key)),
    ],
    data: [
      ["qubit", "readAs", "signalKept", "error"],
      signals.map(({ qubit, vertices, raw }) => [qubit, JSON.stringify(vertices), raw?.value, raw?.error]),
    ],
  });
}

function calibrationMap({ target, chip, frame }: ChipMap): Html {
  const { qubits, links, radius, isNumbered } = chip;
  const dots = qubits.map(({ x, y, qubit, isUsed }): Dot => {
    const error = readoutErrorOf(target, qubit);
    const { dead } = target.qubits[qubit];
    const fill = dead || error === undefined ? IDLE_QUBIT : paint(logarithmic(error, READOUT_ERRORS));
    return {
      ...{ x, y, tooltip: describeQubit(target, qubit), crossed: dead },
      style: dotStyle(fill, isUsed ? radius : IDLE_SIZE * radius),
      inside: isUsed && isNumbered && !dead ? String(qubit) : undefined,
    };
  });
  const lines = links.map(({ ends, error }): Line => {
    const name = `Coupler ${ends.map((i) => qubits[i].qubit).join("–")}`;
    if (error === undefined) return { ends, style: BROKEN_COUPLER, tooltip: `${name}, out of service` };
    const style = { stroke: paint(logarithmic(error, GATE_ERRORS)), width: COUPLER_SHARE * radius };
    return { ends, style, tooltip: `${name}, error ${errorRate(error)}` };
  });
  // The best couplers are nearly white, and would look like gaps.
  const edging = links.flatMap(({ ends, error }) =>
    error === undefined ? [] : { ends, style: { stroke: COLOURS.grey, width: COUPLER_SHARE * radius + 1 } },
  );
  const gates =
    "allToAll" in target.couplers
      ? `Every pair has a gate error of ${errorRate(target.couplers.allToAll.error)}.`
      : "Small qubits are unused.";
  return figure({
    name: "calibration",
    title: `Calibration of ${target.name}`,
    caption: `${target.synthetic ? "Synthetic. " : ""}Log scales. ${gates}`,
    chart: networkDrawing(dots, [...edging, ...lines], frame.width),
    legend: [
      errorBar("readout error", READOUT_ERRORS),
      lines.length > 0 && errorBar("coupler error", GATE_ERRORS),
      dots.some(({ crossed }) => crossed) && BROKEN,
      links.some(({ error }) => error === undefined) && {
        name: "coupler out of service",
        style: { line: BROKEN_COUPLER },
      },
    ],
    data: [
      ["qubit", "coupledTo", "error", "inService"],
      [
        ...qubits.map(({ qubit }) => [
          qubit,
          null,
          readoutErrorOf(target, qubit),
          !target.qubits[qubit].dead,
        ]),
        ...links.map(({ ends, error }) => [...ends.map((i) => qubits[i].qubit), error, error !== undefined]),
      ],
    ],
  });
}

/** What each qubit kept, beside what the calibration says of it. */
export function chipMaps(
  { target, executions }: DeviceUse,
  signals: readonly QubitSignal[],
): Html | undefined {
  const used = qubitsUsed(executions);
  const small = chipOf(target, used, COLUMN_FRAME, DOT_SHARE);
  const isSmall = small?.isNumbered && small.qubits.length <= MAX_QUBITS_IN_SMALL_MAP;
  const frame = isSmall ? COLUMN_FRAME : LARGE_MAP;
  const chip = isSmall ? small : chipOf(target, used, frame, DOT_SHARE);
  if (!chip) return undefined;
  const map = { target, chip, frame };
  return (isSmall ? figureGrid : figurePair)(signalMap(map, signals), calibrationMap(map));
}
