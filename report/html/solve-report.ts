import { basename } from "node:path";
import { inputName } from "../../cli/files.js";
import type { Session } from "../../cli/runs/session.js";
import type { Outcome } from "../../src/backend.js";
import type { RunComparison } from "../../src/compare/comparison.js";
import { comparePastSteps, overRun, type PastExperiment } from "../../src/compare/past-runs.js";
import { type Graph, indexGraph } from "../../src/graph/indexed-graph.js";
import type { SolveResult } from "../../src/solve/result.js";
import { stepCircuit, toCircuitGraph } from "../../src/solve/step-circuit.js";
import { replaySteps } from "../../src/solve/steps.js";
import { weightText } from "../../src/text/numbers.js";
import { counted } from "../../src/text/printable.js";
import { provenanceOf } from "../compare/provenance.js";
import { verdictOf } from "../compare/verdict.js";
import { vertexCount, vertexList } from "../text/labels.js";
import { isSimulated, windowChoices } from "../text/measurement.js";
import { evidenceName, measuredSteps } from "../text/method.js";
import { ANSWER_NAMES, answerOf, answerSize, boundText, solutionFacts } from "../text/solution.js";
import { stepTable } from "../text/steps.js";
import { type Charts, loadCharts } from "./charts.js";
import { type Canvas, circuitSections } from "./circuit-sections.js";
import { GLOSSARY, provenanceSection, simulationBadges } from "./closing-sections.js";
import { valueHeatmap } from "./correlation-charts.js";
import { coverFigure } from "./cover-figure.js";
import type { Content } from "./html.js";
import { factList, figureGrid, folded, longTable, note, page, paragraph, section, tiles } from "./page.js";
import { runSections } from "./run-sections.js";

const MAX_STEP_ROWS = 300;
const HEATMAP_STEPS = 2;

export interface Solved {
  readonly graph: Graph;
  readonly file: string;
  readonly result: SolveResult;
  /** The outcomes of some of the steps' circuits, by seed. */
  readonly outcomes: ReadonlyMap<number, Outcome>;
}

const answerName = ({ problem }: SolveResult): string => ANSWER_NAMES[problem].toLowerCase();

function solverName(result: SolveResult): string {
  const { algorithm, randomCorrelations } = result.settings;
  if (measuredSteps(result).length === 0) return "Classical rules alone";
  return algorithm.toUpperCase() + (randomCorrelations ? ", fed with random numbers," : "");
}

function answerSentence(result: SolveResult): string {
  const { problem, weight, valid, uncovered, optimum } = result;
  const [solver, size] = [solverName(result), answerSize(result)];
  if (result.graph.vertices === 0) return "The graph has no vertices, so the answer is empty.";
  if (!valid)
    return `${solver} gave ${size}, which is not valid: it misses ${counted(uncovered.length, "edge")}.`;
  const found = `${solver} found ${problem === "independent-set" ? "an" : "a"} ${answerName(result)} of ${size}`;
  if (optimum === null) return `${found}; the optimum was not proved.`;
  return weight === optimum
    ? `${found}, which is optimal.`
    : `${found}; the optimum is ${weightText(optimum)}.`;
}

function answerTiles(result: SolveResult): Content {
  const { graph, weight, valid, optimum, greedy, decidedBy } = result;
  const ofAll = `of ${vertexCount(graph.vertices)}`;
  return tiles([
    [
      `${graph.weighted ? "Weight" : "Size"} of the ${answerName(result)}`,
      weightText(weight),
      valid ? "checked" : "not valid",
    ],
    optimum === null
      ? ["Optimum", "not proved", boundText(result)]
      : ["Optimum", weightText(optimum), "by HiGHS"],
    ["Classical greedy", weightText(greedy.weight), "minimum degree"],
    [`Decided by ${evidenceName(result)}`, decidedBy.correlations, ofAll],
    ["Decided classically", decidedBy.classical, ofAll],
  ]);
}

/** The circuits whose outcomes were kept, once each. */
function keptCircuits({ result, outcomes }: Solved): PastExperiment[] {
  const left = new Map(outcomes);
  return result.steps.flatMap((step) => {
    if (!("graph" in step)) return [];
    const outcome = left.get(step.seed);
    if (!outcome) return [];
    left.delete(step.seed);
    return { ...stepCircuit(step, result.settings).experiment, backend: result.backend, outcome };
  });
}

