import type { Region } from "../routing/region.js";
import type { Routed } from "../routing/routed.js";
import type { Search } from "../search.js";
import type { Layers } from "./layers.js";
import { lineNetwork } from "./line-network.js";
import { writeLayers } from "./network.js";
import { swapNetwork } from "./swap-network.js";

/** Candidates for a circuit of commuting ZZ terms, among which the caller chooses by predicted error. */
export async function routeLayers(
  layers: Layers,
  regions: readonly Region[],
  fromZero: boolean,
  search: Search,
): Promise<Routed[]> {
  const networks = [await swapNetwork(layers, regions, search), await lineNetwork(layers, search)];
  return networks.flatMap((network) => (network ? writeLayers(layers, network, fromZero) : []));
}
