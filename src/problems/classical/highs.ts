import type { Highs } from "highs";

/**
 * HiGHS works in doubles, with tolerances. It confuses covers that differ by 1 once the costs add up to about 2^46,
 * as in fixtures/faults/graphs/wrong-optimum.json. This keeps far below that.
 */
export const MAX_TOTAL_COST = 2 ** 30;
/** A bound this little above a whole number may be rounding, and is not rounded up. */
const BOUND_SLACK = 1e-3;

/** `least ≤ Σ factor · variable ≤ most`. */
export interface Constraint {
  readonly variables: readonly number[];
  /** Default 1 each. */
  readonly factors?: readonly number[];
  readonly least?: number;
  readonly most?: number;
}

/** A linear cost to minimise over variables that are 0 or 1. */
export interface BinaryProgram {
  /** Whole numbers, whose sizes add up to no more than about `MAX_TOTAL_COST`. */
  readonly costs: readonly number[];
  readonly constraints: readonly Constraint[];
  /** A good solution, if one is known. */
  readonly start?: readonly number[];
}

export interface BinarySolution {
  /** A cheapest solution. Absent if the time ran out, or there is none. */
  readonly values?: (0 | 1)[];
  /** No solution costs less. A whole number, or infinite. */
  readonly lowest: number;
}

let loading: Promise<Highs> | undefined;

/** Loads HiGHS on first use. The solver that it gives blocks its thread for up to `seconds`. */
export async function loadHighs(): Promise<(program: BinaryProgram, seconds: number) => BinarySolution> {
  loading ??= import("highs").then(({ default: load }) => (load as unknown as () => Promise<Highs>)());
  const highs = await loading;
  return (program, seconds) => minimise(highs, program, seconds);
}

function minimise(
  highs: Highs,
  { costs, constraints, start }: BinaryProgram,
  seconds: number,
): BinarySolution {
  const starts = [0];
  for (const { variables } of constraints) starts.push(starts[starts.length - 1] + variables.length);
  const indices = constraints.flatMap(({ variables }) => variables);
  const values = constraints.flatMap(({ variables, factors }) => factors ?? variables.map(() => 1));
  const shape = { numCols: costs.length, numRows: constraints.length };
  const model = highs.createModel({
    ...shape,
    colCost: [...costs],
    colLower: costs.map(() => 0),
    colUpper: costs.map(() => 1),
    integrality: costs.map(() => highs.constants.variableType.integer),
    rowLower: constraints.map(({ least = -highs.infinity }) => least),
    rowUpper: constraints.map(({ most = highs.infinity }) => most),
    matrix: { ...shape, format: "csr", starts, indices, values },
  });
  try {
    model.options.set({ output_flag: false, time_limit: seconds, mip_rel_gap: 0 });
    if (start) model.setSolution({ colValue: [...start] });
    model.run();
    const status = model.getModelStatus();
    const { infeasible, optimal, timeLimit } = highs.constants.modelStatus;
    if (status === infeasible) return { lowest: Infinity };
    const bound = Number(model.info.get("mip_dual_bound"));
    // A run that stops early may leave the bound at its initial 0, which is above a negative minimum.
    const isKnown = Number.isFinite(bound) && (status === optimal || (status === timeLimit && bound !== 0));
    const lowest = isKnown ? Math.ceil(bound - BOUND_SLACK) : -Infinity;
    if (status !== optimal) return { lowest };
    return { values: Array.from(model.getSolution().colValue, (value) => (value > 0.5 ? 1 : 0)), lowest };
  } finally {
    model.dispose();
  }
}
