import { programCut } from "./cut-program.js";
import type { LightestCut } from "./cut-proof.js";
import { searchCut } from "./cut-search.js";
import type { Sides, SignedCut } from "./signed-cut.js";

/**
 * From timing `searchCut` and `programCut` on random cuts, formulas and QUBOs of 25 to 100 variables. Up to `always`
 * the search wins or takes a moment; past `ever` it has no chance.
 */
const SEARCH_ORDER = { always: 44, ever: 64 };
/** Between the two, HiGHS either ends almost at once, where its relaxation is tight, or is the slower by far. */
const HIGHS_SHARE = 0.15;

/** Chooses the solver, and blocks its thread for up to `seconds`. */
export async function lightestCut(
  cut: SignedCut,
  seconds: number,
  start?: Sides,
): Promise<LightestCut & { method: string }> {
  const search = (limit: number) => ({ ...searchCut(cut, limit, start), method: "branch and bound" });
  const program = async (limit: number) => ({ ...(await programCut(cut, limit, start)), method: "HiGHS" });
  if (cut.order <= SEARCH_ORDER.always) return search(seconds);
  if (cut.order > SEARCH_ORDER.ever) return program(seconds);
  const deadline = performance.now() + 1000 * seconds;
  const programmed = await program(HIGHS_SHARE * seconds);
  if (programmed.sides) return programmed;
  const searched = search((deadline - performance.now()) / 1000);
  return searched.sides || searched.bound > programmed.bound ? searched : programmed;
}
