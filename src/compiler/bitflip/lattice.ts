import { range, sum } from "../../arrays.js";
import { checkpoint } from "../../work.js";
import { x } from "../operations.js";
import { cancelGates } from "../passes/cancel-gates.js";
import { expandSwaps } from "../passes/expand-swaps.js";
import { annealPlacement, InteractionGraph } from "../routing/anneal-placement.js";
import type { Region } from "../routing/region.js";
import { onChip, type Routed } from "../routing/routed.js";
import { leastBy, pathTo, type Search, tries } from "../search.js";
import { Choices } from "./choices.js";
import { type DeviceState, GateCounter, type StepOperations } from "./gate-counter.js";
import { LatticeStep } from "./lattice-step.js";
import { palindrome } from "./palindrome.js";
import type { BitflipSequence } from "./sequence.js";

// Heuristic, not derived: judge a change with `npm run bench:compile -- --parts bitflip`.
const BEAM_WIDTH = 8;
const TRIES_PER_CONTROL = 100;
const TRIES_FOR_TARGET = 0.3; // as a share of the tries for a control
const EXTRA_TRIES = 50; // if none has succeeded
const WORK = 3e6; // bounds tries times the size of the region, over all steps
const RANDOM_SHARE = 0.35; // of tries that are drawn anew, before the best ones are perturbed
const NEW_PARENT_EVERY = 5; // one perturbed try in so many draws its previous state again too
const RANK_BIAS = 1.5; // above 1, better states are drawn more often
const REGIONS_TRIED = 2;
const ANNEALING_STEPS = { perNodePair: 10, most: 1e6 };
const DEPTH_WEIGHT = 0.15; // what a layer of depth counts, in gates
const HORIZON = { steps: 60, leastDiscount: 0.05 }; // the lookahead ends at whichever comes first
const HOP_COSTS = { toTarget: 1.4, inClique: 1.6, betweenCliques: 0.8 }; // in gates, for a control
const PATH_SHARING_EXPONENT = 0.55; // the more controls a step has, the less a hop of each one costs
const MAX_PAIRED_CONTROLS = 24; // past this, hops between controls are left out, to save time
const DISCOUNT = 0.78; // on later steps, for a step that may move every qubit
const UNROTATED_DIVISOR = 3; // a step whose target is still 0 moves this many times fewer

/** The circuit up to some step. */
interface RoutedStep {
  readonly device: DeviceState;
  readonly output?: StepOperations;
  readonly previous?: RoutedStep;
}

interface Attempt {
  readonly parent: number;
  readonly choices: Choices;
  readonly rank: number;
  readonly hash: number;
}

/**
 * Decomposes and routes a sequence together, by a beam search over its steps. Empty if some step could not be done,
 * which takes dozens of controls that do not conflict with each other.
 */
export async function writeOnLattice(
  sequence: BitflipSequence,
  regions: readonly Region[],
  search: Search,
): Promise<Routed[]> {
  const lookahead = new InteractionGraph(sequence.width);
  const work =
    regions[0].size * TRIES_PER_CONTROL * sum(sequence.steps.map(({ controls }) => controls.length + 1));
  const scaled = { ...search, effort: search.effort * Math.min(1, WORK / (work + 1)) };
  fillLookahead(sequence, 0, lookahead);
  let beam = firstBeam(lookahead, regions, scaled);
  for (const index of sequence.steps.keys()) {
    await checkpoint(search.signal);
    fillLookahead(sequence, index + 1, lookahead);
    beam = nextBeam(sequence, index, beam, lookahead, scaled);
    if (beam.length === 0) return [];
  }
  const best = leastBy(beam, ({ device }) => scoreOf(device));
  return [writeOut(sequence, best)];
}

function scoreOf({ cost, depths }: DeviceState): number {
  let deepest = 0;
  for (const depth of depths) if (depth > deepest) deepest = depth;
  return cost + DEPTH_WEIGHT * deepest;
}

