import { range, sum } from "../../arrays.js";
import type { Random } from "../../random.js";
import type { Region } from "./region.js";
import { EMPTY, Placement } from "./routed.js";
import { ROUTING_TUNING } from "./tuning.js";

/** A weight for each pair of qubits, which says what a hop between them costs. */
export class InteractionGraph {
  readonly partners: number[][];
  readonly weights: number[][];
  /** Where b is among a's partners, if it is. */
  private readonly slots: Uint16Array;

  constructor(qubitCount: number) {
    this.partners = range(qubitCount).map(() => []);
    this.weights = range(qubitCount).map(() => []);
    this.slots = new Uint16Array(qubitCount * qubitCount);
  }

  clear(): void {
    for (const list of [...this.partners, ...this.weights]) list.length = 0;
  }

  /** The weighted sum of distances. */
  weightedDistance(region: Region, { nodeOf }: Placement): number {
    let total = 0;
    for (const [qubit, partners] of this.partners.entries()) {
      for (let i = 0; i < partners.length; i++) {
        total += this.weights[qubit][i] * region.distance(nodeOf[qubit], nodeOf[partners[i]]);
      }
    }
    return total / 2;
  }

  add(a: number, b: number, weight: number): void {
    this.addOneWay(a, b, weight);
    this.addOneWay(b, a, weight);
  }

  /** The change in the weighted sum of distances if what is on the two nodes were swapped. */
  changeBySwap(region: Region, placement: Placement, a: number, b: number): number {
    return this.changeByMove(region, placement, a, b) + this.changeByMove(region, placement, b, a);
  }

  private changeByMove(region: Region, { qubitAt, nodeOf }: Placement, from: number, to: number): number {
    const qubit = qubitAt[from];
    if (qubit === EMPTY) return 0;
    const partners = this.partners[qubit];
    const weights = this.weights[qubit];
    let change = 0;
    for (let i = 0; i < partners.length; i++) {
      const node = nodeOf[partners[i]];
      if (node !== to) change += weights[i] * (region.distance(to, node) - region.distance(from, node));
    }
    return change;
  }

  private addOneWay(a: number, b: number, weight: number): void {
    const key = a * this.partners.length + b;
    if (this.partners[a][this.slots[key]] === b) this.weights[a][this.slots[key]] += weight;
    else {
      this.slots[key] = this.partners[a].push(b) - 1;
      this.weights[a].push(weight);
    }
  }
}

/** A rise of this many temperatures would be accepted once in 3,000 tries, so it is refused without a draw. */
const HOPELESS_RISE = 8;

/**
 * A placement on a connected region with a low weighted sum of distances, by simulated annealing. A step offers a qubit
 * a node within two hops of one of its partners, since on a large region hardly any other would be accepted.
 */
export function annealPlacement(
  region: Region,
  interactions: InteractionGraph,
  steps: number,
  random: Random,
): Placement {
  const { size, neighbours } = region;
  const { partners } = interactions;
  const placement = Placement.of(random.shuffled(range(size)).slice(0, partners.length), size);
  const { nodeOf } = placement;
  const movers = range(partners.length).filter((qubit) => partners[qubit].length > 0);
  if (movers.length === 0) return placement;
  const typicalWeight = Math.sqrt(sum(interactions.weights.flat().map((weight) => weight ** 2)) / size);
  const startTemperature = ROUTING_TUNING.temperature * typicalWeight;
  // Much quicker than `random.below`, and even enough for a bound as small as a chip.
  const below = (bound: number): number => ((random.word() >>> 16) * bound) >>> 16;
  const neighbourOf = (node: number): number => neighbours[node][below(neighbours[node].length)];
  for (let step = 0; step < steps; step++) {
    const qubit = movers[below(movers.length)];
    const partner = partners[qubit][below(partners[qubit].length)];
    const beside = neighbourOf(nodeOf[partner]);
    const goal = step % 2 === 0 ? beside : neighbourOf(beside);
    const temperature = startTemperature * (1 - step / steps);
    const change = interactions.changeBySwap(region, placement, nodeOf[qubit], goal);
    if (
      change <= 0 ||
      (change < HOPELESS_RISE * temperature && random.next() < Math.exp(-change / temperature))
    ) {
      placement.swap(nodeOf[qubit], goal);
    }
  }
  return placement;
}
