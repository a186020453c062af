import { range } from "../../arrays.js";
import type { Operation } from "../../circuit/circuit.js";
import { TooLargeError } from "../../errors.js";
import { isTwoQubit } from "../gate-kit.js";
import type { Chip } from "./chip.js";
import { atlasOf } from "./choose-regions.js";
import { connectedParts, Region } from "./region.js";

/**
 * A region for a circuit that no connected part of the chip can hold whole: each set of qubits that interact goes to
 * the first part with room, largest first. Qubit i starts on node i.
 */
export function packOnIslands(
  operations: readonly Operation[],
  width: number,
  chip: Chip,
  name: string,
): Region {
  const { islands } = atlasOf(chip);
  const free = islands.map((island) => [...island]);
  const places: number[] = [];
  const groups = interactingGroups(operations, width);
  for (const group of groups) {
    const room = free.find((qubits) => qubits.length >= group.length);
    if (!room) {
      const needed = groups.filter(({ length }) => length >= group.length).map(({ length }) => length);
      throw new TooLargeError(
        `The circuit needs connected sets of ${needed.join(", ")} qubits, but the working couplers of ${name} ` +
          `connect at most ${islands[0].length}.`,
        { hint: "Use a larger device or a smaller circuit." },
      );
    }
    for (const qubit of group) places[qubit] = room.shift() as number;
  }
  return new Region(chip, places);
}

function interactingGroups(operations: readonly Operation[], width: number): number[][] {
  const partners = range(width).map((): number[] => []);
  for (const [a, b] of operations.filter(isTwoQubit).map(({ qubits }) => qubits)) {
    partners[a].push(b);
    partners[b].push(a);
  }
  return connectedParts(range(width), partners);
}
