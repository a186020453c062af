import { range } from "../../../arrays.js";
import { checkpoint } from "../../../work.js";
import type { Region } from "../../routing/region.js";
import { Placement } from "../../routing/routed.js";
import { type Search, tries } from "../../search.js";
import { Choices } from "../choices.js";
import { GateCounter, noOperations, startingState } from "../gate-counter.js";
import { EXTRA_TRIES, tryStep } from "../lattice-step.js";
import type { BitflipSequence } from "../sequence.js";
import { SCHEDULE_TUNING as TUNING } from "../tuning.js";
import type { WrittenStep } from "../write-steps.js";
import type { Schedule } from "./anneal-schedule.js";

/** Makes the schedule's swaps, and writes each step where its qubits then are. Undefined if some step cannot be. */
export async function followSchedule(
  source: BitflipSequence,
  { rounds, times }: Schedule,
  region: Region,
  search: Search,
): Promise<WrittenStep[] | undefined> {
  // The sort is stable, so steps of one time keep an order that is valid.
  const order = range(source.steps.length).sort((a, b) => times[a] - times[b]);
  const sequence = source.reordered(order);
  const nodes = range(source.width).map((qubit) => rounds.nodeOf(qubit, 0));
  let device = startingState(region, Placement.of(nodes, region.size));
  let round = 0;
  const written: WrittenStep[] = [];
  for (const [index, step] of sequence.steps.entries()) {
    await checkpoint(search.signal);
    const operations = noOperations();
    const swapped = new GateCounter(device, sequence, index, operations);
    for (; round < times[order[index]]; round++)
      for (const [a, b] of rounds.swapsOf(round)) swapped.swap(a, b);
    const choices = cheapestChoices(swapped, search);
    if (!choices) return undefined;
    const counter = new GateCounter(swapped, sequence, index, operations).withoutSwaps();
    tryStep(counter, choices);
    device = counter;
    written.push({ step, operations, device });
  }
  return written;
}

function cheapestChoices(start: GateCounter, search: Search): Choices | undefined {
  const { length } = start.step.controls;
  const count = tries(search, TUNING.gatherTries * length);
  let best: Choices | undefined;
  for (let i = 0, least = Infinity; i < (best ? count : count + EXTRA_TRIES); i++) {
    const choices = Choices.draw(length, search.random);
    const counter = new GateCounter(start, start.sequence, start.index).withoutSwaps();
    if (tryStep(counter, choices) && counter.cost < least) [best, least] = [choices, counter.cost];
  }
  return best;
}
