import { range, sum } from "../../arrays.js";
import type { Operation, QubitPair } from "../../circuit/circuit.js";
import { type Basis, basisOn, isTwoQubit, relabel, swap } from "../operations.js";
import type { Placement, Routed } from "./routed.js";

/** The `cx` gates of a swap, which also suffice for any unitary on two qubits. */
export const SWAP_GATES = 3;

/** Consecutive gates on one pair of qubits, or a barrier. */
export interface Block {
  readonly operations: readonly Operation[];
  readonly qubits: readonly number[];
  /** How many `cx` gates it takes; 0 for a barrier. */
  readonly gates: number;
  /** For each of its qubits, the index of the run that it belongs to. */
  readonly runs: readonly number[];
}

/** Consecutive blocks on one qubit that commute there, and so may run in any order. */
export interface Run {
  readonly blocks: readonly number[];
  /** The qubit's own gates, which come before all of them. */
  readonly before: readonly Operation[];
}

/** A decomposed circuit as a router sees it. Blocks and runs are known by their indices. */
export interface BlockCircuit {
  readonly blocks: readonly Block[];
  /** The two qubits of block i are at 2i and 2i + 1, where they are quicker to look up. */
  readonly ends: Int32Array;
  readonly runs: readonly Run[];
  /** For each qubit, its runs in order. */
  readonly runsOn: readonly (readonly number[])[];
  /** The one-qubit gates that no block follows. */
  readonly after: readonly Operation[];
}

export function blockCircuitOf(operations: readonly Operation[], qubitCount: number): BlockCircuit {
  const runs: { blocks: number[]; before: Operation[]; basis: Basis | undefined }[] = [];
  const runsOn = range(qubitCount).map((): number[] => []);
  const { groups, after } = groupByPair(operations, qubitCount);
  const blocks = groups.map(({ operations, before }, index): Block => {
    const { qubits } = operations[0];
    const own = qubits.map((qubit, side) => {
      const basis = commonBasis(operations, qubit);
      const last = runs[runsOn[qubit].at(-1) ?? -1];
      const commutes = basis && last?.basis === basis && before[side].every((op) => basisOn(op, 0) === basis);
      if (!commutes) runsOn[qubit].push(runs.push({ blocks: [], before: [], basis }) - 1);
      const run = runsOn[qubit].at(-1) as number;
      runs[run].blocks.push(index);
      for (const op of before[side]) runs[run].before.push(op);
      return run;
    });
    const gates = sum(operations.filter(isTwoQubit).map(({ gate }) => (gate === "rzz" ? 2 : 1)));
    return { operations, qubits, gates: Math.min(gates, SWAP_GATES), runs: own };
  });
  const ends = Int32Array.from(blocks.flatMap(({ qubits: [a, b = a] }) => [a, b]));
  return { blocks, ends, runs, runsOn, after };
}

/** The index of a block that runs, or the two nodes of a swap. */
export type RoutingStep = number | QubitPair;

/** A one-qubit gate comes as late as it can, because a swap with a qubit that is still 0 is cheaper. */
export function writeBlocks(
  { blocks, runs, after }: BlockCircuit,
  steps: readonly RoutingStep[],
  start: Placement,
): Routed {
  const placement = start.copy();
  const begun = new Uint8Array(runs.length);
  const operations: Operation[] = [];
  const write = (all: readonly Operation[]): void => {
    for (const op of all) operations.push(relabel(op, (qubit) => placement.nodeOf[qubit]));
  };
  for (const step of steps) {
    if (typeof step !== "number") {
      operations.push(swap(...step));
      placement.swap(...step);
      continue;
    }
    for (const run of blocks[step].runs) {
      if (!begun[run]) write(runs[run].before);
      begun[run] = 1;
    }
    write(blocks[step].operations);
  }
  write(after);
  return { operations, initial: start.nodeOf, final: placement.nodeOf };
}

/** The gates of a block, and for each of its qubits the one-qubit gates since the block before. */
interface Group {
  readonly operations: Operation[];
  readonly before: readonly (readonly Operation[])[];
}

function groupByPair(
  operations: readonly Operation[],
  qubitCount: number,
): { groups: Group[]; after: Operation[] } {
  const groups: Group[] = [];
  const open: (Group | undefined)[] = [];
  const loose = range(qubitCount).map((): Operation[] => []);
  for (const op of operations) {
    const [a, b] = op.qubits;
    if (!isTwoQubit(op) && op.gate !== "barrier") {
      loose[a].push(op);
      continue;
    }
    const before = op.qubits.map((qubit) => loose[qubit].splice(0));
    const shared = isTwoQubit(op) && open[a] === open[b] ? open[a] : undefined;
    if (shared) for (const each of [...before.flat(), op]) shared.operations.push(each);
    else {
      const group = { operations: [op], before };
      groups.push(group);
      for (const qubit of op.qubits) open[qubit] = isTwoQubit(op) ? group : undefined;
    }
  }
  return { groups, after: loose.flat() };
}

function commonBasis(operations: readonly Operation[], qubit: number): Basis | undefined {
  const [first, ...others] = operations
    .filter(({ qubits }) => qubits.includes(qubit))
    .map((op) => basisOn(op, op.qubits.indexOf(qubit)));
  return others.every((basis) => basis === first) ? first : undefined;
}
