import type { BackendOverRun, RunAgreement, RunComparison } from "../../src/compare/comparison.js";
import { isOnCones, type StepOnBackend, stepsOn } from "../compare/circuits.js";
import { isChanged, isSpoilt, kindOf } from "../compare/decision-kind.js";
import { circuitFacts, executionFacts } from "../compare/provenance.js";
import { comparedStepTable } from "../compare/tables.js";
import { fixed, nounsOf } from "../compare/wording.js";
import { about } from "../figures/figure.js";
import { variableCount } from "../text/labels.js";
import { circuitSections } from "./circuit-sections.js";
import { coneSections } from "./cone-sections.js";
import { type Canvas, deviceFigure, deviceUnder } from "./device-figure.js";
import { errorChart } from "./error-chart.js";
import type { Content, Html } from "./html.js";
import { factList, figureGrid, folded, longTable, paragraph, subsection, tiles, unfolded } from "./page.js";
import { scatterPlot } from "./scatter-plot.js";
import { signalSection, signalTile } from "./signal-section.js";
import { isWide } from "./wide-charts.js";

/** Each takes up to a few hundred kilobytes. */
const MAX_DRAWN_STEPS = 12;
const MAX_DRAWN_WIDE_STEPS = 4;
const MAX_ROWS = 400;

type Steps = readonly StepOnBackend[];

/** Decisions that may do harm first, and then the other changed ones. */
function byInterest(steps: Steps): Steps {
  const interest = ([, backend]: Steps[number]): number =>
    Number(isChanged(backend)) + Number(isSpoilt(backend));
  return steps.toSorted((a, b) => interest(b) - interest(a));
}

function stepsToDraw(steps: Steps): Steps {
  const most = steps.some(([, { correlations }]) => isWide(correlations))
    ? MAX_DRAWN_WIDE_STEPS
    : MAX_DRAWN_STEPS;
  const chosen = new Set(byInterest(steps).slice(0, most));
  return steps.filter((step) => chosen.has(step));
}

/** The step of most interest is open. */
async function stepDetails(canvas: Canvas, steps: Steps): Promise<Content> {
  const [[opened]] = byInterest(steps);
  const details: Content[] = [];
  for (const [step, backend] of steps) {
    const size = variableCount(step.graph.vertices.length, !step.problem);
    details.push(
      (step === opened ? unfolded : folded)(
        `Step ${step.step}: ${size}, decision: ${kindOf(backend) ?? "none"}`,
        about(
          { name: `step-${step.step}`, text: `Step ${step.step}` },
          await circuitSections(canvas, step, backend, { mapsSignal: false }),
        ),
        factList([...circuitFacts(step), ...executionFacts([backend])]),
      ),
    );
  }
  return details;
}

function runTiles({ summary, raw }: BackendOverRun, steps: Steps): Html {
  const tile = (name: string, text: (figures: RunAgreement) => string) =>
    [name, text(summary), raw && `raw: ${text(raw)}`] as const;
  return tiles([
    tile("Decisions same or tied", ({ agreeing, decisions }) => `${agreeing} of ${decisions}`),
    signalTile(steps),
    tile("RMSE over all steps", ({ rmse }) => fixed(rmse)),
    tile("Shot noise alone", ({ shotNoiseRmse }) => fixed(shotNoiseRmse)),
  ]);
}

/** An overview of one backend's steps, and then the steps. */
export async function runSections(
  canvas: Canvas,
  run: RunComparison,
  backend: BackendOverRun,
): Promise<Content> {
  if (isOnCones(run)) return coneSections(canvas, run, backend.backend);
  const steps = stepsOn(run, backend.backend);
  const circuits = steps.map(([, each]) => each);
  const device = await deviceUnder(canvas, circuits);
  const drawn = stepsToDraw(steps);
  const signal = !backend.bitOrderFault && signalSection(steps, device, nounsOf(run));
  return [
    runTiles(backend, steps),
    figureGrid(
      errorChart(canvas.charts, steps),
      scatterPlot(canvas.charts, circuits),
      device && deviceFigure(device),
    ),
    signal && [signal, subsection("The steps")],
    longTable("steps", comparedStepTable(run, backend.backend), MAX_ROWS),
    steps.length > drawn.length &&
      paragraph(`${drawn.length} of the ${steps.length} steps are drawn, changed decisions before others.`),
    await stepDetails(canvas, drawn),
  ];
}
