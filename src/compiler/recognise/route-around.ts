import type { Operation } from "../../circuit/circuit.js";
import { isTwoQubit, relabel, twoQubitPairs } from "../operations.js";
import { connectedComponents } from "../routing/adjacency.js";
import type { Chip } from "../routing/chip.js";
import { Region } from "../routing/region.js";
import { moveRouted, Placement, type Routed } from "../routing/routed.js";
import { SwapRouter } from "../routing/swap-router.js";
import type { Search } from "../search.js";
import type { GatesAround } from "./match.js";

/**
 * Adds gates to a routed ansatz: those after it are routed from its final placement, and those before it backwards from
 * its initial one. They use the region that holds it, or else its own qubits; undefined if these are not connected.
 * Takes gates on one and two qubits, without swaps.
 */
export async function routeAround(
  ansatz: Routed,
  { before, after }: GatesAround,
  { chip, regions }: { chip: Chip; regions: readonly Region[] },
  search: Search,
): Promise<Routed | undefined> {
  const needsRouting = [...before, ...after].some(isTwoQubit);
  const used = qubitsOf(ansatz);
  const holder = regions.find(({ qubits }) => used.every((qubit) => qubits.includes(qubit)));
  const gathered = holder || !needsRouting ? ansatz : withLoneQubitsNear(ansatz, { before, after }, chip);
  const { operations, initial, final } = gathered;
  const region = holder ?? new Region(chip, qubitsOf(gathered));
  if (needsRouting && connectedComponents(region.nodes, region.neighbours).length > 1) return undefined;

  async function routeFrom(places: readonly number[], gates: readonly Operation[]): Promise<Routed> {
    if (!gates.some(isTwoQubit))
      return { operations: gates.map((op) => relabel(op, (q) => places[q])), initial: places, final: places };
    const nodes = places.map((qubit) => region.qubits.indexOf(qubit));
    return (await new SwapRouter(gates, region, Placement.of(nodes, region.size), search).run()).routed();
  }

  const backwards = await routeFrom(initial, before.toReversed());
  const forwards = await routeFrom(final, after);
  return {
    operations: [...backwards.operations.toReversed(), ...operations, ...forwards.operations],
    initial: backwards.final,
    final: forwards.final,
  };
}

function qubitsOf({ operations, initial, final }: Routed): number[] {
  return [...new Set([...initial, ...final, ...operations.flatMap(({ qubits }) => qubits)])];
}

/** A qubit with no two-qubit gate in the ansatz may be anywhere. It moves to the free place nearest to its partner. */
function withLoneQubitsNear(ansatz: Routed, { before, after }: GatesAround, { neighbours }: Chip): Routed {
  const coupled = new Set(twoQubitPairs(ansatz.operations).flat());
  const meetings = [
    ...twoQubitPairs(before).map((pair) => pair.map((qubit) => ansatz.initial[qubit])),
    ...twoQubitPairs(after).map((pair) => pair.map((qubit) => ansatz.final[qubit])),
  ];
  const taken = new Set(coupled);
  const moves = new Map<number, number>();
  for (const lone of qubitsOf(ansatz).filter((place) => !coupled.has(place))) {
    const partner = meetings
      .flatMap((pair) => (pair.includes(lone) ? pair : []))
      .find((place) => coupled.has(place));
    const nearestFirst = new Set(partner === undefined ? coupled : [partner]);
    for (const place of nearestFirst) for (const next of neighbours?.[place] ?? []) nearestFirst.add(next);
    const free = [...nearestFirst].find((place) => !taken.has(place));
    if (free === undefined) return ansatz;
    taken.add(free);
    moves.set(lone, free);
  }
  return moveRouted(ansatz, (place) => moves.get(place) ?? place);
}
