import { range, sum } from "../../arrays.js";
import { type Adjacency, hopsFrom } from "./adjacency.js";
import type { Chip } from "./chip.js";
import { waitLoss } from "./usage.js";

/** Keeps depth meaningful on a target that reports no lifetimes. */
const MIN_WAIT_PRICE = 0.01;

/** The qubits of a chip that a circuit may use. Routers know them as nodes, numbered from 0. */
export class Region {
  readonly size: number;
  readonly nodes: readonly number[];
  readonly neighbours: Adjacency;
  /** Of one of its qubits waiting for one layer, where a typical gate costs 1. A gate costs at least two such waits. */
  readonly waitPrice: number;
  private readonly hops: Int16Array;

  constructor(
    readonly chip: Chip,
    /** The chip's number for each node. */
    readonly qubits: readonly number[],
  ) {
    const size = qubits.length;
    const nodes = new Map(qubits.map((qubit, node) => [qubit, node]));
    this.size = size;
    this.nodes = range(size);
    this.neighbours = qubits.map(
      (qubit) => chip.neighbours?.[qubit].flatMap((q) => nodes.get(q) ?? []) ?? [],
    );
    const meanWait = sum(qubits.map((qubit) => waitLoss(chip, qubit))) / size;
    this.waitPrice = Math.max(MIN_WAIT_PRICE, meanWait / Math.max(chip.typicalGateLoss, 2 * meanWait));
    this.hops = new Int16Array(size * size);
    for (let a = 0; a < size; a++) this.hops.set(hopsFrom(a, this.neighbours), a * size);
  }

  distance(a: number, b: number): number {
    return this.hops[a * this.size + b];
  }
}
