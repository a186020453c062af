import { range } from "../../arrays.js";
import type { Random } from "../../random.js";
import type { Region } from "./region.js";
import { EMPTY, Placement } from "./routed.js";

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

/** A placement on a connected region with a low weighted sum of distances, by simulated annealing. */
export function annealPlacement(
  region: Region,
  interactions: InteractionGraph,
  steps: number,
  random: Random,
): Placement {
  const { size } = region;
  const placement = Placement.of(random.shuffled(range(size)).slice(0, interactions.partners.length), size);
  const weights = interactions.weights.flat();
  const startTemperature =
    Math.sqrt(weights.reduce((total, weight) => total + weight * weight, 0) / size) * 1.5;
  for (let step = 0; step < steps; step++) {
    const a = random.word() % size;
    const b = random.word() % size;
    const temperature = startTemperature * (1 - step / steps) ** 2;
    const change = interactions.changeBySwap(region, placement, a, b);
    if (change <= 0 || (change < 8 * temperature && random.next() < Math.exp(-change / temperature))) {
      placement.swap(a, b);
    }
  }
  return placement;
}
