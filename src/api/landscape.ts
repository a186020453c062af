import type { Backend, EnergyLandscape } from "../backend.js";
import { Choices } from "../choices.js";
import { InputError, TooLargeError } from "../errors.js";
import {
  checkWork,
  defaultBetaRange,
  defaultGammaRange,
  evenlySpaced,
  GRID_RULES,
  type GridOptions,
  gridSize,
  warnIfCoarse,
  widenedTo,
} from "../landscape/grid.js";
import { Plane } from "../landscape/plane.js";
import { type Grid, type LandscapePoint, type MarkedPoint, Surface } from "../landscape/surface.js";
import type { Angles } from "../mixers/ansatz.js";
import type { CircuitSettings, CorrelationOptions, Extended } from "../options/options.js";
import { circuitSettings } from "../options/settings.js";
import { type Setup, setUp } from "../options/setup.js";
import { trainingOf } from "../options/training-of.js";
import { checkOptions, refuseIf } from "../options/validators.js";
import type { Instance } from "../problems/problem.js";
import type { QaoaCircuit } from "../solve/circuits.js";
import { assessTraining } from "../training/ansatz-part.js";
import { trainedLandscape } from "../training/local-training.js";
import type { Training } from "../training/training.js";
import { wholeCircuit } from "./correlations.js";
import { type WarmStartSummary, warmStartOf } from "./warm-start.js";

/** A landscape is exact and has its own angles, so these options of `correlations` mean nothing to it. */
export const NOT_FOR_LANDSCAPES = [
  "gammas",
  "betas",
  "trainOn",
  "trainer",
  "shots",
  "mitigate",
  "dephased",
] as const;

/** `backend` must give exact values, and `depth` is 1 by default. */
export type LandscapeOptions = Omit<Extended<CorrelationOptions>, (typeof NOT_FOR_LANDSCAPES)[number]> &
  GridOptions;

/** Plain JSON. With `settings.cvar`, every energy is the mean cost of that best share of the shots. */
export interface Landscape extends Grid {
  /** The point (γ, β) stands for the angles γ · `ramp.gammas` and β · `ramp.betas`. At depth 1 both are `[1]`. */
  readonly ramp: Angles;
  /** False where the energy is the same along γ, as with one layer of the bit-flip mixer. */
  readonly dependsOnGamma: boolean;
  /** The lowest point of the grid. */
  readonly lowest: MarkedPoint;
  /** Each evaluation of training, in order. Each start has its own `descent`, from 0. */
  readonly path: readonly (LandscapePoint & { readonly descent: number })[];
  /** Where training ended. */
  readonly trained: MarkedPoint;
  /** The angles that would run. The bit-flip mixer's ramp moves them away from `trained` on purpose. */
  readonly run: MarkedPoint;
  readonly qubits: number;
  readonly backend: string;
  readonly warmStart?: WarmStartSummary;
  readonly settings: CircuitSettings;
}

export async function landscapeOfInstance(instance: Instance, given: LandscapeOptions): Promise<Landscape> {
  const asked = checkOptions(GRID_RULES, given);
  const size = gridSize(asked);
  const options = inOnePlane(given);
  const setup = await setUp("landscape", instance, circuitSettings(options, instance), options);
  const circuit = wholeCircuit(instance, setup);
  const energies = await energiesOf(circuit, size, setup, options);
  const training = trainingOf(instance, setup, options);
  const values = await training.anglesFor(circuit, new Choices());
  const { space, end } = training.last as NonNullable<Training["last"]>;
  const plane = new Plane(space);
  const surface = new Surface(energies, plane, space.scale);
  const path = training.trace.points.map(({ angles, ...point }) => ({
    ...plane.positionOf(angles),
    ...point,
  }));
  const trained = await surface.pointAt(plane.positionOf(space.anglesAt(end)));
  const run = await surface.pointAt(plane.positionOf(values));
  const shown = [path[0], trained, run];
  const {
    gammaRange = widenedTo(defaultGammaRange(circuit.ansatz.cost, space.scale), shown, "gamma"),
    betaRange = widenedTo(defaultBetaRange(await surface.isEvenInBeta()), shown, "beta"),
  } = asked;
  const grid = await surface.on(
    evenlySpaced(gammaRange, size[0]),
    evenlySpaced(betaRange, size[1]),
    setup.work,
  );
  const dependsOnGamma = await surface.dependsOnGamma(grid);
  if (dependsOnGamma) warnIfCoarse(grid.gammas, space.scale, setup.work);
  return {
    ...grid,
    ramp: plane.shape,
    dependsOnGamma,
    lowest: await surface.lowestOf(grid),
    ...{ path, trained, run },
    qubits: instance.labels.length,
    backend: options.backend.name,
    ...warmStartOf(instance, setup, options),
    settings: setup.settings,
  };
}

/** Only a backend that computes exact values has landscapes. */
export function exactOnly(backend: Backend | undefined): Backend & Required<Pick<Backend, "landscape">> {
  if (backend?.landscape) return backend as ReturnType<typeof exactOnly>;
  throw new InputError("A landscape needs a backend that gives exact values.", {
    hint: "Pass backend: exactBackend().",
  });
}

/** A path through more than two angles could only be projected on the surface, and its energies would not be those drawn. */
function inOnePlane(options: LandscapeOptions): LandscapeOptions {
  const { depth = 1, schedule, layerwise, startGammas } = options;
  if (depth === 1) return { ...options, depth };
  refuseIf(
    schedule === "free" || layerwise || startGammas,
    "Past one layer, a landscape shows the two heights of a ramp, and training that sets each angle would leave that plane.",
    `Leave out ${schedule === "free" ? "the schedule" : layerwise ? "layerwise training" : "the starting angles"}, or use one layer.`,
  );
  return { ...options, schedule: "ramp" };
}

/** Refuses, before anything is trained, what cannot be drawn. */
async function energiesOf(
  { ansatz, trainedOn }: QaoaCircuit,
  size: readonly [number, number],
  { settings, work }: Setup<CircuitSettings>,
  options: LandscapeOptions,
): Promise<EnergyLandscape> {
  const backend = exactOnly(options.backend);
  const cvar = settings.cvar === 1 ? undefined : settings.cvar;
  refuseIf(
    (trainedOn ?? ansatz).cost.terms.length === 0,
    "No variable that is left to decide changes the cost, so there is nothing to train.",
    "Check the input and its weights.",
  );
  const { refusal, work: workEach = 0 } = await assessTraining(backend, ansatz.circuit, { cvar, work });
  if (refusal !== undefined)
    throw new TooLargeError(refusal, { hint: "Take fewer layers or a smaller instance." });
  checkWork(size, workEach);
  if (trainedOn)
    work.onWarning?.(
      `Training leaves out ${ansatz.circuit.qubitCount - trainedOn.circuit.qubitCount} of the qubits, which are forced or have no effect. The path has the energies of the others, and need not end at this surface's minimum.`,
    );
  return trainedLandscape(backend, ansatz, { cvar, work });
}
