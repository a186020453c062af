import { evaluateAngle } from "../../src/circuit/angle.js";
import type { Operation } from "../../src/circuit/circuit.js";
import { GATES, type GateName, type Matrix } from "../../src/circuit/gates.js";
import type { Fault, Instruction } from "../../src/noise/noise-model.js";
import { IDENTITY, product } from "./one-qubit.js";

/** A qubit, and the product of all the one-qubit gates that it has seen so far. */
export interface Wire {
  readonly qubit: number;
  readonly frame: Matrix;
}

export type Moment =
  | { readonly kind: "controlled-phase"; readonly wires: readonly Wire[]; readonly angle: number }
  | { readonly kind: "fault"; readonly wires: readonly Wire[]; readonly fault: Fault };

export interface FramedCircuit {
  readonly moments: readonly Moment[];
  /** Each qubit's frame at the end. */
  readonly frames: readonly Matrix[];
}

/**
 * Writes every two-qubit gate as a controlled phase, and folds all one-qubit gates into frames, where they cost
 * nothing. Qubits are renumbered by their place in `used`.
 */
export function foldIntoFrames(instructions: readonly Instruction[], used: readonly number[]): FramedCircuit {
  const places = new Map(used.map((qubit, place) => [qubit, place]));
  const frames = used.map(() => IDENTITY);
  const moments: Moment[] = [];
  const wiresOf = (qubits: readonly number[]): Wire[] =>
    qubits.map((qubit) => ({ qubit, frame: frames[qubit] }));
  const turn = (gate: GateName, qubits: readonly number[], angles: readonly number[] = []): void => {
    for (const qubit of qubits) frames[qubit] = product(GATES[gate].matrix(angles), frames[qubit]);
  };
  const controlledPhase = (qubits: readonly number[], angle: number, inXBasis: readonly number[]): void => {
    turn("h", inXBasis);
    moments.push({ kind: "controlled-phase", wires: wiresOf(qubits), angle });
    turn("h", inXBasis);
  };

  const fold = ({ gate, angles: symbolic }: Operation, qubits: readonly number[]): void => {
    const angles = symbolic.map((angle) => evaluateAngle(angle, []));
    const [first, second] = qubits;
    if (GATES[gate].qubits === 1) turn(gate, qubits, angles);
    else if (gate === "cz" || gate === "cx") controlledPhase(qubits, Math.PI, gate === "cx" ? [second] : []);
    else if (gate === "ecr") {
      turn("s", [first]);
      turn("sx", [second]);
      controlledPhase(qubits, Math.PI, [second]);
      turn("x", [first]);
    } else if (gate === "rzz" || gate === "rxx") {
      turn(gate === "rzz" ? "rz" : "rx", qubits, angles);
      controlledPhase(qubits, -2 * angles[0], gate === "rxx" ? qubits : []);
    } else if (GATES[gate].qubits === 2) throw new Error(`${gate} is native to no target.`);
  };

  for (const instruction of instructions) {
    const { qubits } = instruction.kind === "gate" ? instruction.operation : instruction;
    const placed = qubits.map((qubit) => places.get(qubit)).filter((place) => place !== undefined);
    // A barrier may name qubits that are otherwise unused.
    if (placed.length < qubits.length) continue;
    if (instruction.kind === "gate") fold(instruction.operation, placed);
    else moments.push({ kind: "fault", wires: wiresOf(placed), fault: instruction });
  }
  return { moments, frames };
}
