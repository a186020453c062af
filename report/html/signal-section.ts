import { rankCorrelation } from "../../src/analysis/ranks.js";
import type { Target } from "../../src/compiler/target.js";
import { readoutErrorOf } from "../compare/calibration.js";
import {
  isJudged,
  type QubitSignal,
  type Ran,
  signalByQubit,
  signalOverall,
  worstQubits,
} from "../compare/signal.js";
import { fixed, type Nouns, share } from "../compare/wording.js";
import { worstQubitsText, worstQubitTable } from "../compare/worst-qubits.js";
import { chipMaps } from "./chip-maps.js";
import type { DeviceUse } from "./device-figure.js";
import type { Content } from "./html.js";
import { dataTable, paragraph, subsection, type Tile } from "./page.js";

const MAX_WORST_QUBITS = 8;
/** By chance alone, a rank correlation over this many qubits has a standard deviation of 0.23. */
const MIN_QUBITS_TO_CORRELATE = 20;

export function signalTile(circuits: readonly Ran[]): Tile {
  const shares = signalOverall(circuits);
  const [raw, mitigated] = [shares.raw?.value ?? null, shares.mitigated?.value];
  if (circuits.some(([, backend]) => backend.raw))
    return ["Signal kept", share(mitigated ?? null), `raw: ${share(raw)}`];
  const predicted = circuits.length === 1 ? circuits[0][1].execution?.signalKept : undefined;
  const slope = circuits.length === 1 && `slope ${fixed(circuits[0][1].summary.slope)}`;
  return ["Signal kept", share(raw), predicted === undefined ? slope : `predicted: ${share(predicted)}`];
}

/** Whether the qubits that lost signal are those that are hard to read. */
function readoutText(signals: readonly QubitSignal[], target: Target): Content {
  const pairs = signals.filter(isJudged).flatMap(({ qubit, raw }) => {
    const error = readoutErrorOf(target, qubit);
    return error === undefined ? [] : [[1 - raw.value, error]];
  });
  if (pairs.length < MIN_QUBITS_TO_CORRELATE) return undefined;
  const correlation = rankCorrelation(
    pairs.map(([lost]) => lost),
    pairs.map(([, error]) => error),
  );
  return (
    correlation !== null &&
    paragraph(
      `Over ${pairs.length} qubits, the rank correlation of signal lost with calibrated readout error is ${fixed(correlation, 2)}.`,
    )
  );
}

/** Of one backend's circuits. Without a device there are no maps, and without device qubits there is nothing. */
export function signalSection(
  circuits: readonly Ran[],
  device: DeviceUse | undefined,
  nouns: Nouns,
): Content {
  const signals = signalByQubit(circuits);
  if (signals.length === 0) return undefined;
  const worst = worstQubits(signals, MAX_WORST_QUBITS);
  const [vertex, edge] = nouns;
  return subsection(
    "Where the signal was lost",
    paragraph(
      `A qubit's share pools the compared ⟨Z⟩ and ⟨ZZ⟩ that were read from it${circuits.length > 1 ? ", over all circuits" : ""}. It shows where a loss was read, which need not be where it arose: a routed ${vertex} passes through other qubits before it is read, and each ${edge} counts at both of its ends. A readout error that favours 0 or 1 shifts values, so it can also pass for signal.`,
    ),
    device && chipMaps(device, signals),
    paragraph(worstQubitsText(signals, worst)),
    worst.length > 0 && dataTable(...worstQubitTable(worst, nouns, device?.target)),
    device && readoutText(signals, device.target),
  );
}
