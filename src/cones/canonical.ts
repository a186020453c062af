import { range } from "../arrays.js";
import type { Operation } from "../circuit/circuit.js";
import { scramble } from "../random.js";
import type { GateLabel } from "./gate-labels.js";

/** A gate with its place in time. Gates of one level commute. */
export interface LevelledGate {
  readonly operation: Operation;
  readonly label: GateLabel;
  readonly level: number;
}

/** A gate on the circuit's own numbers: its qubits, then its controls. */
interface Placed {
  readonly gate: LevelledGate;
  readonly qubits: number[];
}

/** Each broken tie costs a refinement. A cone with more, such as a hub's, has its other ties broken by number. */
const MAX_BROKEN_TIES = 32;

/** A circuit numbered by its structure alone, so that the same one is recognised wherever it comes from. */
export class CanonicalCircuit {
  /** Circuits with the same key are the same. The converse can fail, which costs only work done twice. */
  readonly key: string;
  /** The number that each of its qubits had. */
  readonly qubits: readonly number[];
  private readonly gates: Placed[];

  /** The first `leading` of `qubits` stay first, in any order. A control that is not among `qubits` is left out. */
  constructor(gates: readonly LevelledGate[], qubits: readonly number[], leading: number) {
    const places = new Map<number, number>();
    for (const qubit of qubits) places.set(qubit, places.size);
    this.gates = gates.map((gate) => place(gate, places));
    const colours = distinctColours(this.gates, qubits.length, leading);
    const order = range(qubits.length).sort(
      (a, b) =>
        Number(a >= leading) - Number(b >= leading) || colours[a] - colours[b] || qubits[a] - qubits[b],
    );
    const numbers = order.slice();
    for (let i = 0; i < order.length; i++) numbers[order[i]] = i;
    for (const each of this.gates) renumber(each, numbers);
    this.gates.sort(inOrder);
    const words = [leading];
    for (const { gate, qubits } of this.gates) {
      words.push(gate.label.number, qubits.length);
      for (const qubit of qubits) words.push(qubit);
    }
    this.key = textOf(words);
    this.qubits = order.map((i) => qubits[i]);
  }

  get gateCount(): number {
    return this.gates.length;
  }

  operations(): Operation[] {
    return this.gates.map(({ gate: { operation }, qubits }) => {
      const { gate, angles, qubits: own } = operation;
      return { gate, qubits: qubits.slice(0, own.length), angles, controls: qubits.slice(own.length) };
    });
  }
}

/** A character for each number is several times quicker than digits, where the numbers are few and small enough. */
const textOf = (words: readonly number[]): string =>
  words.length < 2 ** 12 && words.every((word) => word < 2 ** 16)
    ? String.fromCharCode(0, ...words)
    : words.join();

function place(gate: LevelledGate, places: ReadonlyMap<number, number>): Placed {
  const qubits = gate.operation.qubits.map((qubit) => places.get(qubit) as number);
  for (const control of gate.operation.controls)
    if (places.has(control)) qubits.push(places.get(control) as number);
  return { gate, qubits };
}

/** Of a gate's qubit at this position. Those with the same role can be exchanged. */
function roleAt({ operation, label }: LevelledGate, position: number): number {
  if (position >= operation.qubits.length) return 3;
  return label.isSymmetric ? 1 : 1 + position;
}

/** Qubits with the same role end up ascending. */
function renumber({ gate, qubits }: Placed, numbers: readonly number[]): void {
  for (let i = 0; i < qubits.length; i++) {
    const qubit = numbers[qubits[i]];
    let at = i;
    for (; at > 0 && qubits[at - 1] > qubit && roleAt(gate, at - 1) === roleAt(gate, i); at--)
      qubits[at] = qubits[at - 1];
    qubits[at] = qubit;
  }
}

function inOrder(a: Placed, b: Placed): number {
  let difference = a.gate.level - b.gate.level || a.qubits.length - b.qubits.length;
  for (let i = 0; difference === 0 && i < a.qubits.length; i++) difference = a.qubits[i] - b.qubits[i];
  return difference || a.gate.label.hash - b.gate.label.hash;
}

/** Colour refinement: a qubit's colour is a hash of its surroundings. Where that leaves a tie, one qubit is singled out. */
function distinctColours(gates: readonly Placed[], count: number, leading: number): number[] {
  let colours = range(count).map((qubit) => Number(qubit < leading));
  const refine = (by: readonly Placed[]): void => {
    const next = colours.map((colour) => mix(colour + 1));
    for (const { gate, qubits } of by) {
      let hash = gate.label.hash ^ gate.level;
      for (let i = 0; i < qubits.length; i++) hash = (hash + mix(colours[qubits[i]] ^ roleAt(gate, i))) | 0;
      for (let i = 0; i < qubits.length; i++)
        next[qubits[i]] = (next[qubits[i]] + mix(hash ^ roleAt(gate, i))) | 0;
    }
    colours = next;
  };
  const linking = gates.filter(({ qubits }) => qubits.length > 1);
  const sorted = new Int32Array(count);
  refine(gates);
  for (let broken = 0, tiesBefore = count; broken < MAX_BROKEN_TIES; refine(linking)) {
    sorted.set(colours);
    sorted.sort();
    let ties = 0;
    let tied = 0;
    for (let i = 1; i < count; i++) if (sorted[i] === sorted[i - 1] && ties++ === 0) tied = sorted[i];
    if (ties === 0) break;
    if (ties >= tiesBefore) {
      colours[colours.indexOf(tied)] ^= 1;
      broken++;
      ties--;
    }
    tiesBefore = ties;
  }
  return colours;
}

const mix = (word: number): number => scramble(word) | 0;
