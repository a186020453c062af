// A channel's Pauli transfer matrix has, in the row of a Pauli string, the strings that an observable turns into when it
// is moved to before the channel. I, X, Y and Z are 0 to 3, and a pair is its first plus four times its second.

import { range } from "../arrays.js";
import { evaluateAngle } from "../circuit/angle.js";
import type { Operation } from "../circuit/circuit.js";
import { GATES, type Matrix } from "../circuit/gates.js";
import type { Fault, Instruction } from "./noise-model.js";

export const PAULI_Z = 3;

/** Square, row by row. */
type Transfer = Float64Array;

/** A run of gates and noise on two qubits, which are numbered from 0 in their order of appearance. */
export interface Block {
  readonly first: number;
  readonly second: number;
  transfer: Transfer;
}

/** A circuit with its noise. */
export interface NoisyBlocks {
  readonly blocks: readonly Block[];
  readonly width: number;
  /** The blocks' number for a device qubit; undefined for one that stays 0. */
  numberOf(qubit: number): number | undefined;
}

const ROUNDING = 1e-13;

const diagonal = (entries: readonly number[]): Transfer => {
  const transfer = new Float64Array(entries.length ** 2);
  for (const [i, entry] of entries.entries()) transfer[i * (entries.length + 1)] = entry;
  return transfer;
};

const IDENTITY = diagonal([1, 1, 1, 1]);
/** Makes |0⟩ of any state: I and Z become I, and X and Y vanish. */
const START = diagonal([1, 0, 0, 0]).fill(1, 4 * PAULI_Z, 4 * PAULI_Z + 1);

/** `later` after `earlier`. */
function compose(later: Transfer, earlier: Transfer): Transfer {
  const size = later.length === 16 ? 4 : 16;
  const product = new Float64Array(later.length);
  for (let row = 0; row < later.length; row += size) {
    for (let k = 0; k < size; k++) {
      const factor = later[row + k];
      if (factor !== 0) for (let i = 0; i < size; i++) product[row + i] += factor * earlier[k * size + i];
    }
  }
  return product;
}

function onBoth(first: Transfer, second: Transfer): Transfer {
  const transfer = new Float64Array(256);
  for (let a = 0; a < 16; a++) {
    if (first[a] === 0) continue;
    const corner = 16 * (a >> 2) + (a & 3);
    for (let b = 0; b < 16; b++) transfer[corner + 64 * (b >> 2) + 4 * (b & 3)] = first[a] * second[b];
  }
  return transfer;
}

/** A string's matrix has one entry in each column: in the row with `flips` flipped, and i to the power `turns`. */
function entryOf(string: number, column: number): { row: number; turns: number } {
  let [row, turns] = [column, 0];
  for (let qubit = 0; string >> (2 * qubit) > 0; qubit++) {
    const [pauli, bit] = [(string >> (2 * qubit)) & 3, (column >> qubit) & 1];
    if (pauli === 1 || pauli === 2) row ^= 1 << qubit;
    turns += Number(pauli === 2) + (pauli >= 2 ? 2 * bit : 0);
  }
  return { row, turns };
}

const STRING_ENTRIES = range(16).map((string) => range(4).map((column) => entryOf(string, column)));

/** tr(P U Q U†) over the dimension, for the string P of each row and Q of each column. */
function transferOfUnitary(unitary: Matrix): Transfer {
  const dimension = Math.sqrt(unitary.length / 2);
  const size = dimension ** 2;
  return new Float64Array(size * size).map((_, at) => {
    let trace = 0;
    for (let a = 0; a < dimension; a++) {
      for (let b = 0; b < dimension; b++) {
        const [p, q] = [STRING_ENTRIES[Math.floor(at / size)][a], STRING_ENTRIES[at % size][b]];
        const [u, v] = [2 * (a * dimension + q.row), 2 * (p.row * dimension + b)];
        const real = unitary[u] * unitary[v] + unitary[u + 1] * unitary[v + 1];
        const imaginary = unitary[u + 1] * unitary[v] - unitary[u] * unitary[v + 1];
        const turns = (p.turns + q.turns) & 3;
        trace += turns === 0 ? real : turns === 1 ? -imaginary : turns === 2 ? -real : imaginary;
      }
    }
    return Math.abs(trace) < ROUNDING ? 0 : trace / dimension;
  });
}

