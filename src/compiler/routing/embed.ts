import { range, sum } from "../../arrays.js";
import { leastBy } from "../search.js";
import { type Adjacency, connectedComponents } from "./adjacency.js";
import type { Chip } from "./chip.js";
import { pairLoss, type Usage } from "./usage.js";

/** A wire that opens a new part can go anywhere, so it takes only enough parents to fill the beam this many times. */
const OPTIONS_PER_PLACE = 4;

/**
 * A qubit for each wire, such that wires that share a gate are coupled and the loss is low. It is a beam search over
 * the wires, so it may miss an embedding that exists.
 */
export function embed(usage: Usage, chip: Chip, width: number): number[] | undefined {
  const { partners } = usage;
  const neighbours = chip.neighbours as Adjacency;
  const couplerLosses = neighbours.map((others, qubit) =>
    others.map((other) => pairLoss(chip, qubit, other)),
  );
  // A partial embedding is a row of one table: the qubit of each wire, then whether each qubit is taken. The beam and
  // its successor use the two halves of the table in turn.
  const taken = partners.length;
  const rowLength = taken + neighbours.length;
  const table = new Int16Array(2 * width * rowLength);
  let beam = [{ row: 0, loss: 0 }];
  const isPlaced = partners.map(() => false);
  for (const wire of placingOrder(partners)) {
    const placed = [...partners[wire].keys()].filter((partner) => isPlaced[partner]);
    const gates = placed.map((partner) => partners[wire].get(partner) as number);
    const unplaced = partners[wire].size - placed.length;
    const options: { row: number; qubit: number; loss: number }[] = [];
    const opening = unplaced > 0 ? Math.ceil((OPTIONS_PER_PLACE * width) / neighbours.length) : 1;
    for (const { row, loss: before } of beam.slice(0, placed.length > 0 ? width : opening)) {
      for (const qubit of placed.length > 0 ? neighbours[table[row + placed[0]]] : chip.working) {
        if (table[row + taken + qubit]) continue;
        let room = 0;
        for (const next of neighbours[qubit]) room += 1 - table[row + taken + next];
        if (room < unplaced) continue;
        let loss = before + usage.wireLoss(chip, wire, qubit);
        for (let i = 0; i < placed.length; i++) {
          const coupler = neighbours[qubit].indexOf(table[row + placed[i]]);
          loss += coupler < 0 ? Infinity : gates[i] * couplerLosses[qubit][coupler];
        }
        if (loss < Infinity) options.push({ row, qubit, loss });
      }
    }
    if (options.length === 0) return undefined;
    options.sort((a, b) => a.loss - b.loss);
    const firstRow = beam[0].row === 0 ? width * rowLength : 0;
    beam = options.slice(0, partners[wire].size > 0 ? width : 1).map(({ row: parent, qubit, loss }, i) => {
      const row = firstRow + i * rowLength;
      table.copyWithin(row, parent, parent + rowLength);
      table[row + wire] = qubit;
      table[row + taken + qubit] = 1;
      return { row, loss };
    });
    isPlaced[wire] = true;
  }
  return [...table.subarray(beam[0].row, beam[0].row + partners.length)];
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
