import type { Backend, EnergyLandscape } from "../backend.js";
import { InputError } from "../errors.js";
import type { Ansatz } from "../mixers/ansatz.js";
import { deriveSeed, Random } from "../random.js";
import { checkpoint } from "../work.js";
import { ansatzPart, qubitsByNearness } from "./ansatz-part.js";
import { basinHopping } from "./optimisers/basin-hopping.js";
import { cobyla } from "./optimisers/cobyla.js";
import { lbfgs } from "./optimisers/lbfgs.js";
import type { Minimum } from "./optimisers/objective.js";
import { type BatchObjective, spsa } from "./optimisers/spsa.js";
import type { Region, SearchSpace, Values } from "./schedules.js";
import type { TrainingSettings } from "./settings.js";
import type { Trace } from "./trace.js";

/** Training takes about a hundred evaluations, so this much work in each is about a minute. */
const MAX_TRAINING_WORK = 3e8;
/** A part stands in for the whole only roughly, so it is not worth as long. */
const MAX_PART_WORK = 1e7;
/** COBYLA's first trust radius: SciPy's default from random angles, and less from a good start. */
const FIRST_STEP = { fromScratch: 1, refining: 0.3 };
/** In qubits. A circuit this small is always trained whole; the part of a larger one grows from `first` and `second`. */
const PART_SIZE = { alwaysWhole: 16, first: 8, second: 10, growth: 1.15 };
/** What basin hopping may take: multiples of `maxEvaluations`, and work. `npm run bench:training` judges them. */
const HOPPING = { evaluations: 120, work: 1e9 };
/** A gradient takes about this many evaluations' time. */
const GRADIENT_COST = 3;

/** One circuit's training. */
export interface Search {
  readonly settings: TrainingSettings;
  readonly space: SearchSpace;
  readonly seed: number;
  readonly starts: readonly Values[];
  /** Where else to look, once the starts are done. */
  readonly region?: Region;
  readonly trace: Trace;
}

/** COBYLA or SPSA, on a function of the angles. */
export function searchWithoutGradients(
  { settings, space, seed, trace }: Search,
  energies: BatchObjective,
  start: Values,
  maxEvaluations: number,
): Promise<Minimum> {
  const objective: BatchObjective = async (points) => {
    const angles = points.map(space.anglesAt);
    const values = await energies(angles);
    for (const [i, energy] of values.entries()) trace.add(angles[i], energy);
    return values;
  };
  trace.beginDescent();
  if (settings.optimiser === "spsa") return spsa(objective, start, { maxEvaluations, seed });
  const initialStep = settings.fromScratch ? FIRST_STEP.fromScratch : FIRST_STEP.refining;
  return cobyla(async (point) => (await objective([point]))[0], start, { maxEvaluations, initialStep });
}

/** The point of lowest energy that the trainer's simulation leads to. */
export async function trainLocally(ansatz: Ansatz, search: Search): Promise<Values> {
  const { settings, space, seed, starts, region } = search;
  const { maxEvaluations, source, work } = settings;
  const { signal } = work;
  const trainer = "trainer" in source ? source.trainer : undefined;
  if (!trainer?.landscape) {
    throw new InputError("There are no angles, and no backend that can train them locally.", {
      hint: 'Pass trainer: exactBackend(), or trainOn: "backend", or gammas and betas.',
    });
  }
  const { circuit, cost } = await trainablePart(trainer, ansatz, settings);
  const landscape = await trainer.landscape(circuit, cost, work);
  const energies = simulatedEnergies(landscape, search, signal);
  const hasGradients = settings.optimiser === "lbfgs";
  const descend = async (start: Values): Promise<Minimum> => {
    if (hasGradients) return descendByGradients(landscape, search, start, signal);
    const found = await searchWithoutGradients(search, energies, start, maxEvaluations);
    return { ...found, value: found.value / space.scale };
  };
  let best = await descend(starts[0]);
  for (const start of hasGradients ? starts.slice(1) : []) {
    const found = await descend(start);
    if (found.value < best.value - settings.tolerance) best = found;
  }
  if (!region) return best.point;
  const { work: workEach = 0 } = await trainer.assess(circuit, { signal });
  const energyAt = async (point: Values): Promise<number> => (await energies([space.anglesAt(point)]))[0];
  const deepest = await basinHopping(energyAt, descend, best, {
    ...region,
    random: new Random(deriveSeed(seed, "hopping")),
    budget: Math.min(HOPPING.evaluations * maxEvaluations, HOPPING.work / workEach),
    descentCost: hasGradients ? GRADIENT_COST : 1,
  });
  return deepest.point;
}

function descendByGradients(
  landscape: EnergyLandscape,
  { space, settings, trace }: Search,
  start: Values,
  signal: AbortSignal | undefined,
): Promise<Minimum> {
  const evaluate = async (point: Values): Promise<{ energy: number; gradient: number[] }> => {
    await checkpoint(signal);
    const { energy, gradient } = await landscape.energyAndGradient(space.anglesAt(point));
    trace.add(space.anglesAt(point), energy);
    return { energy: energy / space.scale, gradient: space.slopes(gradient).map((x) => x / space.scale) };
  };
  trace.beginDescent();
  return lbfgs(evaluate, start, { maxEvaluations: settings.maxEvaluations, tolerance: settings.tolerance });
}

function simulatedEnergies(
  landscape: EnergyLandscape,
  { settings, seed }: Search,
  signal: AbortSignal | undefined,
): BatchObjective {
  const random = new Random(seed);
  const { shots } = settings.source;
  return async (points) => {
    const energies: number[] = [];
    for (const point of points) {
      await checkpoint(signal);
      energies.push(
        await (shots ? landscape.sampledEnergy(point, shots, random.word()) : landscape.energy(point)),
      );
    }
    return energies;
  };
}

/** Good angles depend on a graph's local structure, so those of a connected part serve for the whole. */
async function trainablePart(
  trainer: Backend,
  ansatz: Ansatz,
  { fromScratch, work: { signal, onWarning } }: TrainingSettings,
): Promise<Ansatz> {
  const fits = async ({ circuit }: Ansatz, maxWork: number): Promise<boolean> => {
    const { refusal, work = 0 } = await trainer.assess(circuit, { signal, maxWork });
    return refusal === undefined && work <= maxWork;
  };
  const { qubitCount } = ansatz.circuit;
  if (qubitCount <= PART_SIZE.alwaysWhole || (await fits(ansatz, fromScratch ? Infinity : MAX_TRAINING_WORK)))
    return ansatz;
  const qubits = qubitsByNearness(ansatz);
  let part = ansatzPart(ansatz, qubits.slice(0, PART_SIZE.first));
  for (let size = PART_SIZE.second; size < qubitCount; size = Math.ceil(PART_SIZE.growth * size)) {
    const larger = ansatzPart(ansatz, qubits.slice(0, size));
    if (!(await fits(larger, MAX_PART_WORK))) break;
    part = larger;
  }
  onWarning?.(
    `The whole circuit is too large to train on ${trainer.name}, so its angles were trained on a connected part of it.`,
  );
  return part;
}
