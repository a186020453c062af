import type { BitflipSequence } from "./bitflip/sequence.js";
import type { Program } from "./program.js";
import type { Search } from "./search.js";
import type { TwoQubitGate } from "./target.js";

/** What every stage of one compilation needs to know. */
export interface Context {
  readonly program: Program;
  /** The program again, if it is a bit-flip circuit. */
  readonly sequence: BitflipSequence | undefined;
  readonly native: TwoQubitGate;
  /** The most qubits to use beyond the program's own. */
  readonly ancillas: number;
  readonly search: Search;
}
