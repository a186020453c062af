import { range } from "../../arrays.js";
import { InteractionGraph } from "./anneal-placement.js";
import type { BlockCircuit } from "./blocks.js";
import { Placement } from "./routed.js";
import type { Order } from "./swap-router.js";
import { ROUTING_TUNING } from "./tuning.js";

/** Lighter pairs are left out, which only saves time. */
const MIN_WEIGHT = 0.05;

/** On the nodes of a line, in the order of their first two-qubit gates. */
export function inOrderOfUse({ blocks, runsOn }: BlockCircuit): Placement {
  const used = blocks.flatMap(({ qubits, gates }) => (gates > 0 ? qubits.toSorted((a, b) => a - b) : []));
  const order = [...new Set([...used, ...runsOn.keys()])];
  const nodes = range(order.length).map((qubit) => order.indexOf(qubit));
  return Placement.of(nodes, order.length);
}

/** A qubit's early partners weigh most, since later ones find it moved. In `any` order, those of one run weigh the same. */
export function earlyInteractions({ blocks, runsOn }: BlockCircuit, order: Order): InteractionGraph {
  const interactions = new InteractionGraph(runsOn.length);
  const met = runsOn.map(() => new Set<number>());
  const metBeforeRun: number[] = [];
  for (const { qubits, gates, runs } of blocks) {
    const [a, b] = qubits;
    if (gates === 0) continue;
    const before = qubits.map((qubit, side) => {
      metBeforeRun[runs[side]] ??= met[qubit].size;
      return order === "any" ? metBeforeRun[runs[side]] : met[qubit].size;
    });
    const weight = ROUTING_TUNING.partnerDecay ** Math.max(...before);
    if (weight >= MIN_WEIGHT && !met[a].has(b)) interactions.add(a, b, weight);
    met[a].add(b);
    met[b].add(a);
  }
  return interactions;
}
