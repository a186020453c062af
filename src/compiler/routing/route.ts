import { range } from "../../arrays.js";
import type { Operation } from "../../circuit/circuit.js";
import { twoQubitPairs } from "../operations.js";
import { leastBy, type Search, tries } from "../search.js";
import { annealPlacement, InteractionGraph } from "./anneal-placement.js";
import type { Region } from "./region.js";
import type { Routed } from "./routed.js";
import { SwapRouter } from "./swap-router.js";

/** Operations routed in all trials together, at the usual effort. */
const ROUTING_WORK = 60_000;
const MAX_TRIALS = 12;
const REGIONS_TRIED = 3;

/** Candidate placements and routings of any decomposed circuit without swaps, on the first few regions. */
export async function route(
  operations: readonly Operation[],
  qubitCount: number,
  regions: readonly Region[],
  search: Search,
): Promise<Routed[]> {
  const reversed = operations.toReversed();
  const interactions = interactionsOf(operations, qubitCount);
  const trials = tries(search, Math.min(MAX_TRIALS, ROUTING_WORK / (3 * operations.length + 1)));
  let best: SwapRouter | undefined;
  for (let trial = 0; trial < trials && best?.cost !== 0; trial++) {
    const region = regions[trial % Math.min(regions.length, REGIONS_TRIED)];
    const steps = Math.min(30 * region.size ** 2, 2e6) * Math.min(1, 4 * search.effort);
    const start = annealPlacement(region, interactions, steps, search.random);
    // Routing there and back ends in a placement that suits the first gates.
    const there = await new SwapRouter(operations, region, start, search).run();
    const back = await new SwapRouter(reversed, region, there.placement, search).run();
    const again = await new SwapRouter(operations, region, back.placement, search).run();
    best = leastBy([best ?? there, there, again], ({ cost }) => cost);
  }
  return [(best as SwapRouter).routed()];
}

/** A qubit's early gates count most, since later ones find it moved. */
function interactionsOf(operations: readonly Operation[], qubitCount: number): InteractionGraph {
  const interactions = new InteractionGraph(qubitCount);
  const partnersMet = range(qubitCount).map(() => new Set<number>());
  for (const [a, b] of twoQubitPairs(operations)) {
    if (partnersMet[a].has(b)) continue;
    const met = Math.max(partnersMet[a].size, partnersMet[b].size);
    if (met < 12) interactions.add(a, b, 0.8 ** met);
    partnersMet[a].add(b);
    partnersMet[b].add(a);
  }
  return interactions;
}
