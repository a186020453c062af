import { range, sum } from "../../arrays.js";
import { checkpoint } from "../../work.js";
import { annealPlacement, InteractionGraph } from "../routing/anneal-placement.js";
import type { Region } from "../routing/region.js";
import { leastBy, pathTo, type Search, tries } from "../search.js";
import { Choices } from "./choices.js";
import { type DeviceState, GateCounter, noOperations, startingState } from "./gate-counter.js";
import { EXTRA_TRIES, tryStep } from "./lattice-step.js";
import type { BitflipSequence } from "./sequence.js";
import { BEAM_TUNING as TUNING } from "./tuning.js";
import type { WrittenStep } from "./write-steps.js";

// Budgets of time, which small circuits do not reach.
const WORK = 3e6; // tries times the size of the region, over all steps
const MOST_PLACEMENT_MOVES = 1e6;
const MAX_PAIRED_CONTROLS = 24; // past this, the lookahead leaves out the hops between controls

/** The circuit up to some step. */
interface RoutedStep {
  readonly device: DeviceState;
  readonly written?: WrittenStep;
  readonly previous?: RoutedStep;
}

interface Attempt {
  readonly parent: number;
  readonly choices: Choices;
  readonly rank: number;
  readonly hash: number;
}

/**
 * Decomposes and routes a sequence together, by a beam search over its steps. Undefined if some step could not be done,
 * which takes dozens of controls that do not conflict with each other.
 */
export async function searchSteps(
  sequence: BitflipSequence,
  region: Region,
  search: Search,
): Promise<WrittenStep[] | undefined> {
  const lookahead = new InteractionGraph(sequence.width);
  const work =
    region.size * TUNING.triesPerQubit * sum(sequence.steps.map(({ controls }) => controls.length + 1));
  const scaled = { ...search, effort: search.effort * Math.min(1, WORK / (work + 1)) };
  fillLookahead(sequence, 0, lookahead);
  let beam = firstBeam(lookahead, region, scaled);
  for (const index of sequence.steps.keys()) {
    await checkpoint(search.signal);
    fillLookahead(sequence, index + 1, lookahead);
    beam = nextBeam(sequence, index, beam, lookahead, scaled);
    if (beam.length === 0) return undefined;
  }
  const best = leastBy(beam, ({ device }) => scoreOf(device));
  return pathTo(best).flatMap(({ written }) => written ?? []);
}

function scoreOf({ cost, depths }: DeviceState): number {
  let deepest = 0;
  for (const depth of depths) if (depth > deepest) deepest = depth;
  return cost + TUNING.depthWeight * deepest;
}

/** Estimates what each hop between two qubits will cost the steps from `start` on. */
function fillLookahead(sequence: BitflipSequence, start: number, lookahead: InteractionGraph): void {
  lookahead.clear();
  let discount = 1;
  for (const { target, controls } of sequence.steps.slice(start, start + TUNING.lookaheadSteps)) {
    const weight = discount / controls.length ** TUNING.pathSharing;
    for (const [i, control] of controls.entries()) {
      lookahead.add(target, control, TUNING.hopToTarget * weight);
      if (controls.length > MAX_PAIRED_CONTROLS) continue;
      for (let j = 0; j < i; j++)
        if (sequence.conflicts[control].has(controls[j]))
          lookahead.add(control, controls[j], (TUNING.hopInClique * weight) / controls.length);
    }
    // The more of the qubits a step may move, the less the placement says about the steps after it.
    discount *= Math.exp((-TUNING.lookaheadDecay * (controls.length + 1)) / sequence.width);
  }
}

function firstBeam(lookahead: InteractionGraph, region: Region, search: Search): RoutedStep[] {
  const moves = Math.min(TUNING.beamPlacementMoves * region.size ** 2, MOST_PLACEMENT_MOVES);
  return range(tries(search, TUNING.beamWidth / 2)).map(() => ({
    device: startingState(region, annealPlacement(region, lookahead, moves, search.random)),
  }));
}

/** Draws tries at random, then perturbs the best ones, and keeps those with distinct placements. */
function nextBeam(
  sequence: BitflipSequence,
  index: number,
  beam: readonly RoutedStep[],
  lookahead: InteractionGraph,
  search: Search,
): RoutedStep[] {
  const { random } = search;
  const { controls } = sequence.steps[index];
  const distances = beam.map(({ device }) => lookahead.weightedDistance(device.region, device.placement));
  const width = tries({ ...search, effort: Math.sqrt(search.effort) }, TUNING.beamWidth);
  const total = tries(search, TUNING.triesPerQubit * (controls.length + 1));
  const best: Attempt[] = [];
  for (let i = 0; i < total || (best.length === 0 && i < total + EXTRA_TRIES); i++) {
    const base = i < TUNING.drawnShare * total ? undefined : best[random.below(best.length)];
    const drawParent = (): number => (i < beam.length ? i : random.below(beam.length));
    const parent = base && random.next() >= TUNING.newParentChance ? base.parent : drawParent();
    const choices = base ? base.choices.perturbed(random) : Choices.draw(controls.length, random);
    const counter = new GateCounter(beam[parent].device, sequence, index, undefined, lookahead);
    if (!tryStep(counter, choices)) continue;
    const rank = scoreOf(counter) + distances[parent] + counter.lookaheadChange;
    if (best.length === width && rank > best[width - 1].rank) continue;
    insertDistinct(best, { parent, choices, rank, hash: placementHash(counter) }, width);
  }
  return best.map(({ parent, choices }) => {
    const operations = noOperations();
    const device = new GateCounter(beam[parent].device, sequence, index, operations);
    tryStep(device, choices);
    return { device, written: { step: device.step, operations, device }, previous: beam[parent] };
  });
}

function placementHash({ placement, region }: DeviceState): number {
  return placement.nodeOf.reduce((hash, node) => (Math.imul(hash, 1021) + region.qubits[node]) | 0, 0);
}

function insertDistinct(best: Attempt[], attempt: Attempt, width: number): void {
  const duplicate = best.findIndex(({ hash }) => hash === attempt.hash);
  if (duplicate >= 0 && best[duplicate].rank < attempt.rank) return;
  if (duplicate >= 0) best.splice(duplicate, 1);
  const position = best.findIndex(({ rank }) => rank >= attempt.rank);
  best.splice(position < 0 ? best.length : position, 0, attempt);
  if (best.length > width) best.pop();
}
