import type { QubitPair } from "../../circuit/circuit.js";
import { expandRzz } from "../native/translate.js";
import { rzz } from "../operations.js";
import { cancelGates } from "../passes/cancel-gates.js";
import { expandSwaps } from "../passes/expand-swaps.js";
import type { Region } from "../routing/region.js";
import { route } from "../routing/route.js";
import type { Search } from "../search.js";
import type { Layers } from "./layers.js";
import type { RoundTrip } from "./network.js";

/** Any angle that no pass can simplify. */
const GENERIC_ANGLE = 1;

/**
 * One layer as the general router places it, starting from either end. It suits sparse graphs, and lattices with many
 * couplers. There is none if it takes far more than `gatesToBeat`.
 */
export async function swapNetworks(
  { width, pairs }: Layers,
  region: Region,
  gatesToBeat: number,
  search: Search,
): Promise<RoundTrip[]> {
  const layer = pairs.map(([a, b]) => rzz(a, b, GENERIC_ANGLE));
  const strategies = [{ start: "annealed", order: "any" }] as const;
  const candidates = await route(layer, width, region, search, { strategies, gatesToBeat });
  return candidates.flatMap(({ operations, initial, final }): RoundTrip[] => {
    const moves = cancelGates(expandRzz(expandSwaps(operations, false), "cx"))
      .filter(({ gate }) => gate === "cx")
      .map(({ qubits: [control, target] }): QubitPair => [control, target]);
    const forwards = { moves, initial, final };
    const backwards = { moves: moves.toReversed(), initial: final, final: initial };
    return [
      [forwards, backwards],
      [backwards, forwards],
    ];
  });
}
