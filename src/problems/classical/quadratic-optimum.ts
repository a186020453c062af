import { checkpoint } from "../../work.js";
import type { Qubo } from "../ising/qubo.js";
import type { Optimum, OptimumOptions } from "../problem.js";
import { lightestCut } from "./lightest-cut.js";
import { asCut } from "./signed-cut.js";
import { solveInThread } from "./solver-thread.js";

/** Over ten times the terms of random problems that are already out of reach. With more, no proof is tried. */
export const MAX_QUADRATIC_TERMS = 20_000;
/** So few variables can be searched however often their terms repeat, up to what is quick to add. */
const FEW_VARIABLES = { count: 64, maxTerms: 200_000 };
/** Up to here the search takes about as long as starting a thread for it would. */
const MAX_ORDER_IN_THREAD = 24;

/**
 * The minimum of a QUBO or an Ising model, proved in exact arithmetic on the coefficients as given; the bound is
 * rounded down. A long search runs in its own thread, and ends at once on abort.
 */
export async function quadraticMinimum(qubo: Qubo, options: OptimumOptions): Promise<Optimum> {
  const { labels, terms, offset = 0 } = qubo;
  await checkpoint(options.signal);
  const maxTerms = labels.length <= FEW_VARIABLES.count ? FEW_VARIABLES.maxTerms : MAX_QUADRATIC_TERMS;
  if (terms.length > maxTerms) return { bound: null };
  if (!Number.isFinite(offset) || !terms.every(([, , value]) => Number.isFinite(value)))
    return { bound: null };

  const { cut, sidesOf, bitsOf, energyBound } = asCut(qubo);
  const args: Parameters<typeof lightestCut> = [
    cut,
    options.seconds,
    options.start && sidesOf(options.start),
  ];
  const call = { run: lightestCut, module: "src/problems/classical/lightest-cut.js", args };
  const found = await (cut.order <= MAX_ORDER_IN_THREAD
    ? lightestCut(...args)
    : solveInThread(call, options));
  if (!found) return { bound: null };
  const bound = energyBound(found.bound);
  return {
    ...(found.sides && { bits: bitsOf(found.sides) }),
    bound: Number.isFinite(bound) ? bound : null,
    method: found.method,
  };
}
