import { largest, sum } from "../arrays.js";
import type { Backend } from "../backend.js";
import { InputError } from "../errors.js";
import { checkBackend, problemOf } from "../options/settings.js";
import { onceEach } from "../options/unused.js";
import { checkOptionNames, checkOptions, refuseIf } from "../options/validators.js";
import type { WorkOptions } from "../work.js";
import { type Case, caseOf, checkSize, SWEEP_RULES, type Sweep, sweepCases } from "./cases.js";
import { type AnyStudy, type Study, studyOf } from "./document.js";
import { performHere } from "./perform.js";
import { planOf, tasksOf } from "./plan.js";
import { Results } from "./results.js";
import { PASSED_ON, type StudyChoices, settingsOf, unusedSettings } from "./settings.js";

export interface StudyOptions extends StudyChoices, Sweep, WorkOptions {
  /** Graphs, or what the problem takes, by name. Default: a sweep of random graphs. */
  readonly inputs?: Readonly<Record<string, unknown>>;
  readonly backend: Backend;
  /** A backend with a `landscape`, which trains the angles. Default: `backend`. */
  readonly trainer?: Backend;
}

const NAMES = [
  ...[...PASSED_ON, ...Object.keys(SWEEP_RULES), "inputs", "algorithms", "mixers", "depths", "noiseScale"],
  ...["backend", "trainer", "signal", "onProgress", "onWarning"],
];

/** Runs every algorithm, mixer and depth on every input, in this thread, and compares them. */
export function study(
  options: StudyOptions & ({ readonly dephased: true } | Required<Pick<StudyOptions, "noiseScale">>),
): Promise<AnyStudy>;
export function study(options: StudyOptions): Promise<Study>;
export async function study(options: StudyOptions): Promise<AnyStudy> {
  const { trainer, signal, onProgress } = checkOptionNames(NAMES, options);
  const backend = checkBackend(options.backend);
  const graphs = casesOf(options);
  const settings = settingsOf(
    options,
    { backend: backend.name },
    largest(graphs.map(({ vertices }) => vertices.length)),
  );
  refuseIf(
    settings.noiseScale && !backend.withNoiseScale,
    `The backend ${backend.name} has no noise that can be scaled.`,
    "Use samplingBackend(noisyProvider(target)), or leave noiseScale out.",
  );
  const work = { signal, onWarning: onceEach(options.onWarning) };
  for (const [name, reason] of unusedSettings(settings, options))
    work.onWarning(`The option ${name} has no effect ${reason}.`);
  const plan = planOf(settings, graphs);
  const [tasks, results] = [tasksOf(plan), new Results()];
  let done = 0;
  await performHere(
    tasks,
    { settings, own: options, backend, trainer, work },
    !backend.landscape,
    (result) => {
      results.add(result);
      onProgress?.({ message: "Solving", done: ++done, total: tasks.length });
    },
  );
  return studyOf(plan, results);
}

function casesOf(options: StudyOptions): Case[] {
  const [problem, sweep] = [problemOf(options), checkOptions(SWEEP_RULES, options)];
  if (!options.inputs) return sweepCases(sweep, problem);
  const inputs = Object.entries(options.inputs);
  if (inputs.length === 0 || Object.keys(sweep).length > 0)
    throw new InputError("A study needs either inputs, one or more, or the options of a sweep.", {
      hint: "Give one of the two.",
    });
  const cases = inputs.map(([name, input]) => caseOf(name, input, problem));
  checkSize(cases.length, sum(cases.map(({ vertices, edges }) => vertices.length + edges.length)));
  return cases;
}
