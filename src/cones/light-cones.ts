import type { Operation } from "../circuit/circuit.js";
import { GATES } from "../circuit/gates.js";
import { type CanonicalCircuit, CanonicalCircuits, sortExchangeable } from "./canonical.js";
import type { GateLabel } from "./gate-labels.js";

export interface Cone {
  /** The gates that a product of Z depends on. The product's qubits come first. */
  readonly circuit: CanonicalCircuit;
  /** The number that each of its qubits has in the whole circuit. */
  readonly qubits: readonly number[];
  /** Those, and any control of its gates that is left out because it is known to be 1. */
  readonly reach: readonly number[];
}

interface Wire {
  readonly qubit: number;
  latest: Stretch | undefined;
  /** The numbers of the last cones that reached it and that held it, and its place in the latter. */
  reached: number;
  held: number;
  place: number;
}

/** A qubit from one gate that turns it to the next. Controls and diagonal gates only read it, and so commute. */
interface Stretch {
  readonly wire: Wire;
  /** Absent at the start of the circuit. */
  readonly opener: Node | undefined;
  readonly readers: Node[];
  /** 0 at the start, and 1 if the first gate on the qubit was `x` and has just acted. */
  readonly known: 0 | 1 | undefined;
  /** The gate that ends it. */
  closer: Node | undefined;
}

interface Node {
  readonly label: GateLabel;
  /** One more than that of any gate that it must follow. */
  readonly level: number;
  /** Those of its qubits and then of its controls, as it finds them. */
  readonly stretches: readonly Stretch[];
  /** The number of the last cone that held it. */
  held: number;
}

/** The qubits whose value in the Z basis a gate can change. */
export function turnedQubits({ gate, qubits }: Operation): readonly number[] {
  if (GATES[gate].diagonal) return [];
  return gate === "cx" ? qubits.slice(1) : qubits;
}

export const isPlainFlip = ({ gate, controls }: Operation): boolean => gate === "x" && controls.length === 0;

/** The light cones of a circuit that starts at all zeros. Finding one takes time in proportion to its own size. */
export class LightCones {
  private readonly wires: Wire[] = [];
  private found = 0;

  /** Equal cones have the same `circuit`, also in other instances that share `circuits`. */
  constructor(
    operations: readonly Operation[],
    private readonly circuits = new CanonicalCircuits(),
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
    const [held, reach]: number[][] = [[], []];
    const hold = (node: Node): void => {
      if (node.held !== number) nodes.push(node);
      node.held = number;
    };
    const need = ({ wire, opener, known }: Stretch, isControl: boolean): void => {
      if (wire.reached !== number) reach.push(wire.qubit);
      wire.reached = number;
      if (isControl && known === 1) return;
      if (wire.held !== number) wire.place = held.push(wire.qubit) - 1;
      wire.held = number;
      if (opener) hold(opener);
    };
    for (const qubit of qubits) need(this.stretchOf(qubit), false);
    for (const node of nodes) {
      if (nodes.length > maxGates) return undefined;
      const { stretches, label } = node;
      for (let i = 0; i < stretches.length; i++) {
        need(stretches[i], i >= label.roles.length - 1);
        if (stretches[i].closer === node) for (const reader of stretches[i].readers) hold(reader);
      }
    }
    const words = [held.length, qubits.length];
    for (const { label, level, stretches } of nodes) {
      const start = words.push(label.number, level, 0);
      for (const { wire } of stretches) if (wire.held === number) words.push(wire.place);
      words[start - 1] = words.length - start;
      sortExchangeable(label, words, start);
    }
    const { circuit, order } = this.circuits.of(words);
    return { circuit, qubits: order.map((place) => held[place]), reach };
  }

  private stretchOf(qubit: number): Stretch {
    this.wires[qubit] ??= { qubit, latest: undefined, reached: 0, held: 0, place: 0 };
    const wire = this.wires[qubit];
    wire.latest ??= { wire, opener: undefined, readers: [], known: 0, closer: undefined };
    return wire.latest;
  }

  private append(operation: Operation): void {
    const turned = turnedQubits(operation);
    const touched =
      operation.controls.length === 0 ? operation.qubits : [...operation.qubits, ...operation.controls];
    const stretches = touched.map((qubit) => this.stretchOf(qubit));
    // A phase on known qubits is global.
    if (turned.length === 0 && stretches.every(({ known }) => known !== undefined)) return;
    let level = 0;
    for (const { wire, opener, readers } of stretches) {
      if (opener) level = Math.max(level, opener.level + 1);
      if (turned.includes(wire.qubit))
        for (const reader of readers) level = Math.max(level, reader.level + 1);
    }
    const node = { label: this.circuits.labels.of(operation), level, stretches, held: 0 };
    for (const stretch of stretches) {
      const { wire, known, readers } = stretch;
      if (!turned.includes(wire.qubit)) readers.push(node);
      else {
        const isSet = known === 0 && readers.length === 0 && isPlainFlip(operation);
        stretch.closer = node;
        wire.latest = { wire, opener: node, readers: [], known: isSet ? 1 : undefined, closer: undefined };
      }
    }
  }
}
