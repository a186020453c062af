import type { BlockCircuit } from "./blocks.js";

/** Hands out a circuit's blocks, from its start or from its end, as soon as all that they do not commute with have run. */
export class BlockQueue {
  /** Released and not yet taken by the caller. */
  readonly ready: number[] = [];
  /** For each qubit, its blocks that have not run, in the written order with the next one last. */
  readonly upcoming: number[][];
  /** For each end of each block, the blocks before it on that qubit at the start. */
  private readonly places: Int32Array;
  private readonly completed: Int32Array;
  private readonly runsLeft: number[][];
  private readonly pending: number[];
  private readonly blockers: number[];

  constructor(
    private readonly circuit: BlockCircuit,
    backwards: boolean,
  ) {
    const { blocks, runs, runsOn } = circuit;
    this.runsLeft = runsOn.map((own) => (backwards ? own.slice() : own.toReversed()));
    this.pending = runs.map((run) => run.blocks.length);
    this.blockers = blocks.map(({ qubits }) => qubits.length);
    this.upcoming = runsOn.map(() => []);
    this.places = new Int32Array(2 * blocks.length);
    this.completed = new Int32Array(runsOn.length);
    for (let i = 0; i < blocks.length; i++) {
      const index = backwards ? blocks.length - 1 - i : i;
      const { qubits, gates } = blocks[index];
      if (gates === 0) continue;
      for (let side = 0; side < 2; side++)
        this.places[2 * index + side] = this.upcoming[qubits[side]].push(index) - 1;
    }
    for (const own of this.upcoming) own.reverse();
    for (const qubit of runsOn.keys()) this.releaseRun(qubit);
  }

  /** About how many blocks come before a block on one of its qubits, given as an index of the circuit's `ends`. */
  blocksBefore(end: number): number {
    return Math.max(0, this.places[end] - this.completed[this.circuit.ends[end]]);
  }

  complete(index: number): void {
    const { qubits, runs, gates } = this.circuit.blocks[index];
    for (let side = 0; side < qubits.length; side++) {
      const qubit = qubits[side];
      if (gates > 0) {
        const own = this.upcoming[qubit];
        for (let i = own.lastIndexOf(index) + 1; i < own.length; i++) own[i - 1] = own[i];
        own.pop();
        this.completed[qubit]++;
      }
      if (--this.pending[runs[side]] === 0) this.releaseRun(qubit);
    }
  }

  private releaseRun(qubit: number): void {
    const run = this.runsLeft[qubit].pop();
    if (run === undefined) return;
    for (const index of this.circuit.runs[run].blocks)
      if (--this.blockers[index] === 0) this.ready.push(index);
  }
}
