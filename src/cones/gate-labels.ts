import type { Operation } from "../circuit/circuit.js";
import type { GateName } from "../circuit/gates.js";
import { deriveSeed } from "../random.js";

/** A gate and its angles, without its qubits. */
export interface GateLabel {
  /** Counts the labels in the order in which they were met. */
  readonly number: number;
  /** Does not depend on that order. */
  readonly hash: number;
  /** Whether its qubits can be exchanged. */
  readonly isSymmetric: boolean;
}

const SYMMETRIC: readonly GateName[] = ["cz", "swap", "rxx", "ryy", "rzz"];

export function gateText({ gate, angles }: Operation): string {
  let text: string = gate;
  for (const angle of angles) {
    if (typeof angle === "number") text += ` ${angle}`;
    else text += angle.terms.reduce((sum, term) => `${sum}+${term[1]}p${term[0]}`, ` ${angle.constant}`);
  }
  return text;
}

/** Gives equal gates the same label. */
export class GateLabels {
  private readonly labels = new Map<string, GateLabel>();

  of(operation: Operation): GateLabel {
    const text = gateText(operation);
    let label = this.labels.get(text);
    if (!label) {
      const isSymmetric = SYMMETRIC.includes(operation.gate);
      label = { number: this.labels.size, hash: deriveSeed(0, text) | 0, isSymmetric };
      this.labels.set(text, label);
    }
    return label;
  }
}