/** What the first decisions were read from: the exact values, or the estimates where there were shots. */
function firstCorrelations(charts: Charts, { result, outcomes }: Solved, run: RunComparison): Content {
  const decisions = result.steps.flatMap((step, i) =>
    step.kind === "decision" ? { step, number: i + 1 } : [],
  );
  return decisions.slice(0, HEATMAP_STEPS).map(({ step, number }) => {
    const { graph, entry, seed } = step;
    const values = outcomes.get(seed)?.expectations;
    const entries = values
      ? stepCircuit(step, result.settings).experiment.observables.map((bits, k) => ({
          vertices: bits.map((v) => graph.vertices[v]),
          value: values[k],
        }))
      : run.steps.find((compared) => compared.step === number)?.backends[0].correlations;
    const title = `Correlations at step ${number}${graph.interior === undefined ? "" : ", in a window"}`;
    return entries && valueHeatmap(charts, entries, { title, decisive: entry.vertices });
  });
}

function answerFigure(charts: Charts, { graph, result }: Solved): Content {
  const [name, chosen, placements] = [answerName(result), answerOf(result), replaySteps(result.steps)];
  return coverFigure(charts, toCircuitGraph(indexGraph(graph)), {
    title: `The graph and its ${name}`,
    caption: `${answerSize(result)}.`,
    chosen,
    classical: chosen.filter((vertex) => !("qubits" in (placements.get(vertex)?.step ?? {}))),
    name: `in the ${name}`,
    uncovered: result.uncovered,
  });
}

async function sampledSteps({ context, trainer }: Session, solved: Solved): Promise<RunComparison> {
  const { steps, settings, cover } = solved.result;
  const sampled = keptCircuits(solved).filter(({ outcome }) => outcome.counts);
  const options = { ...context, exact: trainer, mitigate: settings.mitigate };
  return overRun(await comparePastSteps(steps, sampled, options), cover);
}

async function noiseSections(canvas: Canvas, run: RunComparison, result: SolveResult): Promise<Content> {
  const [first] = run.steps;
  if (result.settings.algorithm === "qaoa") {
    return section(
      "The circuit beside exact values",
      await circuitSections(canvas, first, first.backends[0]),
    );
  }
  const total = measuredSteps(result).length;
  const cut = `${run.steps.length} of the ${counted(total, "step")} that ran a circuit are compared here. For all, keep the run with --run-dir and give its folder to qiro compare.`;
  return section(
    "Did noise change the decisions?",
    paragraph(verdictOf(run)),
    run.steps.length < total && note(cut),
    await runSections(canvas, run, run.backends[0]),
  );
}

/** The page of `solve --report`. Steps that took shots are set beside exact values, as `compare` would. */
export async function solveReport(session: Session, solved: Solved): Promise<string> {
  const { result } = solved;
  const { steps, settings } = result;
  const canvas = { charts: await loadCharts(), targetOf: session.targetOf };
  const run = await sampledSteps(session, solved);
  const compared = run.steps.length > 0;
  const name = answerName(result);
  const circuits = (settings.randomCorrelations ? [] : measuredSteps(result)).map((step) => ({
    backend: result.backend,
    simulated: isSimulated(step),
    execution: step.execution,
  }));
  return page({
    title: `qiro solve: ${basename(inputName(solved.file))}`,
    headline: answerSentence(result),
    badges: simulationBadges(circuits),
    body: [
      answerTiles(result),
      result.windowed && note(`The graph did not fit in one circuit, so ${windowChoices(settings.mixer)}.`),
      figureGrid(answerFigure(canvas.charts, solved), firstCorrelations(canvas.charts, solved, run)),
      section(
        "How the answer came about",
        factList(solutionFacts(result)),
        steps.length > 0 && longTable("steps", stepTable(steps), MAX_STEP_ROWS),
        result.size > 0 &&
          folded(`The vertices of the ${name}`, paragraph(vertexList(answerOf(result), Infinity))),
      ),
      compared && (await noiseSections(canvas, run, result)),
      provenanceSection(provenanceOf(session.context.argv, settings.seed, session.runDir), circuits),
      compared && GLOSSARY,
    ],
  });
}
