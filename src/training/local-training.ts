import type { Backend, EnergyLandscape } from "../backend.js";
import { InputError } from "../errors.js";
import type { Ansatz } from "../mixers/ansatz.js";
import { assessTraining, trainablePart } from "./ansatz-part.js";
import { Descents } from "./descents.js";
import { warnOfFlatness } from "./flatness.js";
import { depthsBetween, leadingLayers, padded } from "./layers.js";
import type { Minimum } from "./optimisers/objective.js";
import { searchSpace, type Values } from "./schedules.js";
import { deeperStarts, firstStarts, type Search } from "./search.js";
import type { TrainingSettings } from "./settings.js";

/** Layer by layer takes about a hundred evaluations' time for each layer, so this work times the depth is ten seconds. */
const MAX_LAYERWISE_WORK = 1e8;

type Trainer = Backend & Required<Pick<Backend, "landscape">>;

interface Aims {
  /** Where the training of the circuit before ended. */
  readonly earlierEnd?: Values;
  /** Whether to search the space's whole region, once the starts are done. */
  readonly looksFar: boolean;
}

/** The point of lowest energy that the trainer's simulation leads to. */
export async function trainLocally(
  ansatz: Ansatz,
  search: Search,
  { earlierEnd, looksFar }: Aims,
): Promise<Values> {
  const { settings, trace } = search;
  const trainer = trainerOf(settings);
  const { circuit, cost } = await trainablePart(trainer, ansatz, settings);
  const workEach = async (): Promise<number> => (await assessTraining(trainer, circuit, settings)).work ?? 0;
  const depths = earlierEnd ? [settings.depth] : await depthsToTrain(settings, workEach);
  let best: Minimum | undefined;
  for (const layers of depths) {
    if (depths.length > 1) trace.stage.depth = [layers, settings.depth];
    const here = { ...search, space: searchSpace(ansatz, settings, layers) };
    const landscape = await trainedLandscape(
      trainer,
      { circuit: leadingLayers(circuit, layers), cost },
      settings,
    );
    const descents = new Descents(landscape, here);
    const starts = best ? deeperStarts(here, best.point, layers) : firstStarts(here, earlierEnd, layers);
    // The depth before, with idle layers added, is a candidate too, so that no depth ends above it.
    best = await descents.from(starts, best && { ...best, point: padded(best.point, layers) });
    if (layers < settings.depth) continue;
    if (looksFar && here.space.region)
      best = await descents.beyond(best, here.space.region, await workEach());
    if (!earlierEnd) await warnOfFlatness(landscape, here, best);
  }
  return (best as Minimum).point;
}

async function depthsToTrain(settings: TrainingSettings, workEach: () => Promise<number>): Promise<number[]> {
  const { schedule, optimiser, mixer, depth, startingAngles } = settings;
  // The X mixer's own starts do as well, in a fraction of the time.
  const gains = schedule === "free" && optimiser === "lbfgs" && mixer.keepsTo !== undefined;
  const grows = settings.layerwise ?? (gains && depth * (await workEach()) <= MAX_LAYERWISE_WORK);
  return grows ? depthsBetween(startingAngles ? startingAngles.length / 2 : 1, depth) : [depth];
}

function trainerOf({ source }: TrainingSettings): Trainer {
  const trainer = "trainer" in source ? source.trainer : undefined;
  if (trainer?.landscape) return trainer as Trainer;
  throw new InputError("There are no angles, and no backend that can train them locally.", {
    hint: 'Pass trainer: exactBackend(), or trainOn: "backend", or gammas and betas.',
  });
}

/** The function that training lowers. */
export async function trainedLandscape(
  trainer: Trainer,
  { circuit, cost }: Ansatz,
  { cvar, work }: Pick<TrainingSettings, "cvar" | "work">,
): Promise<EnergyLandscape> {
  const landscape = await trainer.landscape(circuit, cost, work);
  if (cvar === undefined) return landscape;
  if (landscape.cvar) return landscape.cvar(cvar);
  throw new InputError(`The backend ${trainer.name} gives mean energies, and no CVaR to train on.`, {
    hint: 'Pass trainer: exactBackend(), or trainOn: "backend", or leave cvar out.',
  });
}
