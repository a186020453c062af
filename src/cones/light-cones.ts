import { type Operation, touchedQubits } from "../circuit/circuit.js";
import { GATES } from "../circuit/gates.js";
import { CanonicalCircuit, type LevelledGate } from "./canonical.js";
import { GateLabels } from "./gate-labels.js";

export interface Cone {
  /** The gates that a product of Z depends on. The product's qubits come first. */
  readonly circuit: CanonicalCircuit;
  /** Every qubit that these gates touch in the whole circuit, controls that are known to be 1 included. */
  readonly reach: readonly number[];
}

/** `reached` and `inside` hold the number of the last cone that had the qubit so. */
interface Wire {
  readonly qubit: number;
  latest?: Stretch;
  reached: number;
  inside: number;
}

/** A qubit from one gate that turns it to the next. Controls and diagonal gates only read it, and so commute. */
interface Stretch {
  readonly wire: Wire;
  /** Absent at the start of the circuit. */
  readonly opener: Node | undefined;
  readonly readers: Node[];
  /** 0 at the start, and 1 if the first gate on the qubit was `x` and has just acted. */
  readonly known: 0 | 1 | undefined;
}

interface Node extends LevelledGate {
  readonly read: readonly Stretch[];
  /** The stretches that it ends. */
  readonly turned: readonly Stretch[];
  /** The number of the last cone that had it. */
  kept: number;
}

/** The qubits whose value in the Z basis a gate can change. */
export function turnedQubits({ gate, qubits }: Operation): readonly number[] {
  if (GATES[gate].diagonal) return [];
  return gate === "cx" ? qubits.slice(1) : qubits;
}

export const isPlainFlip = ({ gate, controls }: Operation): boolean => gate === "x" && controls.length === 0;

/** The light cones of a circuit that starts at all zeros. Finding one takes time in proportion to its own size. */
export class LightCones {
  private readonly wires = new Map<number, Wire>();
  private found = 0;

  /** Cones can be told apart by their keys wherever they share the `labels`. */
  constructor(
    operations: readonly Operation[],
    private readonly labels = new GateLabels(),
  ) {
    for (const op of operations) if (op.gate !== "barrier" && op.gate !== "id") this.append(op);
  }

  /**
   * Going back from the end, a gate stays if it turns a qubit that a later gate of the cone reads or turns, or if it
   * reads one that such a gate turns. Any other cancels against its inverse. Undefined past `maxGates`.
   */
  of(qubits: readonly number[], maxGates = Infinity): Cone | undefined {
    const number = ++this.found;
    const nodes: Node[] = [];
    const [inside, reach]: number[][] = [[], []];
    const keep = (node: Node): void => {
      if (node.kept !== number) nodes.push(node);
      node.kept = number;
    };
    const touch = ({ wire, opener }: Stretch, matters: boolean): void => {
      if (wire.reached !== number) reach.push(wire.qubit);
      wire.reached = number;
      if (!matters) return;
      if (wire.inside !== number) inside.push(wire.qubit);
      wire.inside = number;
      if (opener) keep(opener);
    };
    for (const qubit of qubits) touch(this.stretchOf(qubit), true);
    for (let i = 0; i < nodes.length; i++) {
      if (i === maxGates) return undefined;
      const { operation, read, turned } = nodes[i];
      for (const stretch of read)
        touch(stretch, stretch.known !== 1 || !operation.controls.includes(stretch.wire.qubit));
      for (const stretch of turned) {
        touch(stretch, true);
        for (const reader of stretch.readers) keep(reader);
      }
    }
    return { circuit: new CanonicalCircuit(nodes, inside, qubits.length), reach };
  }

  private stretchOf(qubit: number): Stretch {
    let wire = this.wires.get(qubit);
    if (!wire) {
      wire = { qubit, latest: undefined, reached: 0, inside: 0 };
      this.wires.set(qubit, wire);
    }
    wire.latest ??= { wire, opener: undefined, readers: [], known: 0 };
    return wire.latest;
  }

  private append(operation: Operation): void {
    const targets = turnedQubits(operation);
    const [read, turned]: Stretch[][] = [[], []];
    let level = 0;
    for (const qubit of touchedQubits(operation)) {
      const stretch = this.stretchOf(qubit);
      if (stretch.opener) level = Math.max(level, stretch.opener.level + 1);
      (targets.includes(qubit) ? turned : read).push(stretch);
    }
    // A phase on known qubits is global.
    if (turned.length === 0 && read.every(({ known }) => known !== undefined)) return;
    for (const { readers } of turned) for (const reader of readers) level = Math.max(level, reader.level + 1);
    const node = { operation, level, label: this.labels.of(operation), read, turned, kept: 0 };
    for (const { readers } of read) readers.push(node);
    for (const { wire, known, readers } of turned) {
      const isSet = known === 0 && readers.length === 0 && isPlainFlip(operation);
      wire.latest = { wire, opener: node, readers: [], known: isSet ? 1 : undefined };
    }
  }
}
