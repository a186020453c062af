import { range } from "../arrays.js";
import { deriveSeed, Random } from "../random.js";
import { interpolated, padded } from "./layers.js";
import { cobyla } from "./optimisers/cobyla.js";
import type { Minimum } from "./optimisers/objective.js";
import { type BatchObjective, spsa } from "./optimisers/spsa.js";
import type { SearchSpace, Values } from "./schedules.js";
import type { TrainingSettings } from "./settings.js";
import type { Trace } from "./trace.js";

/** COBYLA's first trust radius: SciPy's default from random angles, and less from a good start. */
const FIRST_STEP = { fromScratch: 1, refining: 0.3 };

/** One circuit's training, at one depth. */
export interface Search {
  readonly settings: TrainingSettings;
  readonly space: SearchSpace;
  readonly seed: number;
  readonly trace: Trace;
}

/** Those of a circuit's first search. It begins where that of the circuit before ended, or else at the given angles. */
export function firstStarts(search: Search, earlierEnd?: Values, layers = search.settings.depth): Values[] {
  const { space, settings } = search;
  const { startingAngles, depth } = settings;
  const given = startingAngles && space.pointOf(padded(interpolated(startingAngles, layers), depth));
  const isUseful = earlierEnd && (space.suits?.(earlierEnd) ?? true);
  return startsOf(search, isUseful ? earlierEnd : given, space.starts.length);
}

/** Those of a search that follows one of fewer layers, which ended at `point`. */
export function deeperStarts(search: Search, point: Values, layers: number): Values[] {
  return startsOf(search, interpolated(point, layers), search.space.starts.length + 1);
}

/** `first` if there is one, then the space's own starts, then random ones. Gradients are cheap enough for `usual` many. */
function startsOf({ settings, space, seed }: Search, first: Values | undefined, usual: number): Values[] {
  const {
    optimiser,
    startingAngles,
    starts = optimiser === "lbfgs" && !startingAngles ? usual : 1,
  } = settings;
  const known = first ? [first, ...space.starts] : space.starts;
  const random = new Random(deriveSeed(seed, "start"));
  return range(starts).map((i) => known[i] ?? space.randomPoint(random));
}

/** The lowest minimum that the starts lead to. An earlier one stands, unless a later one is clearly lower. */
export async function lowestFrom(
  starts: readonly Values[],
  descend: (start: Values) => Promise<Minimum>,
  { settings, trace }: Search,
  earlier?: Minimum,
): Promise<Minimum> {
  let lowest = earlier;
  for (const [i, start] of starts.entries()) {
    trace.stage.start = [i + 1, starts.length];
    const found = await descend(start);
    if (!lowest || found.value < lowest.value - settings.tolerance) lowest = found;
  }
  return lowest as Minimum;
}

/** COBYLA or SPSA, on a function of the angles. The minimum's value is in units of the cost's scale. */
export async function descendWithoutGradients(
  { settings, space, seed, trace }: Search,
  energies: BatchObjective,
  start: Values,
  maxEvaluations = settings.maxEvaluations,
): Promise<Minimum> {
  const objective: BatchObjective = async (points) => {
    const angles = points.map(space.anglesAt);
    const values = await energies(angles);
    for (const [i, energy] of values.entries()) trace.add(angles[i], energy);
    return values;
  };
  trace.beginDescent();
  const initialStep = settings.fromScratch ? FIRST_STEP.fromScratch : FIRST_STEP.refining;
  const found = await (settings.optimiser === "spsa"
    ? spsa(objective, start, { maxEvaluations, seed })
    : cobyla(async (point) => (await objective([point]))[0], start, { maxEvaluations, initialStep }));
  return { ...found, value: found.value / space.scale };
}
