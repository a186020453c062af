import type { Operation } from "../../circuit/circuit.js";
import { cancelGates } from "../passes/cancel-gates.js";
import { reduceDepth } from "../passes/reduce-depth.js";
import type { Region } from "../routing/region.js";
import type { Routed } from "../routing/routed.js";
import { priceOf } from "../routing/usage.js";
import { leastBy, type Search } from "../search.js";
import type { Layers } from "./layers.js";
import { lineNetworks } from "./line-network.js";
import { type RoundTrip, writeLayers } from "./network.js";
import { swapNetworks } from "./swap-network.js";

/** The best swap network and the best parity network for a circuit of commuting ZZ terms. The caller places both. */
export async function routeLayers(
  layers: Layers,
  regions: readonly Region[],
  fromZero: boolean,
  search: Search,
): Promise<Routed[]> {
  const { waitPrice } = regions[0];
  const write = (trip: RoundTrip): Routed => {
    const routed = writeLayers(layers, trip, fromZero);
    return { ...routed, operations: schedule(cancelGates(routed.operations)) };
  };
  const kinds = [await swapNetworks(layers, regions, search), await lineNetworks(layers, waitPrice, search)];
  return kinds
    .filter((trips) => trips.length > 0)
    .map((trips) => leastBy(trips.map(write), ({ operations }) => priceOf(operations, waitPrice)));
}

/** A schedule from the end shows which chains are the longest, better than the written order does. */
function schedule(operations: readonly Operation[]): readonly Operation[] {
  return reduceDepth(reduceDepth(operations.toReversed()).toReversed());
}
