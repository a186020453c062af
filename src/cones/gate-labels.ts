import { type Angle, isSameAngle } from "../circuit/angle.js";
import type { Operation } from "../circuit/circuit.js";
import type { GateName } from "../circuit/gates.js";
import { deriveSeed } from "../random.js";

/** A gate and its angles, without its qubits. */
export interface GateLabel {
  readonly gate: GateName;
  readonly angles: readonly Angle[];
  /** Its place among the labels, in the order in which they were met. */
  readonly number: number;
  /** Does not depend on that order. */
  readonly hash: number;
  /** For each of its qubits and then for any control, a number that is equal for those that can be exchanged. */
  readonly roles: readonly number[];
}

const SYMMETRIC: readonly GateName[] = ["cz", "swap", "rxx", "ryy", "rzz"];

export const roleAt = ({ roles }: GateLabel, position: number): number =>
  roles[Math.min(position, roles.length - 1)];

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
  readonly all: GateLabel[] = [];
  private readonly byText = new Map<string, GateLabel>();
  private latest?: GateLabel;

  of(operation: Operation): GateLabel {
    const { gate, qubits, angles } = operation;
    const { latest } = this;
    // Equal gates come in runs, and their text is slow to make.
    if (latest?.gate === gate && angles.every((angle, i) => isSameAngle(angle, latest.angles[i])))
      return latest;
    const text = gateText(operation);
    this.latest = this.byText.get(text);
    if (this.latest) return this.latest;
    const roles = [...qubits.map((_, i) => (SYMMETRIC.includes(gate) ? 1 : 1 + i)), 3];
    this.latest = { gate, angles, number: this.all.length, hash: deriveSeed(0, text) | 0, roles };
    this.all.push(this.latest);
    this.byText.set(text, this.latest);
    return this.latest;
  }
}
