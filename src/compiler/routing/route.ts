import { range } from "../../arrays.js";
import type { Operation } from "../../circuit/circuit.js";
import { checkpoint } from "../../work.js";
import { isTwoQubit } from "../gate-kit.js";
import { type Search, tries } from "../search.js";
import { Attraction, annealPlacement } from "./anneal-placement.js";
import type { Region } from "./region.js";
import { onChip, Placement, type Routed } from "./routed.js";
import { SwapRouter } from "./swap-router.js";

/** Operations routed in all trials together, at the usual effort. */
const ROUTING_WORK = 60_000;
const MAX_TRIALS = 12;
const REGIONS_TRIED = 3;
const SWAPS_BETWEEN_CHECKPOINTS = 500;

interface Trial extends Routed {
  readonly region: Region;
  readonly cost: number;
}

/** Places and routes any decomposed circuit without swaps, on one of the first few regions. */
export async function route(
  operations: readonly Operation[],
  qubitCount: number,
  regions: readonly Region[],
  search: Search,
): Promise<Routed> {
  const reversed = operations.toReversed();
  const attraction = attractionOf(operations, qubitCount);
  const trials = tries(search, Math.min(MAX_TRIALS, ROUTING_WORK / (3 * operations.length + 1)));
  let best: Trial | undefined;
  for (let trial = 0; trial < trials && best?.cost !== 0; trial++) {
    const region = regions[trial % Math.min(regions.length, REGIONS_TRIED)];
    const steps = Math.min(30 * region.size ** 2, 2e6) * Math.min(1, 4 * search.effort);
    let start = annealPlacement(region, attraction, steps, search.random);
    // Routing there and back ends in a placement that suits the first gates.
    for (let round = 0; round < 2; round++) {
      const forward = await runRouter(operations, region, start, search);
      if (!best || forward.cost < best.cost) {
        const final = forward.placement.nodeOf;
        best = { operations: forward.output, initial: start.nodeOf, final, region, cost: forward.cost };
      }
      if (round === 0) start = (await runRouter(reversed, region, forward.placement, search)).placement;
    }
  }
  return onChip(best as Trial, (best as Trial).region);
}

/** Routes a circuit whose qubit i starts on node i. */
export async function routeInPlace(
  operations: readonly Operation[],
  region: Region,
  search: Search,
): Promise<Routed> {
  const initial = range(region.size);
  const router = await runRouter(operations, region, Placement.of(initial, region.size), search);
  return onChip({ operations: router.output, initial, final: router.placement.nodeOf }, region);
}

async function runRouter(
  operations: readonly Operation[],
  region: Region,
  start: Placement,
  { random, signal }: Search,
): Promise<SwapRouter> {
  const router = new SwapRouter(operations, region, start.copy(), random);
  do await checkpoint(signal);
  while (!router.advance(SWAPS_BETWEEN_CHECKPOINTS));
  return router;
}

/** A qubit's early gates count most, since later ones find it moved. */
function attractionOf(operations: readonly Operation[], qubitCount: number): Attraction {
  const attraction = new Attraction(qubitCount);
  const partnersMet = range(qubitCount).map(() => new Set<number>());
  for (const [a, b] of operations.filter(isTwoQubit).map(({ qubits }) => qubits)) {
    if (partnersMet[a].has(b)) continue;
    const met = Math.max(partnersMet[a].size, partnersMet[b].size);
    if (met < 12) attraction.add(a, b, 0.8 ** met);
    partnersMet[a].add(b);
    partnersMet[b].add(a);
  }
  return attraction;
}
