import { sum } from "../arrays.js";
import type { Outcome } from "../backend.js";
import type { Circuit, QubitPair } from "../circuit/circuit.js";
import { bitOf, type Counts, promisedBitPairs } from "../circuit/observable.js";
import type { ReadoutError } from "../compiler/target.js";
import { InputError } from "../errors.js";

export const MITIGATIONS = ["readout", "postselect", "zne"] as const;
export type Mitigation = (typeof MITIGATIONS)[number];

/** Below this chance of telling 0 from 1, inverting a bit's readout would amplify its noise twentyfold. */
const MIN_READOUT_CONTRAST = 0.05;

const PERFECT_READOUT: ReadoutError = { zeroToOne: 0, oneToZero: 0 };

/** What to do to the shots: correct this readout, and keep only results that keep these promises. */
export interface Treatment {
  readonly readout?: readonly ReadoutError[];
  readonly pairs?: readonly QubitPair[];
}

/** Call it before running anything, so that no shot is paid for in vain. `mixer` names one that promises nothing. */
export function checkPostselection(mitigate: readonly Mitigation[] | undefined, mixer: string): void {
  if (!mitigate?.includes("postselect")) return;
  throw new InputError(
    `Post-selection needs the bit-flip mixer, or another with neverBothZero: it discards shots in which such a pair is both 0, and the ${mixer} mixer names no pairs.`,
    { hint: "Leave postselect out." },
  );
}

function checkMitigation(mitigate: readonly Mitigation[] = []): void {
  if (Array.isArray(mitigate) && mitigate.every((name) => MITIGATIONS.includes(name))) return;
  throw new InputError(`The mitigation ${JSON.stringify(mitigate)} is not known.`, {
    hint: `Give a list of: ${MITIGATIONS.join(", ")}.`,
  });
}

export function keepsPromises(bitstring: string, pairs: readonly QubitPair[]): boolean {
  return pairs.every(([a, b]) => bitOf(bitstring, a) === 1 || bitOf(bitstring, b) === 1);
}

/** The shots that keep the promises; all of them if none does, since an answer is needed. */
export function postselected(counts: Counts, pairs: readonly QubitPair[]): Counts {
  if (pairs.length === 0) return counts;
  const kept = Object.entries(counts).filter(([bitstring]) => keepsPromises(bitstring, pairs));
  return kept.length > 0 ? Object.fromEntries(kept) : counts;
}

export const keptShots = (counts: Counts, pairs: readonly QubitPair[]): number =>
  sum(Object.keys(counts).map((bitstring) => (keepsPromises(bitstring, pairs) ? counts[bitstring] : 0)));

/** The part of `mitigate` that these shots allow, and a sentence for each part that they do not. */
export function planTreatment(
  shots: Pick<Outcome, "readout" | "counts">,
  circuit: Circuit,
  mitigate: readonly Mitigation[],
): { treatment: Treatment; notes: string[] } {
  checkMitigation(mitigate);
  const notes: string[] = [];
  const readout = mitigate.includes("readout") ? invertibleReadout(shots, notes) : undefined;
  const postselect = mitigate.includes("postselect");
  if (postselect && !circuit.neverBothZero) {
    notes.push(
      "No shot was discarded: only the circuit that qiro builds with the bit-flip mixer says which results cannot occur.",
    );
  } else if (postselect && !shots.counts) {
    notes.push(
      "No shot was discarded: post-selection needs whole shots, and the simulator drew none of this circuit. With --split cones, `qiro solve` draws them cone by cone.",
    );
  }
  const pairs = postselect && circuit.neverBothZero && shots.counts ? promisedBitPairs(circuit) : undefined;
  return { treatment: { readout, pairs }, notes };
}

function invertibleReadout(
  { readout }: Pick<Outcome, "readout">,
  notes: string[],
): ReadoutError[] | undefined {
  if (!readout) {
    notes.push("Readout was not corrected: the backend reports no readout errors.");
    return undefined;
  }
  return readout.map((error, bit) => {
    if (1 - error.zeroToOne - error.oneToZero >= MIN_READOUT_CONTRAST) return error;
    notes.push(`Result bit ${bit} was not corrected: by its calibration, it cannot tell 0 from 1.`);
    return PERFECT_READOUT;
  });
}

/**
 * The column of a bit's inverse readout matrix for the value that was read: the quasi-probabilities that the
 * qubit really had that value, and the other.
 */
export function inverseReadout(
  read: number,
  { zeroToOne, oneToZero }: ReadoutError = PERFECT_READOUT,
): { same: number; other: number } {
  const contrast = 1 - zeroToOne - oneToZero;
  const other = -(read === 0 ? zeroToOne : oneToZero) / contrast;
  return { same: 1 - other, other };
}
