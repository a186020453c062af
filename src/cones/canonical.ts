import { range } from "../arrays.js";
import type { Operation } from "../circuit/circuit.js";
import { scramble } from "../random.js";
import { type GateLabel, GateLabels, roleAt } from "./gate-labels.js";

/** A gate with its qubits and then its controls, and its place in time. Gates of one level commute. */
interface PlacedGate {
  readonly label: GateLabel;
  readonly level: number;
  readonly qubits: number[];
}

/** A circuit numbered by its structure alone, so that the same one is recognised wherever it comes from. */
export interface CanonicalCircuit {
  readonly qubitCount: number;
  readonly gateCount: number;
  operations(): Operation[];
}

/** A circuit as it was given: its canonical form, and for each qubit of that, the number that it was given with. */
interface Numbering {
  readonly circuit: CanonicalCircuit;
  readonly order: readonly number[];
}

/** Each broken tie costs a refinement. A cone with more, such as a hub's, has its other ties broken by number. */
const MAX_BROKEN_TIES = 32;

/**
 * Gives one object for circuits that differ only in their numbering. It can miss that two are the same, which costs
 * only work done twice, but never takes different ones for the same.
 *
 * A circuit is a list of words: its qubits, how many of them must stay first, and for each gate its label's number, its
 * level, its number of qubits and controls, and those.
 */
export class CanonicalCircuits {
  readonly labels = new GateLabels();
  private readonly asGiven = new Map<string, Numbering>();
  private readonly canonical = new Map<string, CanonicalCircuit>();

  of(words: readonly number[]): Numbering {
    const text = textOf(words);
    let numbering = this.asGiven.get(text);
    if (!numbering) {
      numbering = this.renumbered(words);
      this.asGiven.set(text, numbering);
    }
    return numbering;
  }

  private renumbered(given: readonly number[]): Numbering {
    const [qubitCount, leading] = given;
    const gates = this.gatesOf(given);
    const colours = distinctColours(gates, qubitCount, leading);
    const order = range(qubitCount).sort(
      (a, b) => Number(a >= leading) - Number(b >= leading) || colours[a] - colours[b] || a - b,
    );
    const numbers = order.slice();
    for (let i = 0; i < order.length; i++) numbers[order[i]] = i;
    for (const { qubits, label } of gates) {
      for (let i = 0; i < qubits.length; i++) qubits[i] = numbers[qubits[i]];
      sortExchangeable(label, qubits, 0);
    }
    const words = [qubitCount, leading];
    for (const { label, level, qubits } of gates.sort(inOrder))
      words.push(label.number, level, qubits.length, ...qubits);
    const text = textOf(words);
    const circuit = this.canonical.get(text) ?? this.circuitOf(Int32Array.from(words), gates.length);
    this.canonical.set(text, circuit);
    return { circuit, order };
  }

  private circuitOf(words: Int32Array, gateCount: number): CanonicalCircuit {
    const operationOf = ({ label: { gate, angles, roles }, qubits }: PlacedGate): Operation => ({
      gate,
      qubits: qubits.slice(0, roles.length - 1),
      angles,
      controls: qubits.slice(roles.length - 1),
    });
    return {
      qubitCount: words[0],
      gateCount,
      operations: () => this.gatesOf(Array.from(words)).map(operationOf),
    };
  }

  private gatesOf(words: readonly number[]): PlacedGate[] {
    const gates: PlacedGate[] = [];
    for (let at = 2; at < words.length; at += 3 + words[at + 2]) {
      const qubits = words.slice(at + 3, at + 3 + words[at + 2]);
      gates.push({ label: this.labels.all[words[at]], level: words[at + 1], qubits });
    }
    return gates;
  }
}

/** A character for each number is several times quicker than digits, where the numbers are few and small enough. */
const textOf = (words: readonly number[]): string =>
  words.length < 2 ** 12 && words.every((word) => word < 2 ** 16)
    ? String.fromCharCode(0, ...words)
    : words.join();

/** Puts a gate's qubits that can be exchanged in ascending order. They are the end of the list, from `start` on. */
export function sortExchangeable(label: GateLabel, list: number[], start: number): void {
  for (let i = start + 1; i < list.length; i++) {
    const qubit = list[i];
    let at = i;
    for (
      ;
      at > start && list[at - 1] > qubit && roleAt(label, at - 1 - start) === roleAt(label, i - start);
      at--
    )
      list[at] = list[at - 1];
    list[at] = qubit;
  }
}

function inOrder(a: PlacedGate, b: PlacedGate): number {
  let difference = a.level - b.level || a.qubits.length - b.qubits.length;
  for (let i = 0; difference === 0 && i < a.qubits.length; i++) difference = a.qubits[i] - b.qubits[i];
  return difference || a.label.hash - b.label.hash;
}

/** Colour refinement: a qubit's colour is a hash of its surroundings. Where that leaves a tie, one qubit is singled out. */
function distinctColours(gates: readonly PlacedGate[], count: number, leading: number): number[] {
  let colours = range(count).map((qubit) => Number(qubit < leading));
  const refine = (by: readonly PlacedGate[]): void => {
    const next = colours.map((colour) => mix(colour + 1));
    for (const { label, level, qubits } of by) {
      let hash = label.hash ^ level;
      for (let i = 0; i < qubits.length; i++) hash = (hash + mix(colours[qubits[i]] ^ roleAt(label, i))) | 0;
      for (let i = 0; i < qubits.length; i++)
        next[qubits[i]] = (next[qubits[i]] + mix(hash ^ roleAt(label, i))) | 0;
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
