import { strongest, TIE_TOLERANCE } from "../../solve/strongest-correlation.js";
import type { Correlation, Decision, Rules } from "../problem.js";
import { type CoverInstance, weightedDegrees } from "./instance.js";

export type CoverRule = "MVC-1" | "MVC-2" | "MVC-3" | "MVC-4";

interface CoverDecision extends Decision {
  readonly rule: CoverRule;
  readonly ones: readonly number[];
  readonly zeros: readonly number[];
}

/** Among tied entries, rules that decide more, and more safely, come first. */
const RULE_PRECEDENCE: Record<CoverRule, number> = { "MVC-3": 0, "MVC-1": 1, "MVC-4": 2, "MVC-2": 3 };

/** The study's four rules, applied to the entry of largest magnitude. */
export const coverRules: Rules<CoverInstance> = {
  name: "mvc",
  readsStrongestOnly: true,
  decide: (graph, correlations) => ties(graph, correlations)[0],
  ties,
};

/** Best first: by `RULE_PRECEDENCE`, then by the lowest degree kept out or the highest put in, then by place. */
function ties(graph: CoverInstance, correlations: readonly Correlation[]): CoverDecision[] {
  const { interior = Infinity } = graph;
  const degrees = weightedDegrees(graph);
  const merit = ({ ones, zeros }: CoverDecision): number =>
    zeros.length > 0 ? -degrees[zeros[0]] : degrees[ones[0]];
  return strongest(correlations.filter(({ variables }) => variables.every((v) => v < interior)))
    .map((correlation) => ruleFor(graph, degrees, correlation))
    .sort((a, b) => RULE_PRECEDENCE[a.rule] - RULE_PRECEDENCE[b.rule] || merit(b) - merit(a));
}

function ruleFor(
  { neighbours }: CoverInstance,
  degrees: readonly number[],
  { variables: entry, value }: Correlation,
): CoverDecision {
  const [i, j] = entry;
  const negative = value < -TIE_TOLERANCE;
  if (entry.length === 1) {
    return negative
      ? { rule: "MVC-4", entry, ones: entry, zeros: [] }
      : { rule: "MVC-3", entry, ones: neighbours[i], zeros: entry };
  }
  return negative
    ? { rule: "MVC-1", entry, ones: [degrees[i] > degrees[j] ? i : j], zeros: [] }
    : { rule: "MVC-2", entry, ones: entry, zeros: [] };
}
