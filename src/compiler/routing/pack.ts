import { TooLargeError } from "../../errors.js";
import { twoQubitPairs } from "../operations.js";
import { leastBy, type Search } from "../search.js";
import { adjacencyOf, connectedComponents } from "./adjacency.js";
import type { Chip } from "./chip.js";
import { Region } from "./region.js";
import { Placement, type Routed } from "./routed.js";
import { SwapRouter } from "./swap-router.js";

/**
 * Routes a circuit that no connected component of the chip can hold whole: each set of qubits that interact goes to
 * the first component with room, largest first.
 */
export async function routeOnComponents(
  { operations, initial }: Routed,
  chip: Chip,
  search: Search,
): Promise<Routed> {
  const { components, name } = chip;
  const free = components.map((component) => [...component]);
  const places: number[] = [];
  const groups = connectedComponents(initial, adjacencyOf(initial.length, twoQubitPairs(operations)));
  for (const group of groups) {
    const room = free.find((qubits) => qubits.length >= group.length);
    if (!room) {
      const needed = groups.filter(({ length }) => length >= group.length).map(({ length }) => length);
      throw new TooLargeError(
        `The circuit needs connected sets of ${needed.join(", ")} qubits, but the working couplers of ${name} ` +
          `connect at most ${components[0].length}.`,
        { hint: "Use a larger device or a smaller circuit." },
      );
    }
    for (const qubit of group) places[qubit] = room.shift() as number;
  }
  const start = Placement.of(initial, initial.length);
  const region = new Region(chip, places);
  const routers: SwapRouter[] = [];
  for (const order of ["written", "any"] as const)
    routers.push(await new SwapRouter(operations, region, start, search, { order }).run());
  return leastBy(routers, (router) => router.estimateLoss()).routed();
}
