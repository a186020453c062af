import type { WorkOptions } from "../work.js";
import { isCoverProblem } from "./built-in.js";
import type { Extended, SolveOptions } from "./options.js";
import { TRAINING } from "./training.js";
import { refuseIf } from "./validators.js";

export type Call = "solve" | "correlations" | "compare" | "compareSteps" | "ansatzFor";

/** An option that was given, and why it changes nothing: the words after "has no effect". */
export type Unused = readonly [name: string, reason: string];

const MEASURING = ["gammas", "betas", "shots", "mitigate"];
const PATH = ["split", "maxQubits", "maxTwoQubitGates", "reductions", "onStep"];
const SEARCH = ["backtrack", "backtrackBudget", "cutoff", "randomCorrelations"];
/** These change what stands beside an answer, and no circuit. */
export const BASELINE_OPTIONS = ["optimumSeconds", "annealingSweeps"];
const SOLVING = [...PATH, ...SEARCH, "algorithm", ...BASELINE_OPTIONS];
const ONE_BACKEND = ["backend", "trainer"];
const COMPARING = ["backends", "exact"];

/** What each call accepts, so that one object of options can serve them all, and does not read. */
const UNREAD: Readonly<Record<Call, readonly string[]>> = {
  solve: COMPARING,
  correlations: [...COMPARING, ...SOLVING, "rules"],
  compare: [...ONE_BACKEND, ...PATH, ...SEARCH, ...BASELINE_OPTIONS],
  compareSteps: [...ONE_BACKEND, ...BASELINE_OPTIONS],
  ansatzFor: [...SOLVING, ...TRAINING, "shots", "mitigate", "seed", "rules", "dephased"],
};

/** The options that are valid, but have no effect in this call or beside the others. */
export function unusedOptions(call: Call, options: Extended<Partial<SolveOptions>>): Unused[] {
  const isCover = isCoverProblem(options.problem);
  const { algorithm = "qiro", mixer = algorithm === "rqaoa" || !isCover ? "x" : "bitflip" } = options;
  const isSolve = call === "solve";
  const rules: readonly (readonly [applies: unknown, names: readonly string[], reason: string])[] = [
    [true, UNREAD[call], `in ${call}`],
    [
      !isSolve && call !== "compareSteps" && isCover && options.problem !== "vertex-cover",
      ["problem"],
      `in ${call}, whose circuit is that of the graph's vertex cover`,
    ],
    [!isCover, ["penalty"], "outside vertex cover"],
    [typeof mixer === "object", ["mixerOrder"], "with your own mixer"],
    [!isSolve && algorithm === "qiro", ["algorithm"], `in ${call}`],
    [
      call === "ansatzFor",
      ["gammas", "betas"],
      "on the angles, which ansatzFor leaves free; bindCircuit sets them",
    ],
    [
      isSolve && options.randomCorrelations,
      [...TRAINING, ...MEASURING],
      "with random correlations, as no circuit runs",
    ],
    [
      options.gammas,
      options.split === "cones" ? TRAINING : [...TRAINING, "trainer"],
      "when the angles are given, as nothing is trained",
    ],
    [mixer === "x", ["mixerOrder"], "with the X mixer, whose rotations commute"],
    [mixer === "warm-start", ["mixerOrder"], "with the warm-start mixer, whose rotations commute"],
    [mixer !== "warm-start", ["warmStart", "epsilon"], "without the mixer warm-start"],
    [options.backtrack === false, ["backtrackBudget"], "while backtracking is off"],
    [isSolve && algorithm !== "qiro", ["reductions"], "outside QIRO"],
  ];
  const unused = new Map<string, string>();
  for (const [, names, reason] of rules.filter(([applies]) => applies)) {
    for (const name of names)
      if (options[name as keyof SolveOptions] !== undefined && !unused.has(name)) unused.set(name, reason);
  }
  return [...unused];
}

export function warnOfUnusedOptions(call: Call, options: Extended<Partial<SolveOptions>>): void {
  // A warning would not do: the result's settings would call coherent values dephased.
  refuseIf(
    options.dephased && (call === "compare" || call === "compareSteps"),
    `The option dephased is not for ${call}, which sets devices beside the coherent circuit.`,
    "Call correlations or solve with it and without.",
  );
  for (const [name, reason] of unusedOptions(call, options))
    options.onWarning?.(`The option ${name} has no effect ${reason}.`);
}

/** The command line's name for an option. */
export const flagOf = (option: string, value?: unknown): string =>
  `--${value === false ? "no-" : ""}${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

/** A run has many circuits, and the same advice holds for most of them. */
export function onceEach(onWarning: WorkOptions["onWarning"]): (message: string) => void {
  const given = new Set<string>();
  return (message) => {
    if (!given.has(message)) onWarning?.(message);
    given.add(message);
  };
}
