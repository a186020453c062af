import { largest, range, sum } from "../../arrays.js";
import type { Operation } from "../../circuit/circuit.js";
import { isTwoQubit, widthOf } from "../operations.js";
import type { Chip } from "./chip.js";

/**
 * An average infidelity r shrinks a Pauli string by 3r/2 on average if it is one qubit's, and by 5r/4 if it is a pair's.
 * Losses are counted as a pair's.
 */
const ONE_QUBIT_WEIGHT = 3 / 2 / (5 / 4);

/** Of one qubit that waits for one layer of gates. */
export function waitLoss(chip: Chip, qubit: number): number {
  return ONE_QUBIT_WEIGHT * chip.idleLoss[qubit];
}

/** Of one gate. Its qubits decay while it runs, so it loses no less than they would by waiting. */
export function pairLoss(chip: Chip, a: number, b: number): number {
  return Math.max(chip.gateLoss(a, b), waitLoss(chip, a) + waitLoss(chip, b));
}

/** What a circuit asks of each of its wires, which is all that its loss on a chip depends on. */
export class Usage {
  /** For each wire, the number of gates that it shares with each other wire. */
  readonly partners: readonly ReadonlyMap<number, number>[];
  readonly gateCount: number;
  /**
   * For each wire, the layers in which it waits. As in the noise model, gates run as late as they can, and a qubit
   * decays from its first gate until all are read. Where others are measured and it is not, its last gate is the end.
   */
  readonly waits: readonly number[];

  constructor(
    operations: readonly Operation[],
    width: number,
    private readonly measured: ReadonlySet<number>,
  ) {
    const partners = range(width).map(() => new Map<number, number>());
    // All three count layers back from the measurement.
    const now = partners.map(() => 0);
    const first = partners.map(() => 0);
    const last = range(width).map((wire): number | undefined =>
      measured.size === 0 || measured.has(wire) ? 0 : undefined,
    );
    for (const op of operations.toReversed()) {
      const [a, b] = op.qubits;
      if (op.gate === "barrier") {
        const latest = largest(op.qubits.map((wire) => now[wire]));
        for (const wire of op.qubits) now[wire] = latest;
      } else if (isTwoQubit(op)) {
        const gates = 1 + (partners[a].get(b) ?? 0);
        partners[a].set(b, gates);
        partners[b].set(a, gates);
        const end = Math.max(now[a], now[b]);
        last[a] ??= end;
        last[b] ??= end;
        first[a] = first[b] = now[a] = now[b] = end + 1;
      } else first[a] = now[a];
    }
    const busy = partners.map((each) => sum(each.values()));
    this.partners = partners;
    this.gateCount = sum(busy) / 2;
    this.waits = first.map((layers, wire) => layers - (last[wire] ?? layers) - busy[wire]);
  }

  /** Of reading and of waiting. */
  wireLoss(chip: Chip, wire: number, qubit: number): number {
    return (this.measured.has(wire) ? chip.readoutLoss[qubit] : 0) + this.waits[wire] * waitLoss(chip, qubit);
  }

  /** The sum over the gates of `each`, for the qubits that a gate is placed on. */
  sumOverGates(qubitOf: readonly number[], each: (a: number, b: number) => number): number {
    let total = 0;
    for (const [wire, qubit] of qubitOf.entries())
      for (const [other, gates] of this.partners[wire]) total += gates * each(qubit, qubitOf[other]);
    return total / 2;
  }

  loss(chip: Chip, qubitOf: readonly number[]): number {
    const ofWires = sum(qubitOf.map((qubit, wire) => this.wireLoss(chip, wire, qubit)));
    return ofWires + this.sumOverGates(qubitOf, (a, b) => pairLoss(chip, a, b));
  }
}

/** The loss of a circuit that has no place yet, where a gate costs 1 and a layer of one qubit's waiting `waitPrice`. */
export function priceOf(operations: readonly Operation[], waitPrice: number): number {
  const { gateCount, waits } = new Usage(operations, widthOf(operations), new Set());
  return gateCount + waitPrice * sum(waits);
}
