import type { Highs, Model } from "highs";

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

export function loadHighs(): Promise<Highs> {
  loading ??= import("highs").then(({ default: load }) => (load as unknown as () => Promise<Highs>)());
  return loading;
}

/** Blocks its thread for up to `seconds`. */
export function minimise(highs: Highs, program: BinaryProgram, seconds: number): BinarySolution {
  const model = modelOf(highs, program, "integer");
  try {
    model.options.set({ time_limit: seconds, mip_rel_gap: 0 });
    if (program.start) model.setSolution({ colValue: [...program.start] });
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

/**
 * Cutting planes. Solves the program over fractions, adds the constraints that `broken` finds the solution to break,
 * and repeats until there are none or the time is up. Returns those that the last solution rests on.
 */
export function cuttingPlanes(
  highs: Highs,
  program: BinaryProgram,
  broken: (values: ArrayLike<number>) => Constraint[],
  seconds: number,
): Constraint[] {
  const model = modelOf(highs, program, "continuous");
  const deadline = performance.now() + 1000 * seconds;
  const added: Constraint[] = [];
  let binding: Constraint[] = [];
  try {
    model.options.set({ time_limit: seconds });
    while (performance.now() < deadline) {
      model.run();
      if (model.getModelStatus() !== highs.constants.modelStatus.optimal) break;
      const { colValue, rowValue } = model.getSolution();
      binding = added.filter(({ least = -Infinity, most = Infinity }, i) => {
        const value = rowValue[program.constraints.length + i];
        return Math.min(value - least, most - value) < BOUND_SLACK;
      });
      const found = broken(colValue);
      if (found.length === 0) break;
      model.addRows(rowsOf(highs, found, program.costs.length));
      added.push(...found);
    }
    return binding;
  } finally {
    model.dispose();
  }
}

function modelOf(highs: Highs, { costs, constraints }: BinaryProgram, type: "integer" | "continuous"): Model {
  const { lower, upper, matrix } = rowsOf(highs, constraints, costs.length);
  const model = highs.createModel({
    numCols: costs.length,
    numRows: constraints.length,
    colCost: [...costs],
    colLower: costs.map(() => 0),
    colUpper: costs.map(() => 1),
    integrality: costs.map(() => highs.constants.variableType[type]),
    rowLower: lower,
    rowUpper: upper,
    matrix,
  });
  model.options.set({ output_flag: false });
  return model;
}

function rowsOf({ infinity }: Highs, constraints: readonly Constraint[], numCols: number) {
  const starts = new Int32Array(constraints.length + 1);
  for (const [row, { variables }] of constraints.entries()) starts[row + 1] = starts[row] + variables.length;
  const indices = Int32Array.from(constraints.flatMap(({ variables }) => variables));
  const values = Float64Array.from(
    constraints.flatMap(({ variables, factors }) => factors ?? variables.map(() => 1)),
  );
  return {
    lower: Float64Array.from(constraints, ({ least = -infinity }) => least),
    upper: Float64Array.from(constraints, ({ most = infinity }) => most),
    matrix: { numCols, numRows: constraints.length, format: "csr" as const, starts, indices, values },
  };
}
