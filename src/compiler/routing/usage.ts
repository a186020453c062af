import { range, sum } from "../../arrays.js";
import type { Operation } from "../../circuit/circuit.js";
import { twoQubitPairs } from "../operations.js";
import type { Chip } from "./chip.js";

/** What a circuit asks of each of its wires, which is all that its loss on a chip depends on. */
export class Usage {
  /** For each wire, the number of gates that it shares with each other wire. */
  readonly partners: readonly ReadonlyMap<number, number>[];
  /** For each wire, the layers in which it waits, if gates run as late as they can. */
  private readonly waits: readonly number[];

  constructor(
    operations: readonly Operation[],
    width: number,
    private readonly measured: ReadonlySet<number>,
  ) {
    const partners = range(width).map(() => new Map<number, number>());
    const layersToEnd = partners.map(() => 0);
    for (const [a, b] of twoQubitPairs(operations).reverse()) {
      const gates = 1 + (partners[a].get(b) ?? 0);
      partners[a].set(b, gates);
      partners[b].set(a, gates);
      layersToEnd[a] = layersToEnd[b] = 1 + Math.max(layersToEnd[a], layersToEnd[b]);
    }
    this.partners = partners;
    this.waits = layersToEnd.map((layers, wire) => layers - sum(partners[wire].values()));
  }

  /** Of reading and of waiting. */
  wireLoss({ readoutLoss, idleLoss }: Chip, wire: number, qubit: number): number {
    return (this.measured.has(wire) ? readoutLoss[qubit] : 0) + this.waits[wire] * idleLoss[qubit];
  }

  loss(chip: Chip, qubitOf: readonly number[]): number {
    let loss = 0;
    for (const [wire, qubit] of qubitOf.entries()) {
      loss += this.wireLoss(chip, wire, qubit);
      for (const [other, gates] of this.partners[wire])
        loss += (gates * chip.gateLoss(qubit, qubitOf[other])) / 2;
    }
    return loss;
  }
}
