import { type AnyResult, isCoverResult, solverSteps, variablesOf } from "../../src/api/results.js";
import type { RunComparison } from "../../src/compare/comparison.js";
import type { CircuitGraph } from "../../src/graph/circuit-graph.js";
import { isByCircuit, replaySteps } from "../../src/solve/steps.js";
import { weightText } from "../../src/text/numbers.js";
import { counted } from "../../src/text/printable.js";
import { shortName, withShortNames } from "../compare/backend-names.js";
import { isOnCones } from "../compare/circuits.js";
import { CONES_NOTE } from "../compare/cones.js";
import type { ReportOptions } from "../compare/findings.js";
import { verdictOf } from "../compare/verdict.js";
import { type Charts, loadCharts } from "../figures/charts.js";
import { about } from "../figures/figure.js";
import { type FigureFile, figureFiles } from "../figures/files.js";
import { isGreedyPass } from "../text/interference.js";
import { variableCount, vertexList } from "../text/labels.js";
import { isSimulated, windowChoices } from "../text/measurement.js";
import { evidenceName, measuredSteps } from "../text/method.js";
import {
  annealingOf,
  answerOf,
  answerSize,
  boundText,
  objectiveOf,
  proverOf,
  solutionFacts,
} from "../text/solution.js";
import { stepTable } from "../text/steps.js";
import { circuitSections } from "./circuit-sections.js";
import { GLOSSARY, provenanceSection, simulationBadges } from "./closing-sections.js";
import { answerTerms, coverFigure } from "./cover-figure.js";
import type { Canvas } from "./device-figure.js";
import { diagramSection } from "./diagram-section.js";
import { valueHeatmap } from "./heatmaps.js";
import type { Content } from "./html.js";
import {
  factList,
  figureGrid,
  folded,
  longTable,
  note,
  type Page,
  page,
  paragraph,
  section,
  tiles,
} from "./page.js";
import { qaoaSection } from "./qaoa-section.js";
import { runSections } from "./run-sections.js";
import { isWide, strongestEntries } from "./wide-charts.js";

const MAX_STEP_ROWS = 300;

const DEPHASED = {
  badge: "Dephased: a classical control",
  note: "In this dephased control, every qubit was measured after each rotation.",
};

/** A figure that has left its page must not credit a circuit with what was classical. */
function classicalBadges(result: AnyResult): string[] {
  const { settings, warmStart } = result;
  if (isGreedyPass(settings, measuredSteps(result))) return ["No interference: a classical greedy pass"];
  if (settings.dephased) return [DEPHASED.badge];
  if (settings.randomCorrelations) return ["Random numbers in place of a circuit"];
  return warmStart ? ["From a classical warm start"] : [];
}

/** The correlations that one step was read from. Steps count from 1. */
export interface StepValues {
  readonly step: number;
  readonly isWindow: boolean;
  readonly entries: readonly { readonly vertices: readonly string[]; readonly value: number }[];
}

export interface SolveReportOptions extends ReportOptions {
  /** Each is drawn as a heatmap, or for a wide graph as its strongest entries. */
  readonly values?: readonly StepValues[];
  /** The steps that took shots, beside exact values. */
  readonly comparison?: RunComparison;
}

function solverName(result: AnyResult): string {
  const { algorithm, randomCorrelations } = result.settings;
  if (measuredSteps(result).length === 0) return "Classical rules alone";
  if (result.settings.dephased) return `${algorithm.toUpperCase()}, dephased as a classical control,`;
  if (result.warmStart && !randomCorrelations)
    return `${algorithm.toUpperCase()}, from a classical warm start,`;
  return algorithm.toUpperCase() + (randomCorrelations ? ", fed with random numbers," : "");
}

function answerSentence(result: AnyResult): string {
  const { problem, valid, optimum } = result;
  const solver = solverName(result);
  const isCover = isCoverResult(result);
  if (variablesOf(result) === 0)
    return `The ${isCover ? "graph has no vertices" : "instance has no variables"}, so the answer is empty.`;
  const size = isCover ? answerSize(result) : `objective ${weightText(result.objective)}`;
  if (!valid)
    return `${solver} gave ${size}, which is not valid: it ${isCover ? `misses ${counted(result.uncovered.length, "edge")}` : "breaks a constraint"}.`;
  const { answer } = answerTerms(problem);
  const found = `${solver} found ${/^[ai]/.test(answer) ? "an" : "a"} ${answer} of ${size}`;
  if (optimum === null) return `${found}; the optimum was not proved.`;
  return objectiveOf(result) === optimum
    ? `${found}, which is optimal.`
    : `${found}; the optimum is ${weightText(optimum)}.`;
}

