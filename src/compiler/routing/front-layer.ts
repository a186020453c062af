import type { Operation } from "../../circuit/circuit.js";
import { type Basis, basisOn } from "../operations.js";

/** Consecutive operations on one qubit that commute there, and so may run in any order. */
interface CommutingGates {
  readonly basis: Basis | undefined;
  readonly members: number[];
  pending: number;
  next?: CommutingGates;
}

/** Hands out a circuit's operations, by index, as soon as all that they do not commute with have run. */
export class FrontLayer {
  /** Released and not yet taken by the caller. */
  readonly ready: number[] = [];
  private readonly runsOf: CommutingGates[][];
  private readonly blockers: number[];

  constructor(operations: readonly Operation[]) {
    const firstRuns: CommutingGates[] = [];
    const lastRuns: CommutingGates[] = [];
    this.blockers = operations.map(({ qubits }) => qubits.length);
    this.runsOf = operations.map((op, index) =>
      op.qubits.map((qubit, i) => {
        const [basis, last] = [basisOn(op, i), lastRuns[qubit]];
        const run = basis && last?.basis === basis ? last : { basis, members: [], pending: 0 };
        if (!last) firstRuns.push(run);
        else if (run !== last) last.next = run;
        lastRuns[qubit] = run;
        run.pending = run.members.push(index);
        return run;
      }),
    );
    for (const run of firstRuns) this.release(run);
  }

  complete(index: number): void {
    for (const run of this.runsOf[index]) if (--run.pending === 0 && run.next) this.release(run.next);
  }

  private release({ members }: CommutingGates): void {
    for (const index of members) if (--this.blockers[index] === 0) this.ready.push(index);
  }
}
