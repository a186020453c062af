import type { Operation } from "../../circuit/circuit.js";
import { cancelGates } from "../passes/cancel-gates.js";
import { reduceDepth } from "../passes/reduce-depth.js";
import { bestLine } from "../routing/choose-regions.js";
import type { Region } from "../routing/region.js";
import { onChip, type Routed } from "../routing/routed.js";
import { priceOf } from "../routing/usage.js";
import { leastBy, type Search } from "../search.js";
import type { Layers } from "./layers.js";
import { lineNetworks } from "./line-network.js";
import { type RoundTrip, writeLayers } from "./network.js";
import { swapNetworks } from "./swap-network.js";

/** The best swap network and the best parity network for a circuit of commuting ZZ terms. The caller places both. */
export async function routeLayers(
  layers: Layers,
  region: Region,
  fromZero: boolean,
  search: Search,
): Promise<Routed[]> {
  const { chip, waitPrice } = region;
  const bestOf = (trips: readonly RoundTrip[]): Routed[] => {
    const written = trips
      .map((trip) => writeLayers(layers, trip, fromZero))
      .map((routed) => ({ ...routed, operations: schedule(cancelGates(routed.operations)) }));
    return written.length > 0 ? [leastBy(written, ({ operations }) => priceOf(operations, waitPrice))] : [];
  };
  const parityTrips = await lineNetworks(layers, waitPrice, search);
  // Only a parity network that is sure of a place may cut the other search short.
  const line = parityTrips.length > 0 ? bestLine(chip, layers.width) : undefined;
  const gatesToBeat = line ? parityTrips[0][0].moves.length : Infinity;
  return [
    ...bestOf(await swapNetworks(layers, region, gatesToBeat, search)),
    ...bestOf(parityTrips).map((routed) => (line ? onChip(routed, line) : routed)),
  ];
}

/** A schedule from the end shows which chains are the longest, better than the written order does. */
function schedule(operations: readonly Operation[]): readonly Operation[] {
  return reduceDepth(reduceDepth(operations.toReversed()).toReversed());
}
