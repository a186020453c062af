// The library's calls. Each has overloads, so that vertex cover with the built-in mixers keeps its exact types.

import type { EnergyLandscape } from "../backend.js";
import {
  type CompareOptions,
  type CompareStepsOptions,
  compareInstance,
  compareInstanceSteps,
} from "../compare/compare.js";
import type * as compared from "../compare/comparison.js";
import type { Graph } from "../graph/indexed-graph.js";
import { GRID_RULES } from "../landscape/grid.js";
import type { Ansatz } from "../mixers/ansatz.js";
import type { Mixer } from "../mixers/mixer.js";
import type { MixerName, ProblemName } from "../options/built-in.js";
import { measuringBackend } from "../options/dephased.js";
import type { MitigationNames } from "../options/names.js";
import type {
  AnsatzOptions,
  CircuitSettings,
  CorrelationOptions,
  Extended,
  Extensions,
  SolveOptions,
} from "../options/options.js";
import { circuitSettings, mixerOf, problemOf, SETTING_NAMES } from "../options/settings.js";
import { partsOf } from "../options/setup.js";
import { type Call, warnOfUnusedOptions } from "../options/unused.js";
import { checkOptionNames } from "../options/validators.js";
import type { Qubo } from "../problems/ising/qubo.js";
import type { Formula } from "../problems/max-2-sat/formula.js";
import type { Instance, Problem, Rules } from "../problems/problem.js";
import type { CoverProblem } from "../problems/vertex-cover/problems.js";
import type { CoverRule } from "../problems/vertex-cover/rules.js";
import { ansatzOf } from "../solve/circuits.js";
import type { SolverStep } from "../solve/steps.js";
import type { WorkOptions } from "../work.js";
import { type Correlations, correlationsOfInstance } from "./correlations.js";
import type { MeasuredAs, Step } from "./cover-steps.js";
import { warnOfClassicalWork } from "./credit.js";
import {
  exactOnly,
  type Landscape,
  type LandscapeOptions,
  landscapeOfInstance,
  NOT_FOR_LANDSCAPES,
} from "./landscape.js";
import type { AnyResult, CoverSettings, Solution, SolveResult } from "./results.js";
import { type AnyStep, type StepListener, solveInstance } from "./solve.js";

/** One list for all, so that one object of options can serve several calls. */
const NAMES = [
  ...SETTING_NAMES,
  ...["backend", "trainer", "backends", "exact", "signal", "onProgress", "onWarning", "onNote", "onStep"],
];

/** A graph, or what another built-in problem takes, or what your own `Problem<Input>` does. */
export type InputOf<Input> = Graph | Qubo | Formula | Input;

/** Options that name a problem other than the covers. */
export type WithProblem<Options, Input = unknown> = Extended<Options, SolverStep> & {
  readonly problem: Exclude<ProblemName, CoverProblem> | Problem<Input>;
};

/** Options for a cover, with your own mixer or rules, or with a mixer, an order or a mitigation of `Extensions`. */
export type WithOwnPart<Options> = Extended<Options, Step<string>> & { readonly problem?: CoverProblem } & (
    | { readonly mixer: Mixer | "warm-start" }
    | { readonly rules: Rules }
    | Required<Pick<Extensions, "mixerOrder">>
    | Required<Pick<Extensions, "mitigate">>
  );

/** `Value` with the names that vertex cover's own rules and the built-in mixers have. */
type BuiltIn<Value> = {
  [Key in keyof Value]: Key extends "rule"
    ? CoverRule
    : Key extends "mixer"
      ? MixerName
      : Key extends "mitigation"
        ? readonly MitigationNames[]
        : BuiltIn<Value[Key]>;
};

export type Comparison = BuiltIn<compared.Comparison>;
export type RunComparison = BuiltIn<compared.RunComparison>;
export type CorrelationsResult = Omit<Correlations<CoverSettings<CircuitSettings>>, "mitigation"> &
  MeasuredAs<never>;

export interface GraphAnsatz extends Ansatz {
  /** The vertex, or variable, of each qubit and result bit. */
  readonly vertices: readonly string[];
}

function instanceFor(
  call: Call,
  input: unknown,
  options: Extended<Partial<SolveOptions>>,
  names = NAMES,
): Instance {
  warnOfUnusedOptions(call, checkOptionNames(names, options));
  return problemOf(options).instanceOf(input);
}

const listenerOf = ({ onStep }: Extended<object, never>): StepListener | undefined =>
  onStep && ((step: AnyStep, { outcome }) => onStep(step as never, outcome));

// The first overload is repeated last: a call takes the first that fits, and `Parameters<typeof solve>` the last.

