import type { BackendComparison, RunComparison, StepComparison } from "../../src/solve/comparison.js";
import { circuitFacts, executionFacts } from "../compare/provenance.js";
import { comparedStepTable, stepsOn, variantsOf } from "../compare/tables.js";
import { isChanged } from "../compare/verdict.js";
import { backendLabel, fixed } from "../compare/wording.js";
import { vertexCount } from "../printouts/labels.js";
import { type Charts, COLOURS, swatches } from "./charts.js";
import { type Canvas, circuitSections, usedDevice } from "./circuit-sections.js";
import { VARIANT_COLOURS } from "./correlation-charts.js";
import type { Content, Html } from "./html.js";
import { NETWORK_HEIGHT } from "./network.js";
import { factList, figure, figureGrid, folded, longTable, paragraph, section } from "./page.js";

/** Each takes up to a few hundred kilobytes. */
const MAX_DRAWN_STEPS = 12;
const MAX_ROWS = 400;

type Steps = readonly (readonly [StepComparison, BackendComparison])[];

const SERIES_COLOURS = { ...VARIANT_COLOURS, "shot noise alone": COLOURS.grey } as const;

function errorChart({ Plot, draw }: Charts, steps: Steps): Html {
  const point = (step: number, series: keyof typeof SERIES_COLOURS, rmse: number, changed = false) => ({
    step,
    series,
    rmse,
    changed,
    colour: SERIES_COLOURS[series],
  });
  const points = steps.flatMap(([{ step }, backend]) => [
    ...variantsOf(backend).map(([name, values]) => point(step, name, values.summary.rmse, isChanged(values))),
    point(step, "shot noise alone", backend.summary.shotNoiseRmse),
  ]);
  const at = { x: "step", y: "rmse" } as const;
  const axis = { labelAnchor: "center", labelArrow: false } as const;
  const chart = draw("RMSE at each step", {
    height: NETWORK_HEIGHT,
    margin: 10,
    marginLeft: 56,
    marginBottom: 36,
    x: {
      ...axis,
      label: "step",
      inset: 10,
      ticks: steps.filter((_, i) => i % Math.ceil(steps.length / 8) === 0).map(([{ step }]) => step),
      tickFormat: "d",
    },
    y: { ...axis, label: "RMSE", zero: true, nice: true, grid: true, ticks: 6 },
    marks: [
      Plot.line(points, { ...at, z: "series", stroke: "colour" }),
      Plot.dot(points, {
        ...at,
        fill: "colour",
        r: 3,
        title: ({ step, series, rmse }) => `Step ${step}, ${series}: ${fixed(rmse)}`,
      }),
      Plot.dot(
        points.filter(({ changed }) => changed),
        { ...at, stroke: COLOURS.ink, r: 6.5 },
      ),
    ],
  });
  return figure({
    title: "Error at each step",
    caption: "A ring marks a decision that noise changed.",
    chart,
    legend: swatches([...new Map(points.map(({ series, colour }) => [series, colour]))]),
  });
}

/** Changed decisions first, where not all can be drawn. */
function stepsToDraw(steps: Steps): Steps {
  const changed = ([, backend]: Steps[number]): number => Number(isChanged(backend));
  const chosen = new Set(steps.toSorted((a, b) => changed(b) - changed(a)).slice(0, MAX_DRAWN_STEPS));
  return steps.filter((step) => chosen.has(step));
}

async function stepDetails(canvas: Canvas, steps: Steps): Promise<Content> {
  const details: Content[] = [];
  for (const [step, backend] of stepsToDraw(steps)) {
    const size = vertexCount(step.graph.vertices.length);
    details.push(
      folded(
        `Step ${step.step}: ${size}, ${backend.decision?.verdict ?? "no"} decision`,
        await circuitSections(canvas, step, backend),
        factList([...circuitFacts(step), ...executionFacts([backend])]),
      ),
    );
  }
  return details;
}

interface Extras {
  /** Under each heading. */
  readonly lead?: Content;
  /** The drawing of the run's cover. */
  readonly answer?: Content;
}

/** For each backend, an overview and then the steps. */
export async function runSections(
  canvas: Canvas,
  run: RunComparison,
  { lead, answer }: Extras,
): Promise<Content> {
  const sections: Content[] = [];
  for (const backend of run.backends) {
    const steps = stepsOn(run, backend.backend);
    const body = [
      lead,
      figureGrid(
        errorChart(canvas.charts, steps),
        answer,
        await usedDevice(
          canvas,
          steps.map(([, each]) => each),
        ),
      ),
      longTable("steps", comparedStepTable(run, backend.backend), MAX_ROWS),
      steps.length > MAX_DRAWN_STEPS &&
        paragraph(
          `${MAX_DRAWN_STEPS} of the ${steps.length} steps are drawn, changed decisions before others.`,
        ),
      await stepDetails(canvas, steps),
    ];
    sections.push(section(`Step by step on ${backendLabel(backend)}`, body));
  }
  return sections;
}
