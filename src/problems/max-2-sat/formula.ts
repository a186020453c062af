export interface Clause {
  /** At most two, as DIMACS writes them: variables count from 1, and −3 is "not x₃". */
  readonly literals: readonly number[];
  /** What violating it costs; 1 by default. An answer that violates a `hard` clause is not valid. */
  readonly weight?: number | "hard";
}

export interface Formula {
  readonly variables: number;
  readonly clauses: readonly Clause[];
}
