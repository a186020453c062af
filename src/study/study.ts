import { largest, sum } from "../arrays.js";
import type { Backend } from "../backend.js";
import { InputError } from "../errors.js";
import { checkBackend, problemOf } from "../options/settings.js";
import { onceEach } from "../options/unused.js";
import { checkOptionNames, checkOptions, flag, integer, listOf, numberRule } from "../options/validators.js";
import type { WorkOptions } from "../work.js";
import { type Case, caseOf, checkSize, PAPER_SWEEP, type Sweep, sweepCases } from "./cases.js";
import { type Study, studyOf } from "./document.js";
import { performHere } from "./perform.js";
import { tasksOf } from "./plan.js";
import { Results } from "./results.js";
import { PASSED_ON, type StudyChoices, settingsOf, unusedSettings } from "./settings.js";

export interface StudyOptions extends StudyChoices, Partial<Sweep>, WorkOptions {
  /** Graphs, or what the problem takes, by name. Default: a sweep of random graphs. */
  readonly inputs?: Readonly<Record<string, unknown>>;
  readonly backend: Backend;
  /** A backend with a `landscape`, which trains the angles. Default: `backend`. */
  readonly trainer?: Backend;
}

const SWEEP_RULES = {
  sizes: listOf(integer(2), 1),
  densities: listOf(
    numberRule("a number from 0 to 1", (value) => value >= 0 && value <= 1),
    1,
  ),
  seeds: listOf(integer(0), 1),
  keepIsolated: flag,
};

const NAMES = [
  ...[...PASSED_ON, ...Object.keys(SWEEP_RULES), "inputs", "algorithms", "mixers", "depths"],
  ...["backend", "trainer", "signal", "onProgress", "onWarning"],
];

/** Runs every algorithm, mixer and depth on every input, in this thread, and compares them. */
export async function study(options: StudyOptions): Promise<Study> {
  const { trainer, signal, onProgress } = checkOptionNames(NAMES, options);
  const backend = checkBackend(options.backend);
  const graphs = casesOf(options);
  const settings = settingsOf(
    options,
    { backend: backend.name },
    largest(graphs.map(({ vertices }) => vertices.length)),
  );
  const work = { signal, onWarning: onceEach(options.onWarning) };
  for (const [name, reason] of unusedSettings(settings, options))
    work.onWarning(`The option ${name} has no effect ${reason}.`);
  const plan = { settings, graphs };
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
  if (!options.inputs) return sweepCases({ ...PAPER_SWEEP, ...sweep }, problem);
  const inputs = Object.entries(options.inputs);
  if (inputs.length === 0 || Object.keys(sweep).length > 0)
    throw new InputError("A study needs either inputs, one or more, or the options of a sweep.", {
      hint: "Give one of the two.",
    });
  const cases = inputs.map(([name, input]) => caseOf(name, input, problem));
  checkSize(cases.length, sum(cases.map(({ vertices, edges }) => vertices.length + edges.length)));
  return cases;
}
