import type { Choices } from "../choices.js";
import type { CircuitSettings } from "../options/options.js";
import { applyReduction, type Reduction, reduce } from "../problems/vertex-cover/reductions.js";
import type { ResidualGraph } from "../problems/vertex-cover/residual-graph.js";
import type { Part } from "../problems/vertex-cover/windows.js";
import type { PlannedPart } from "./planner.js";
import { graphProbe } from "./runner.js";

/** Applies the reductions that came before this round when it was first run, or else today's. */
export async function keptReductions(
  residual: ResidualGraph,
  changed: Set<number>,
  choices: Choices | undefined,
): Promise<Iterable<Reduction>> {
  if (!choices) return reduce(residual, changed);
  const earlier = choices.earlier<Reduction[]>("reductions");
  if (!earlier) return choices.keep("reductions", [...reduce(residual, changed)]);
  for (const reduction of earlier) applyReduction(residual, reduction);
  changed.clear();
  return earlier;
}

/**
 * The parts that this round first measured, or else those planned now. The planner is asked either way, so
 * that it goes on from the state that an unbroken run would have left it in.
 */
export async function keptParts(
  planned: readonly PlannedPart[],
  settings: CircuitSettings,
  choices: Choices | undefined,
): Promise<readonly PlannedPart[]> {
  if (!choices) return planned;
  const today = planned.map(({ probe: _, ...part }): Part => part);
  const parts = await choices.keep("parts", today);
  if (parts === today) return planned;
  return parts.map((part) => ({ ...part, probe: graphProbe(part.graph, settings, part.order) }));
}