/** Estimates what each hop between two qubits will cost the steps from `start` on. */
function fillLookahead(sequence: BitflipSequence, start: number, lookahead: InteractionGraph): void {
  lookahead.clear();
  let discount = 1;
  for (const [offset, { target, controls }] of sequence.steps.slice(start, start + HORIZON.steps).entries()) {
    const weight = discount / controls.length ** PATH_SHARING_EXPONENT;
    for (const [i, control] of controls.entries()) {
      lookahead.add(target, control, HOP_COSTS.toTarget * weight);
      if (controls.length > MAX_PAIRED_CONTROLS) continue;
      for (let j = 0; j < i; j++) {
        const cost = HOP_COSTS[sequence.conflicts[control].has(controls[j]) ? "inClique" : "betweenCliques"];
        lookahead.add(control, controls[j], (cost * weight) / controls.length);
      }
    }
    const moved = (controls.length + 1) / sequence.width;
    const divisor = sequence.isUnrotated(target, start + offset) ? UNROTATED_DIVISOR : 1;
    discount *= DISCOUNT ** (moved / divisor);
    if (discount < HORIZON.leastDiscount) break;
  }
}

function firstBeam(lookahead: InteractionGraph, regions: readonly Region[], search: Search): RoutedStep[] {
  const count = Math.min(regions.length, REGIONS_TRIED);
  return range(tries(search, BEAM_WIDTH / 2)).map((i) => {
    const region = regions[i % count];
    const steps = Math.min(ANNEALING_STEPS.perNodePair * region.size ** 2, ANNEALING_STEPS.most);
    const placement = annealPlacement(region, lookahead, steps, search.random);
    const [lastMoves, depths] = [region.nodes.map(() => undefined), region.nodes.map(() => 0)];
    return { device: { region, placement, lastMoves, depths, cost: 0 } };
  });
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
  const width = tries({ ...search, effort: Math.sqrt(search.effort) }, BEAM_WIDTH);
  const total = tries(search, TRIES_PER_CONTROL * (controls.length + TRIES_FOR_TARGET));
  const biasedIndex = (count: number): number => Math.floor(count * random.next() ** RANK_BIAS);
  const best: Attempt[] = [];
  for (let i = 0; i < total || (best.length === 0 && i < total + EXTRA_TRIES); i++) {
    const base = i < RANDOM_SHARE * total ? undefined : best[biasedIndex(best.length)];
    const drawParent = (): number => (i < beam.length ? i : biasedIndex(beam.length));
    const parent = base && random.word() % NEW_PARENT_EVERY > 0 ? base.parent : drawParent();
    const choices = base ? base.choices.perturbed(random) : Choices.draw(controls.length, random);
    const counter = new GateCounter(beam[parent].device, sequence, index, lookahead);
    if (!new LatticeStep(counter, choices).build()) continue;
    const rank = scoreOf(counter) + distances[parent] + counter.lookaheadChange;
    if (best.length === width && rank > best[width - 1].rank) continue;
    insertDistinct(best, { parent, choices, rank, hash: placementHash(counter) }, width);
  }
  return best.map(({ parent, choices }) => {
    const output: StepOperations = { swaps: [], phaseFree: [], half: [], centre: [] };
    const counter = new GateCounter(beam[parent].device, sequence, index, lookahead, output);
    new LatticeStep(counter, choices).build();
    return { device: counter, output, previous: beam[parent] };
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

function writeOut(sequence: BitflipSequence, last: RoutedStep): Routed {
  const path = pathTo(last);
  const operations = path.flatMap(({ device, output }, index) => {
    const step = sequence.steps[index];
    const { swaps, half, centre } = output as StepOperations;
    return [...swaps, ...palindrome(step, device.placement.nodeOf[step.target], half, centre)];
  });
  const phaseFree = new Set(path.flatMap(({ output }) => output?.phaseFree ?? []));
  const { region, placement } = last.device;
  const written = expandSwaps(cancelGates([...operations, ...placement.nodeOf.map(x)]), false, phaseFree);
  // Qubits at 0 change places with no gate, and any place is true for them. For the others, the swaps say where they began.
  const start = placement.copy();
  for (const { gate, qubits } of operations.toReversed())
    if (gate === "swap") start.swap(qubits[0], qubits[1]);
  return onChip({ operations: written, initial: start.nodeOf, final: placement.nodeOf }, region);
}