function transferOfFault(fault: Fault): Transfer {
  const { probability, qubits } = fault;
  if (fault.kind === "pauli") {
    const size = 4 ** qubits.length;
    return diagonal(
      range(size)
        .fill(1 - (probability * size) / (size - 1))
        .with(0, 1),
    );
  }
  const kept = 1 - probability * (1 - fault.coherence);
  const fallen = probability * (1 - fault.coherence ** 2);
  return diagonal([1, kept, kept, 1 - fallen]).fill(fallen, 4 * PAULI_Z, 4 * PAULI_Z + 1);
}

/** The same channel with its qubits exchanged. */
function exchanged(transfer: Transfer): Transfer {
  return transfer.map((_, at) => transfer[((at & 0x33) << 2) | ((at >> 2) & 0x33)]);
}

interface BlockOptions {
  /** Of the circuit's parameters. */
  readonly values: readonly number[];
  /** Whether a qubit's first block includes its start at 0. Before that block, every string then has I there. */
  readonly startsAtZero: boolean;
}

/** Joins all that acts on a pair of qubits, until another qubit comes in, into one block. */
export function noisyBlocks(
  instructions: readonly Instruction[],
  { values, startsAtZero }: BlockOptions,
): NoisyBlocks {
  const unitaries = new Map<string, Transfer>();
  const transferOfGate = ({ gate, angles }: Operation): Transfer => {
    const bound = angles.map((angle) => evaluateAngle(angle, values));
    const key = `${gate} ${bound}`;
    if (!unitaries.has(key)) unitaries.set(key, transferOfUnitary(GATES[gate].matrix(bound)));
    return unitaries.get(key) as Transfer;
  };
  const blocks: Block[] = [];
  const numbers = new Map<number, number>();
  /** For each qubit, its last block, and what has acted on it alone since. */
  const [latest, pending]: [Block[], Transfer[]] = [[], []];
  const numberOf = (qubit: number): number => {
    if (!numbers.has(qubit)) numbers.set(qubit, pending.push(startsAtZero ? START : IDENTITY) - 1);
    return numbers.get(qubit) as number;
  };
  const takePending = (qubit: number): Transfer => pending.splice(qubit, 1, IDENTITY)[0];
  // One-qubit gates join the block before them, so that a string going back branches on them as late as it can.
  const closeLatest = (qubit: number): void => {
    const block = latest[qubit];
    if (!block) return;
    const both =
      block.first === qubit ? onBoth(takePending(qubit), IDENTITY) : onBoth(IDENTITY, takePending(qubit));
    block.transfer = compose(both, block.transfer);
  };
  const blockOn = (first: number, second: number): Block => {
    if (latest[first] && latest[first] === latest[second]) {
      const block = latest[first];
      block.transfer = compose(onBoth(takePending(block.first), takePending(block.second)), block.transfer);
      return block;
    }
    for (const qubit of [first, second]) closeLatest(qubit);
    const block = { first, second, transfer: onBoth(takePending(first), takePending(second)) };
    latest[first] = latest[second] = block;
    blocks.push(block);
    return block;
  };

  for (const instruction of instructions) {
    const isGate = instruction.kind === "gate";
    if (isGate && ["barrier", "gphase"].includes(instruction.operation.gate)) continue;
    const transfer = isGate ? transferOfGate(instruction.operation) : transferOfFault(instruction);
    const [first, second] = (isGate ? instruction.operation : instruction).qubits.map(numberOf);
    if (second === undefined) pending[first] = compose(transfer, pending[first]);
    else {
      const block = blockOn(first, second);
      block.transfer = compose(block.first === first ? transfer : exchanged(transfer), block.transfer);
    }
  }
  // A qubit that meets no other is paired with a spare one.
  const spare = pending.length;
  for (const qubit of range(spare)) {
    if (latest[qubit]) closeLatest(qubit);
    else blocks.push({ first: qubit, second: spare, transfer: onBoth(pending[qubit], IDENTITY) });
  }
  return { blocks, width: spare + 1, numberOf: (qubit) => numbers.get(qubit) };
}
