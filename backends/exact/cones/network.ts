import type { Operation } from "../../../src/circuit/circuit.js";
import { GATES } from "../../../src/circuit/gates.js";
import { gateText } from "../../../src/cones/gate-labels.js";
import { isPlainFlip, turnedQubits } from "../../../src/cones/light-cones.js";

/** An entry of a factor's table is the index of an entry of its gate's matrix, or else `zero` plus a constant. */
export const ENTRY = { minusOne: -3, zero: -2, one: -1 } as const;

/** A table with an entry for each value of some bits, the first of them lowest. */
export interface Factor {
  /** Equal for equal tables. */
  readonly key: string;
  readonly bits: readonly number[];
  readonly gate?: Operation;
  /** Whether it takes the complex conjugates of the gate's entries, as the bra does. */
  readonly conjugate: boolean;
  entries(): Int8Array;
}

/** A product of factors, to be summed over all values of the bits. */
export interface Network {
  readonly factors: readonly Factor[];
  readonly bitCount: number;
}

/** In place of a bit's number, where its value is known. */
const KNOWN = [-1, -2];

/** More controls than this are first combined two at a time, so that a table does not double with each. */
const MAX_DIRECT_CONTROLS = 3;

/**
 * ⟨ψ| Z…Z |ψ⟩ on the first `measured` qubits of a circuit. A qubit has one bit for each stretch between the gates that
 * turn it, in the ket and again in the bra, and the two share the last, or all if the circuit is `dephased`.
 * Controls and diagonal gates add no bit.
 */
export function networkOf(
  operations: readonly Operation[],
  qubitCount: number,
  measured: number,
  dephased = false,
): Network {
  const factors: Factor[] = [];
  let bitCount = 0;
  const add = (name: string, all: readonly number[], entry: EntryAt, gate?: Operation, conjugate = false) => {
    factors.push(withoutKnownBits(name, all, entry, gate, conjugate));
  };
  const conjunctions = new Map<string, number>();
  const both = (a: number, b: number): number => {
    let bit = conjunctions.get(`${a} ${b}`);
    if (bit === undefined) {
      bit = bitCount++;
      conjunctions.set(`${a} ${b}`, bit);
      add("and", [a, b, bit], (at) => (((at & 3) === 3) === at >= 4 ? ENTRY.one : ENTRY.zero));
    }
    return bit;
  };

  const lastTurn = new Int32Array(qubitCount);
  for (const [i, op] of operations.entries()) for (const qubit of turnedQubits(op)) lastTurn[qubit] = i;
  const [ket, bra] = [0, 1].map(() => new Array<number>(qubitCount).fill(KNOWN[0]));
  for (const [i, written] of operations.entries()) {
    const op = written.gate === "cx" ? asControlledX(written) : written;
    const { qubits } = op;
    if (isPlainFlip(op) && ket[qubits[0]] < 0) {
      ket[qubits[0]] = bra[qubits[0]] = KNOWN[1 - KNOWN.indexOf(ket[qubits[0]])];
      continue;
    }
    const [label, { diagonal }] = [gateText(op), GATES[op.gate]];
    for (const side of [ket, bra]) {
      let controls = op.controls.map((qubit) => side[qubit]).filter((bit) => bit !== KNOWN[1]);
      if (controls.length > MAX_DIRECT_CONTROLS) controls = [controls.reduce(both)];
      const bits = qubits.map((qubit) => side[qubit]);
      for (const qubit of diagonal ? [] : qubits) {
        side[qubit] = side === bra && (dephased || lastTurn[qubit] === i) ? ket[qubit] : bitCount++;
        bits.push(side[qubit]);
      }
      add(
        label,
        [...bits, ...controls],
        gateEntry(qubits.length, diagonal, controls.length),
        op,
        side === bra,
      );
    }
  }
  for (const bit of ket.slice(0, measured)) add("sign", [bit], (at) => (at ? ENTRY.minusOne : ENTRY.one));
  return { factors, bitCount };
}

type EntryAt = (index: number) => number;

function asControlledX(op: Operation): Operation {
  return { ...op, gate: "x", qubits: [op.qubits[1]], controls: [...op.controls, op.qubits[0]] };
}

/** The index holds the bits before the gate, those after it unless it is diagonal, and the controls. */
function gateEntry(width: number, diagonal: boolean, controls: number): EntryAt {
  const [size, shift] = [2 ** width, diagonal ? 0 : width];
  return (at) => {
    const [before, after] = [at % size, (at >> shift) % size];
    if (at >> (width + shift) === 2 ** controls - 1) return after * size + before;
    return before === after ? ENTRY.one : ENTRY.zero;
  };
}

function withoutKnownBits(
  name: string,
  all: readonly number[],
  entry: EntryAt,
  gate: Operation | undefined,
  conjugate: boolean,
): Factor {
  const bits = all.filter((bit) => bit >= 0);
  let key = conjugate ? `${name}*` : `${name}:`;
  for (const bit of all) key += bit >= 0 ? "_" : KNOWN.indexOf(bit);
  const indexAmongAll = (at: number): number =>
    all.reduce(
      (index, bit, i) => index | ((bit < 0 ? KNOWN.indexOf(bit) : (at >> bits.indexOf(bit)) & 1) << i),
      0,
    );
  const entries = (): Int8Array => new Int8Array(2 ** bits.length).map((_, at) => entry(indexAmongAll(at)));
  return { key, bits, gate, conjugate, entries };
}
