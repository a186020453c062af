import { type AnyResult, isCoverResult, solverSteps } from "../../src/api/results.js";
import { largest } from "../../src/arrays.js";
import { isMeasured, type Measured, replaySteps } from "../../src/solve/steps.js";
import { weightText } from "../../src/text/numbers.js";
import { counted } from "../../src/text/printable.js";
import { interferenceFact } from "./interference.js";
import { variableCount } from "./labels.js";
import type { Fact } from "./layout.js";
import {
  describeBackend,
  describeCircuit,
  describeCircuitCount,
  mitigationText,
  windowChoices,
} from "./measurement.js";

export const measuredSteps = (result: AnyResult): Measured[] => solverSteps(result).filter(isMeasured);

/** What the steps that are not classical acted on. */
export function evidenceName({ settings }: AnyResult): string {
  if (settings.randomCorrelations) return "random numbers";
  if (settings.algorithm === "qaoa")
    return `the ${settings.dephased ? "classical control's " : ""}most frequent shot`;
  return settings.dephased ? "the classical control's correlations" : "correlations";
}

function describeAlgorithm({ settings, problem, windowed, reduced, backtracking }: AnyResult): string {
  const extras = [
    settings.dephased && "as a classical control",
    problem === "clique" && "covering the complement graph",
    windowed && "on windows of the graph",
    settings.split === "cones" &&
      `on light cones${settings.randomCorrelations ? "" : ", at angles that are held"}`,
    reduced && "with exact reductions",
    backtracking &&
      `with backtracking (${counted(backtracking.trials, "trial")}, from ${weightText(backtracking.firstWeight)})`,
  ];
  return [settings.algorithm.toUpperCase(), ...extras.filter(Boolean)].join(", ");
}

function describeDecided(result: AnyResult): string {
  const { correlations, classical } = result.decidedBy;
  const placing = [...replaySteps(solverSteps(result)).values()].map(({ step }) => step);
  const [reduced, reversed] = ["reduction", "backtrack"].map(
    (kind) => placing.filter((step) => step.kind === kind).length,
  );
  const tied = placing.filter(isMeasured).length - correlations;
  const shares = [
    [reduced, "by exact rules"],
    [reversed, "by reversing a decision"],
    [tied, "on a correlation of 0"],
    [
      classical - reduced - reversed - tied,
      isCoverResult(result) ? "left with no edge" : "left with no effect",
    ],
  ].flatMap(([count, how]) => (count ? `${count.toLocaleString("en-US")} ${how}` : []));
  const detail = shares.length > 0 ? ` (${shares.join(", ")})` : "";
  return `${variableCount(correlations, isCoverResult(result))} by ${evidenceName(result)}, ${classical.toLocaleString("en-US")} ${result.settings.dephased ? "by rule" : "classically"}${detail}`;
}

function circuitFacts(result: AnyResult): Fact[] {
  const { settings, windowed } = result;
  const measured = measuredSteps(result);
  if (settings.randomCorrelations) return [["Backend", "none: random numbers stood in for the correlations"]];
  if (measured.length === 0) return [["Backend", "none: no step needed a circuit"]];
  const [first] = measured;
  const methods = [...new Set(measured.map(({ method }) => method))];
  const applied = [...new Set(measured.flatMap(({ mitigation = [] }) => mitigation))];
  const hasOwnShots = settings.split === "cones" && settings.shots === undefined;
  const reordered = windowed && settings.mixer === "bitflip";
  return [
    ["Circuit", describeCircuit(settings) + (reordered ? "; windows have their own order" : "")],
    interferenceFact(settings, measured),
    ["Angles", settings.dephased && !settings.gammas ? "trained on the coherent circuit" : undefined],
    [
      "Backend",
      `${describeBackend(result.backend, hasOwnShots ? { ...first, shots: undefined } : first)}; ${describeCircuitCount(result, applied, settings.split === "cones" ? "distinct cone" : "circuit")}`,
    ],
    [
      "Shots",
      hasOwnShots && first.shots
        ? `up to ${largest(measured.map(({ shots = 0 }) => shots)).toLocaleString("en-US")} a cone`
        : undefined,
    ],
    ["Simulated by", first.execution ? undefined : methods.slice(0, 2).join("; ")],
    ["Mitigation", mitigationText(applied) || undefined],
  ];
}

/** How the answer was got, with the share that classical computing had in it. */
export function methodFacts(result: AnyResult): Fact[] {
  const { windowed, settings } = result;
  return [
    ["Method", describeAlgorithm(result)],
    [
      "Rules",
      "rules" in settings
        ? `${settings.rules}; --random-correlations shows what the circuit adds to them`
        : undefined,
    ],
    ["Windows", windowed ? windowChoices(settings.mixer, isCoverResult(result)) : undefined],
    ...circuitFacts(result),
    ["Decided", describeDecided(result)],
  ];
}
