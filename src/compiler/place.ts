import { range, sum } from "../arrays.js";
import { TooLargeError } from "../errors.js";
import { chainOf } from "./bitflip/chain.js";
import { routeChain } from "./bitflip/route-chain.js";
import { isTwoQubit } from "./gate-kit.js";
import { type Lowered, lower } from "./lower.js";
import type { Program } from "./program.js";
import { type Chip, chipOf } from "./routing/chip.js";
import { atlasOf } from "./routing/choose-regions.js";
import { packOnIslands } from "./routing/pack.js";
import { route, routeInPlace } from "./routing/route.js";
import { moveRouted, type Routed } from "./routing/routed.js";
import type { Search } from "./search.js";
import type { Target } from "./target.js";

/** Without a device every qubit keeps its number, and ancillas are numbered from `firstFree`. */
export async function placeFreely(
  program: Program,
  firstFree: number,
  ancillas: number,
  search: Search,
): Promise<Routed> {
  const { qubits } = program;
  return pin(
    await lower(program, ancillas, search),
    (qubit) => qubits[qubit] ?? firstFree + qubit - qubits.length,
  );
}

/** The program on its own qubit numbers, if these work and are coupled as it needs. */
export async function placeAsWritten(
  program: Program,
  target: Target,
  search: Search,
): Promise<Routed | undefined> {
  const { working, neighbours } = chipOf(target);
  if (!program.qubits.every((qubit) => working.includes(qubit))) return undefined;
  const routed = pin(await lower(program, 0, search), (qubit) => program.qubits[qubit]);
  const gates = routed.operations.filter(isTwoQubit);
  return !neighbours || gates.every(({ qubits: [a, b] }) => neighbours[a].includes(b)) ? routed : undefined;
}

export async function placeOnTarget(
  program: Program,
  target: Target,
  ancillas: number,
  search: Search,
): Promise<Routed> {
  const chip = chipOf(target);
  const count = program.qubits.length;
  if (count > chip.working.length) {
    throw new TooLargeError(
      `The circuit needs ${count} qubits, but ${target.name} has ${chip.working.length} that work.`,
      { hint: "Use a larger device or a smaller circuit." },
    );
  }
  if (!chip.neighbours || count === 0) {
    const places = bestFirst(chip);
    return pin(
      await lower(program, Math.min(ancillas, places.length - count), search),
      (qubit) => places[qubit],
    );
  }
  const atlas = atlasOf(chip);
  const spare = Math.min(ancillas, atlas.islands[0].length - count);
  const chain = chainOf(program);
  if (chain && spare >= 0) {
    const gates = 5 * sum(chain.steps.map(({ controls }) => controls.length));
    const routed = await routeChain(chain, atlas.regions(count + spare, { gates, depth: gates / 2 }), search);
    if (routed) return routed;
  }
  const { operations, width } = await lower(program, spare, search);
  if (spare < 0) return routeInPlace(operations, packOnIslands(operations, count, chip, target.name), search);
  const gates = 2 * operations.filter(isTwoQubit).length;
  return route(operations, width, atlas.regions(count + spare, { gates, depth: gates / 2 }), search);
}

function pin({ operations, width }: Lowered, place: (qubit: number) => number): Routed {
  return moveRouted({ operations, initial: range(width), final: range(width) }, place);
}

function bestFirst({ working, readoutLoss, idleLoss }: Chip): number[] {
  const loss = (qubit: number): number => readoutLoss[qubit] + 50 * idleLoss[qubit];
  return working.toSorted((a, b) => loss(a) - loss(b));
}
