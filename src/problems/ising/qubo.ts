/** The energy `offset + Σ value · x_i · x_j`, where a term with i = j is `value · x_i`. */
export interface Qubo {
  readonly labels: readonly string[];
  /** `[i, j, value]`, with places in `labels`. Terms on the same variables add up. */
  readonly terms: readonly (readonly [number, number, number])[];
  /** Default 0. */
  readonly offset?: number;
  /** `binary` (default): x is 0 or 1. `spin`: x is −1 or +1, and an answer writes these as 0 and 1, as dimod does. */
  readonly vartype?: "binary" | "spin";
}