/** Finds a good answer, and sets it beside the optimum and classical baselines. */
export function solve(graph: Graph, options: SolveOptions): Promise<SolveResult>;
export function solve<Input>(
  input: InputOf<Input>,
  options: WithProblem<SolveOptions, Input>,
): Promise<Solution>;
export function solve(graph: Graph, options: WithOwnPart<SolveOptions>): Promise<SolveResult<string>>;
export function solve(graph: Graph, options: SolveOptions): Promise<SolveResult>;
export async function solve(input: unknown, options: Extended<SolveOptions>): Promise<AnyResult> {
  const result = await solveInstance(instanceFor("solve", input, options), options, listenerOf(options));
  warnOfClassicalWork(result, options);
  return result;
}

/** The one- and two-point correlations of the input's circuit, at the given angles or at trained ones. */
export function correlations(graph: Graph, options: CorrelationOptions): Promise<CorrelationsResult>;
export function correlations(input: unknown, options: Extended<CorrelationOptions>): Promise<Correlations>;
export function correlations(graph: Graph, options: CorrelationOptions): Promise<CorrelationsResult>;
export async function correlations(
  input: unknown,
  options: Extended<CorrelationOptions>,
): Promise<Correlations> {
  return correlationsOfInstance(instanceFor("correlations", input, options), options);
}

/** Runs the input's circuit on each backend, and sets the results beside the exact values. */
export function compare(graph: Graph, options: CompareOptions): Promise<Comparison>;
export function compare(input: unknown, options: Extended<CompareOptions>): Promise<compared.Comparison>;
export function compare(graph: Graph, options: CompareOptions): Promise<Comparison>;
export async function compare(
  input: unknown,
  options: Extended<CompareOptions>,
): Promise<compared.Comparison> {
  return compareInstance(instanceFor("compare", input, options), options);
}

/** As `compare`, for every step that QIRO takes on exact values. */
export function compareSteps(graph: Graph, options: CompareStepsOptions): Promise<RunComparison>;
export function compareSteps(
  input: unknown,
  options: Extended<CompareStepsOptions, AnyStep>,
): Promise<compared.RunComparison>;
export function compareSteps(graph: Graph, options: CompareStepsOptions): Promise<RunComparison>;
export async function compareSteps(
  input: unknown,
  options: Extended<CompareStepsOptions>,
): Promise<compared.RunComparison> {
  return compareInstanceSteps(instanceFor("compareSteps", input, options), options, listenerOf(options));
}

type AnsatzCallOptions = AnsatzOptions & Pick<WorkOptions, "onWarning">;

/** The input's QAOA circuit with its angles left free, ready to compile, bind or export. */
export function ansatzFor(
  input: unknown,
  options: Omit<AnsatzCallOptions, keyof Extensions> & Extensions,
): GraphAnsatz;
export function ansatzFor(graph: Graph, options?: AnsatzCallOptions): GraphAnsatz;
export function ansatzFor(input: unknown, options: Extended<AnsatzCallOptions> = {}): GraphAnsatz {
  const instance = instanceFor("ansatzFor", input, options, [...SETTING_NAMES, "onWarning", "onNote"]);
  const parts = partsOf(instance, circuitSettings(options, instance), options);
  return { ...ansatzOf(instance, parts), vertices: instance.labels };
}

/** The expected cost of the input's circuit, as a function of its angles: gammas, then betas. */
export async function energyLandscape(
  input: unknown,
  options: Omit<AnsatzOptions, keyof Extensions> &
    Extensions &
    WorkOptions &
    Pick<CorrelationOptions, "backend">,
): Promise<EnergyLandscape> {
  const { backend, signal, onProgress, dephased, ...ansatzOptions }: Extended<CorrelationOptions> =
    checkOptionNames(NAMES, options);
  const { circuit, cost } = ansatzFor(input, ansatzOptions);
  const settings = circuitSettings({ ...ansatzOptions, dephased });
  const mixer = mixerOf(options, settings.mixer, settings.mixerOrder);
  const exact = exactOnly(measuringBackend(exactOnly(backend), { settings, mixer }));
  return exact.landscape(circuit, cost, { signal, onProgress, onWarning: options.onWarning });
}

/** The energy on a grid of γ and β, and the path that training takes over it. */
export async function landscape(input: unknown, options: LandscapeOptions): Promise<Landscape> {
  const names = [
    ...NAMES.filter((name) => !NOT_FOR_LANDSCAPES.some((own) => own === name)),
    ...Object.keys(GRID_RULES),
  ];
  return landscapeOfInstance(instanceFor("correlations", input, options, names), options);
}
