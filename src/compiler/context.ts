import type { Program } from "./program.js";
import type { Match } from "./recognise/match.js";
import type { Search } from "./search.js";
import type { TwoQubitGate } from "./target.js";

/** What every stage of one compilation needs to know. */
export interface Context {
  readonly program: Program;
  /** The program again, if it is compiled as an ansatz. */
  readonly match?: Match;
  readonly native: TwoQubitGate;
  /** The most qubits to use beyond the program's own. */
  readonly ancillas: number;
  readonly search: Search;
}
