import type { BackendOverRun, RunComparison } from "../../src/compare/comparison.js";
import { counted } from "../../src/text/printable.js";
import { circuitsOn, stepsOn } from "../compare/circuits.js";
import { coneTable } from "../compare/cones.js";
import { fixed, nounsOf } from "../compare/wording.js";
import { type Canvas, deviceFigure, deviceUnder } from "./device-figure.js";
import type { Content } from "./html.js";
import { figureGrid, longTable, tiles } from "./page.js";
import { scatterPlot } from "./scatter-plot.js";
import { signalSection, signalTile } from "./signal-section.js";

const MAX_ROWS = 400;

/** One backend's part of a run on light cones. A cone holds one entry, so it gets a row and no section. */
export async function coneSections(canvas: Canvas, run: RunComparison, name: string): Promise<Content> {
  const { charts } = canvas;
  const steps = stepsOn(run, name);
  const cones = circuitsOn(run, name).map(([, each]) => each);
  const { summary, raw } = run.backends.find(({ backend }) => backend === name) as BackendOverRun;
  const device = await deviceUnder(canvas, cones);
  return [
    tiles([
      ["Distinct cones", cones.length, `used by ${counted(steps.length, "step")}`],
      signalTile(steps),
      ["RMSE over the cones", fixed(summary.rmse), raw && `raw: ${fixed(raw.rmse)}`],
      ["Shot noise alone", fixed(summary.shotNoiseRmse), raw && `raw: ${fixed(raw.shotNoiseRmse)}`],
    ]),
    figureGrid(scatterPlot(charts, cones), device && deviceFigure(device)),
    longTable("cones", coneTable(run, name), MAX_ROWS),
    signalSection(steps, device, nounsOf(run)),
  ];
}
