import { InputError } from "../../errors.js";
import { Spins } from "../../problems/classical/spins.js";
import type { Instance, Problem } from "../../problems/problem.js";
import { greedyCover } from "../../problems/vertex-cover/greedy.js";
import { bitsOf, type CoverInstance } from "../../problems/vertex-cover/instance.js";
import type { WorkOptions } from "../../work.js";
import { coverLpValues } from "./cover-lp.js";
import { sdpValues } from "./sdp.js";

interface Subject extends Pick<WorkOptions, "onWarning"> {
  readonly problem: Problem;
  readonly instance: Instance;
  /** Whether the instance is a `CoverInstance`. */
  readonly isCover: boolean;
}

/** The classical methods that give each variable a value from 0 to 1. */
export const SOURCES = {
  sdp({ problem, instance, onWarning }: Subject): number[] {
    const cost = problem.cost(instance, false);
    if (cost.terms.some(({ bits }) => bits.length > 2))
      onWarning?.(
        "The warm start sdp leaves out the cost's terms of three or more variables; greedy reads all.",
      );
    return sdpValues(instance.labels.length, cost);
  },

  lp({ problem, instance, isCover }: Subject): number[] {
    if (isCover) return coverLpValues(instance as CoverInstance);
    throw new InputError(
      `The warm start lp is vertex cover's linear relaxation, and ${problem.name} has none.`,
      {
        hint: "Use sdp or greedy.",
      },
    );
  },

  /** For a cover, the baseline of that name. Otherwise single flips from all zeros, for as long as one lowers the cost. */
  greedy({ problem, instance, isCover }: Subject): number[] {
    if (isCover) return bitsOf(instance as CoverInstance, greedyCover(instance as CoverInstance));
    const spins = new Spins(instance.labels.length, problem.cost(instance, false));
    spins.values.fill(1);
    while (spins.descend());
    return Array.from(spins.values, (z) => (1 - z) / 2);
  },
};

export type SourceName = keyof typeof SOURCES;
export const SOURCE_NAMES = Object.keys(SOURCES) as SourceName[];
export const DEFAULT_SOURCE: SourceName = "sdp";
