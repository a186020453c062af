import { sum } from "../../arrays.js";
import type { Region } from "../routing/region.js";
import type { Routed } from "../routing/routed.js";
import type { Search } from "../search.js";
import { searchSteps } from "./beam-search.js";
import { annealSchedule } from "./schedule/anneal-schedule.js";
import { followSchedule } from "./schedule/follow-schedule.js";
import type { BitflipSequence } from "./sequence.js";
import { LATTICE_TUNING as TUNING } from "./tuning.js";
import { writeSteps } from "./write-steps.js";

/**
 * Candidates for a sequence on a lattice, decomposed and routed. The schedule sees the whole circuit through a rough
 * model, which suits wide, sparse graphs; the beam search counts every gate of a few steps, which suits the others.
 * There are none if no step has a control, or if one has dozens that do not conflict with each other.
 */
export async function writeOnLattice(
  sequence: BitflipSequence,
  region: Region,
  search: Search,
): Promise<Routed[]> {
  const { steps, width } = sequence;
  const reads = sum(steps.map(({ controls }) => controls.length));
  if (reads === 0) return [];
  const isNarrow = width <= TUNING.widestBeamSearch;
  const isSparse = reads <= TUNING.mostScheduledControls * steps.length;
  const scheduled =
    isNarrow && !isSparse
      ? undefined
      : await followSchedule(sequence, await annealSchedule(sequence, region, search), region, search);
  const searched = isNarrow || !scheduled ? await searchSteps(sequence, region, search) : undefined;
  return [searched, scheduled].flatMap((steps) => (steps ? writeSteps(sequence, steps) : []));
}
