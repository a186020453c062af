import { range, sum } from "../../arrays.js";
import { leastBy } from "../search.js";
import { type Adjacency, connectedComponents } from "./adjacency.js";
import type { Chip } from "./chip.js";
import type { Usage } from "./usage.js";

/** The first wires of the order, placed. */
interface PartialEmbedding {
  readonly loss: number;
  readonly qubitOf: Int32Array;
}

const UNPLACED = -1;

/**
 * A qubit for each wire, such that wires that share a gate are coupled and the loss is low. It is a beam search over
 * the wires, so it may miss an embedding that exists.
 */
export function embed(usage: Usage, chip: Chip, width: number): number[] | undefined {
  const { partners } = usage;
  const neighbours = chip.neighbours as Adjacency;
  const taken = new Uint8Array(neighbours.length);
  let beam: PartialEmbedding[] = [{ loss: 0, qubitOf: new Int32Array(partners.length).fill(UNPLACED) }];
  const order = placingOrder(partners);
  for (const [index, wire] of order.entries()) {
    const placed = [...partners[wire]].filter(([partner]) => beam[0].qubitOf[partner] !== UNPLACED);
    const unplaced = partners[wire].size - placed.length;
    const options: { parent: PartialEmbedding; qubit: number; loss: number }[] = [];
    // A wire that opens a new part can go anywhere, so few parents already fill the beam.
    const parents = placed.length > 0 ? width : unplaced > 0 ? Math.ceil((4 * width) / taken.length) : 1;
    for (const parent of beam.slice(0, parents)) {
      const { qubitOf } = parent;
      for (let i = 0; i < index; i++) taken[qubitOf[order[i]]] = 1;
      for (const qubit of placed.length > 0 ? neighbours[qubitOf[placed[0][0]]] : chip.working) {
        if (taken[qubit] || !placed.every(([other]) => neighbours[qubit].includes(qubitOf[other]))) continue;
        let room = 0;
        for (const next of neighbours[qubit]) room += 1 - taken[next];
        if (room < unplaced) continue;
        let loss = parent.loss + usage.wireLoss(chip, wire, qubit);
        for (const [other, gates] of placed) loss += gates * chip.gateLoss(qubit, qubitOf[other]);
        options.push({ parent, qubit, loss });
      }
      taken.fill(0);
    }
    if (options.length === 0) return undefined;
    options.sort((a, b) => a.loss - b.loss);
    beam = options.slice(0, placed.length + unplaced > 0 ? width : 1).map(({ parent, qubit, loss }) => {
      const qubitOf = parent.qubitOf.slice();
      qubitOf[wire] = qubit;
      return { loss, qubitOf };
    });
  }
  return [...beam[0].qubitOf];
}

/** Largest parts first. Within a part, the wire that is most bound to those before it, which prunes early. */
function placingOrder(partners: Usage["partners"]): number[] {
  const lists = partners.map((each) => [...each.keys()]);
  const priority = partners.map((each) => each.size + 1 - 1 / (2 + sum(each.values())));
  return connectedComponents(range(lists.length), lists).flatMap((part) => {
    return [...part].map(() => {
      const [next] = part.splice(part.indexOf(leastBy(part, (wire) => -priority[wire])), 1);
      for (const partner of lists[next]) priority[partner] += lists.length + 1;
      return next;
    });
  });
}
