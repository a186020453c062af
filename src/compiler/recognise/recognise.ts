import { range } from "../../arrays.js";
import { simplify } from "../lower.js";
import { elideSwaps } from "../passes/elide-swaps.js";
import type { Program } from "../program.js";
import { barriersAreMeant, withoutBarriers } from "./barriers.js";
import { findRotations, isSpelledOut } from "./find-rotations.js";
import type { Match } from "./match.js";
import { matchBitflip } from "./match-bitflip.js";
import { matchLayers } from "./match-layers.js";
import { type Recognised, recognisedIn } from "./recognised.js";

/** A smaller part of a circuit can save too little to pay for compiling it both ways. */
const MIN_SHARE = 0.1;
/** Barriers are only ignored in a circuit that is mostly an ansatz. */
const MIN_SHARE_WITH_BARRIERS = 0.5;

export interface Recognition {
  /** Without barriers, and with its swaps as a renaming of the wires if it measures. */
  readonly program: Program;
  /** The wire of that program on which each qubit ends. */
  readonly final: readonly number[];
  readonly match: Match;
  readonly recognised: Recognised;
}

/** Finds an ansatz by what the gates do. A program on a device's own qubits keeps the gates that it has chosen. */
export function recognise(source: Program, physical: boolean): Recognition | undefined {
  const wires = range(source.qubits.length);
  const asWritten = { operations: source.operations, initial: wires, final: wires };
  const { operations, final } = source.measures && !physical ? elideSwaps(asWritten) : asWritten;
  const measurements = source.measurements.map((qubit) => (qubit === null ? null : final[qubit]));
  const program = { ...source, operations: withoutBarriers(operations), measurements };
  const barriers = operations.length - program.operations.length;
  if (barriers > 0 && physical) return undefined;

  const findLayers = (): Match | undefined =>
    matchLayers({ ...program, operations: simplify(program, false, false).operations });
  // Layers are quicker to find than rotations, unless these are spelled out already.
  const layersFirst = !program.measures || !operations.every(isSpelledOut);
  let match = layersFirst ? findLayers() : undefined;
  let matchedGates = source.operations;
  if (program.measures && !isSurelyLayers(match)) {
    const spelledOut = physical ? operations : findRotations(operations, wires.length);
    const bitflip = matchBitflip({ ...program, operations: withoutBarriers(spelledOut) });
    if (!layersFirst && bitflip?.share !== 1) match = findLayers();
    if (bitflip && bitflip.share >= (match?.share ?? 0)) [match, matchedGates] = [bitflip, spelledOut];
  }
  if (!match || match.share < (barriers > 0 ? MIN_SHARE_WITH_BARRIERS : MIN_SHARE)) return undefined;
  if (barriers > 0 && barriersAreMeant(source.operations, matchedGates, match)) return undefined;
  return { program, final, match, recognised: recognisedIn(match, barriers) };
}

/** A rotation with one control is an `rzz` too, but such rotations alone couple no cycle of qubits. */
function isSurelyLayers(match: Match | undefined): boolean {
  return match?.layers !== undefined && match.share === 1 && match.layers.pairs.length >= match.layers.width;
}