function answerTiles(result: AnyResult): Content {
  const { valid, optimum, decidedBy } = result;
  const isCover = isCoverResult(result);
  const ofAll = `of ${variableCount(variablesOf(result), isCover)}`;
  const annealing = annealingOf(result);
  const measure = isCover
    ? `${result.graph.weighted ? "Weight" : "Size"} of the ${answerTerms(result.problem).answer}`
    : "Objective";
  return tiles([
    [measure, weightText(objectiveOf(result)), valid ? "checked" : "not valid"],
    optimum === null
      ? ["Optimum", "not proved", boundText(result)]
      : ["Optimum", weightText(optimum), `by ${proverOf(result)}`],
    ...(isCover ? [["Classical greedy", weightText(result.greedy.weight), "minimum degree"] as const] : []),
    ...(annealing ? [["Classical annealing", ...annealing] as const] : []),
    [`Decided by ${evidenceName(result)}`, decidedBy.correlations, ofAll],
    [result.settings.dephased ? "Decided by rule" : "Decided classically", decidedBy.classical, ofAll],
  ]);
}

function valuesFigure(
  charts: Charts,
  { steps }: AnyResult,
  { step, isWindow, entries }: StepValues,
): Content {
  const taken = steps[step - 1];
  const title = `Correlations at step ${step}${isWindow ? ", in a window" : ""}`;
  const draw = isWide(entries) ? strongestEntries : valueHeatmap;
  return (
    taken?.kind === "decision" &&
    draw(charts, entries, { name: `correlations-at-step-${step}`, title, decisive: taken.entry.vertices })
  );
}

function answerFigure(graph: CircuitGraph, result: AnyResult): Content {
  const [chosen, placements] = [answerOf(result), replaySteps(solverSteps(result))];
  const wasMeasured = (label: string): boolean => {
    const placement = placements.get(label);
    return placement !== undefined && isByCircuit(placement.step);
  };
  return coverFigure(graph, {
    ...answerTerms(result.problem).figure,
    ...(isCoverResult(result)
      ? { caption: `${answerSize(result)}.`, uncovered: result.uncovered }
      : { caption: `Objective ${weightText(result.objective)}.` }),
    chosen,
    classical: chosen.filter((label) => result.settings.dephased || !wasMeasured(label)),
  });
}

async function noiseSections(canvas: Canvas, run: RunComparison, result: AnyResult): Promise<Content> {
  const [first] = run.steps;
  if (result.settings.algorithm === "qaoa") {
    return section(
      "The circuit beside exact values",
      about({ name: "shots" }, await circuitSections(canvas, first, first.backends[0])),
    );
  }
  const total = measuredSteps(result).length;
  const cut = `${run.steps.length} of the ${counted(total, "step")} that ran a circuit are compared here. For all, keep the run with --run-dir and give its folder to qiro compare.`;
  return section(
    isOnCones(run) ? "The light cones beside exact values" : "Did noise change the decisions?",
    paragraph(verdictOf(run)),
    isOnCones(run) && note(CONES_NOTE),
    run.steps.length < total && note(cut),
    await runSections(canvas, run, run.backends[0]),
  );
}

export async function solvePage(result: AnyResult, options: SolveReportOptions): Promise<Page> {
  const { source, graph, values = [], provenance, targetOf, diagram } = options;
  const comparison = options.comparison && withShortNames(options.comparison);
  const { steps, settings } = result;
  const charts = await loadCharts();
  const compared = comparison !== undefined && comparison.steps.length > 0;
  const chosen = answerOf(result);
  const circuits = (settings.randomCorrelations ? [] : measuredSteps(result)).map((step) => ({
    backend: result.backend,
    simulated: isSimulated(step),
    execution: step.execution,
  }));
  return {
    title: source ? `qiro solve: ${source}` : "qiro solve",
    headline: answerSentence(result),
    badges: [...simulationBadges(circuits), ...classicalBadges(result)],
    body: [
      answerTiles(result),
      result.windowed &&
        note(
          `The graph did not fit in one circuit, so ${windowChoices(settings.mixer, isCoverResult(result))}.`,
        ),
      figureGrid(
        graph && answerFigure(graph, result),
        values.map((each) => valuesFigure(charts, result, each)),
      ),
      about({ text: `On ${shortName(result.backend)}` }, qaoaSection(charts, result)),
      section(
        "How the answer came about",
        factList(solutionFacts(result)),
        steps.length > 0 && longTable("steps", stepTable(result), MAX_STEP_ROWS),
        chosen.length > 0 &&
          folded(answerTerms(result.problem).listing, paragraph(vertexList(chosen, Infinity))),
      ),
      compared &&
        about(
          { text: `On ${comparison.backends[0].backend}` },
          await noiseSections({ charts, targetOf }, comparison, result),
        ),
      circuits.length > 0 && diagramSection(diagram, settings.dephased ? DEPHASED.note : undefined),
      provenanceSection(provenance, circuits),
      compared && GLOSSARY,
    ],
  };
}

/** The result of `solve` as a self-contained HTML page. */
export async function solveReport(result: AnyResult, options: SolveReportOptions = {}): Promise<string> {
  return page(await solvePage(result, options));
}

/** Every figure of `solveReport`, on its own. */
export async function solveFigures(
  result: AnyResult,
  options: SolveReportOptions = {},
): Promise<FigureFile[]> {
  return figureFiles(await solvePage(result, options));
}
