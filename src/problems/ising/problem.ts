import { InputError } from "../../errors.js";
import { type Graph, labelsOf } from "../../graph/indexed-graph.js";
import { carefulSum } from "../../rounding.js";
import type { Problem } from "../problem.js";
import { checkQubo, energyOf, observableOf, type Qubo, scaled } from "./qubo.js";
import type { QuboFormat } from "./read/format-names.js";
import { IsingResidual } from "./residual.js";

/** What MaxCut and QUBO share: fields and couplings. */
function ising(maximise: boolean): Omit<Problem<unknown, Qubo>, "name" | "instanceOf" | "read"> {
  const sign = maximise ? -1 : 1;
  const cost: Problem<unknown, Qubo>["cost"] = (qubo) => observableOf(scaled(qubo, sign));
  return {
    maximise,
    cost,
    start: (qubo) => new IsingResidual(qubo.labels, cost(qubo, false), sign),
    evaluate: energyOf,
    async optimum(qubo, options) {
      const { quadraticMinimum } = await import("../classical/quadratic-optimum.js");
      const { bound, ...found } = await quadraticMinimum(scaled(qubo, sign), options);
      return { ...found, bound: bound === null ? null : sign * bound + 0 };
    },
  };
}

export function qubo(maximise: boolean): Problem<Qubo, Qubo> {
  return {
    name: "qubo",
    ...ising(maximise),
    instanceOf: checkQubo,
    // An offset is arbitrary, and the optimum can have any sign: so the ratio counts from the mean of all answers.
    scoring: (objective) => ({ objective, origin: observableOf(objective).constant }),
    async read({ bytes, options }) {
      const { parseQubo } = await import("./read/parse-qubo.js");
      return parseQubo(bytes, { ...options, format: options.format as QuboFormat | undefined });
    },
  };
}

/** An edge of weight w adds w (1 − s_u s_v) / 2 to the cut. A loop is never cut. */
export const maxCut: Problem<Graph, Qubo> = {
  name: "max-cut",
  ...ising(true),
  scoring: (objective) => ({ objective }),
  instanceOf(graph) {
    const labels = labelsOf(graph);
    const numbers = new Map(labels.map((label, v) => [label, v]));
    const terms = graph
      .mapEdges((_, { weight = 1 }, u, v): Qubo["terms"][number] => {
        if (Number.isFinite(weight)) return [numbers.get(u) as number, numbers.get(v) as number, -weight / 2];
        throw new InputError(
          `The edge from ${JSON.stringify(u)} to ${JSON.stringify(v)} has the weight ${String(weight)}.`,
          {
            hint: "An edge weight must be a finite number.",
          },
        );
      })
      .filter(([u, v]) => u !== v);
    return checkQubo({
      labels,
      terms,
      offset: carefulSum(terms.map(([, , value]) => -value)),
      vartype: "spin",
    });
  },
};
