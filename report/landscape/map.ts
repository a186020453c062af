import type { Landscape } from "../../src/api/landscape.js";
import { range } from "../../src/arrays.js";
import type { Range } from "../../src/landscape/grid.js";
import type { Position } from "../../src/landscape/plane.js";
import { counted } from "../../src/text/printable.js";
import { AXIS, type Charts } from "../figures/charts.js";
import { figure } from "../figures/figure.js";
import { dotOptions, lineOptions } from "../figures/marks.js";
import type { FigureData } from "../figures/placed.js";
import { COLOURS, colourAt, LIGHT_TO_DARK, type MarkerStyle } from "../figures/style.js";
import type { Html } from "../html/html.js";
import { scaleOf } from "./scale.js";
import {
  type Descent,
  descentsOf,
  isOnGrid,
  POINT_NAMES,
  quantityOf,
  remarksOn,
  runsWhereItEnded,
} from "./wording.js";

const { ink, white } = COLOURS;
const LEVELS = 20;
const HEIGHT = 300;
/** Contours are distorted in the outermost half cell, so the grid is interpolated until that is about a pixel. */
const MIN_CELLS = 120;
/** Basin hopping makes many descents, which would hide the surface. */
const MAX_DESCENTS_DRAWN = 8;

/** Each has both ink and white, so that it shows on any shade, and they differ in shape. */
const MARKERS = {
  start: { shape: "circle", fill: white, stroke: ink, radius: 3.6 },
  lowest: { shape: "nabla", fill: white, stroke: ink, radius: 4.6 },
  trained: { shape: "circle", fill: ink, stroke: white, strokeWidth: 0.8, radius: 3.6 },
  run: { shape: "square", fill: white, stroke: ink, radius: 4 },
} as const satisfies Record<string, MarkerStyle>;
const PATH = {
  line: { stroke: ink, width: 1 },
  marker: { shape: "circle", fill: ink, stroke: ink, strokeWidth: 0, radius: 1.3 },
} as const;
const ENDS = { x1: "x1", y1: "y1", x2: "x2", y2: "y2" };
const HALO = { stroke: white, width: 2.6 };

/** The first, and those that went lowest. */
function descentsToDraw(landscape: Landscape): { drawn: Descent[]; count: number } {
  const [first, ...others] = descentsOf(landscape);
  const lowest = (descent: Descent): number =>
    descent.reduce((low, { energy }) => Math.min(low, energy), Infinity);
  const best = others.sort((a, b) => lowest(a) - lowest(b)).slice(0, MAX_DESCENTS_DRAWN - 1);
  return { drawn: [first, ...best], count: others.length + 1 };
}

/** Where each cell that is drawn lies along an axis: between two of its points, and how far towards the second. */
function cellsAlong({ length }: readonly number[]): (readonly [below: number, share: number])[] {
  const count = Math.max(length, MIN_CELLS);
  return range(count).map((cell) => {
    const place = ((cell + 0.5) * (length - 1)) / count;
    return [Math.floor(place), place % 1];
  });
}

const extentOf = (axis: readonly number[]): Range => [axis[0], axis[axis.length - 1]];

/** The part of each step that lies in the frame. An SVG clip path would need an id, which figures must not have. */
function stepsInFrame(descent: Descent, { gammas, betas }: Landscape) {
  const frame = [["gamma", extentOf(gammas)] as const, ["beta", extentOf(betas)] as const];
  return descent.slice(1).flatMap((to, i) => {
    const from = descent[i];
    const crossings = frame.map(([axis, ends]) =>
      ends.map((end) => (end - from[axis]) / (to[axis] - from[axis])),
    );
    const enters = Math.max(0, ...crossings.map((shares) => Math.min(...shares)));
    const leaves = Math.min(1, ...crossings.map((shares) => Math.max(...shares)));
    const [[x1, x2], [y1, y2]] = frame.map(([axis]) =>
      [enters, leaves].map((share) => from[axis] + share * (to[axis] - from[axis])),
    );
    return enters < leaves ? { x1, y1, x2, y2 } : [];
  });
}

/** Filled contours, which stay small and sharp however fine the grid is. */
function contours({ Plot }: Charts, landscape: Landscape) {
  const { gammas, betas, energies } = landscape;
  const { shareOf } = scaleOf(landscape);
  const [columns, rows] = [gammas, betas].map(cellsAlong);
  const [[x1, x2], [y1, y2]] = [gammas, betas].map(extentOf);
  const shares = rows.flatMap(([j, up]) => {
    const row = energies.map((column) => column[j] + up * (column[j + 1] - column[j]));
    return columns.map(([i, right]) => Math.max(0, shareOf(row[i] + right * (row[i + 1] - row[i]))));
  });
  return Plot.contour(shares, {
    ...{ width: columns.length, height: rows.length, x1, x2, y1, y2 },
    thresholds: range(LEVELS).map((level) => level / LEVELS),
    fill: Plot.identity,
  });
}

function dataOf(landscape: Landscape): FigureData {
  const { gammas, betas, energies, path } = landscape;
  const grid = gammas.flatMap((gamma, i) =>
    betas.map((beta, j) => ["grid", gamma, beta, energies[i][j], undefined]),
  );
  const marked = (["lowest", "trained", "run"] as const).map((name) => {
    const { gamma, beta, energy } = landscape[name];
    return [name, gamma, beta, energy, undefined];
  });
  const evaluations = path.map(({ gamma, beta, energy, descent }) => ["path", gamma, beta, energy, descent]);
  return [
    ["kind", "gamma", "beta", "energy", "descent"],
    [...grid, ...evaluations, ...marked],
  ];
}

/** The surface, with the paths of training and the points that matter. */
export function landscapeMap(charts: Charts, landscape: Landscape): Html {
  const { Plot, draw } = charts;
  const { gammas, betas, settings } = landscape;
  const { drawn, count } = descentsToDraw(landscape);
  const at = { x: "gamma", y: "beta" } as const;
  const isShown = (point: Position): boolean => isOnGrid(landscape, point);
  const marked = [
    { name: "Start of a descent", marker: MARKERS.start, points: drawn.map(([start]) => start) },
    ...(["lowest", "run", "trained"] as const)
      // Along a level valley, the lowest point is only the first of many.
      .filter((name) => name !== "lowest" || landscape.dependsOnGamma)
      .filter((name) => name !== "run" || !runsWhereItEnded(landscape))
      .map((name) => ({ name: POINT_NAMES[name], marker: MARKERS[name], points: [landscape[name]] })),
  ].filter(({ points }) => points.some(isShown));
  const label = (angle: string): string =>
    `${angle}${settings.depth > 1 ? ", height of the ramp" : ""} (rad)`;
  const steps = drawn.flatMap((descent) => stepsInFrame(descent, landscape));
  const chart = draw({
    height: HEIGHT,
    x: { ...AXIS, label: label("γ"), domain: extentOf(gammas), tickSpacing: 60 },
    y: { ...AXIS, label: label("β"), domain: extentOf(betas), ticks: 7 },
    color: {
      type: "linear",
      domain: [0, 1 - 1 / LEVELS],
      interpolate: (place: number) => colourAt(LIGHT_TO_DARK, place),
    },
    marks: [
      contours(charts, landscape),
      [HALO, PATH.line].map((style) => Plot.link(steps, { ...ENDS, ...lineOptions(style) })),
      Plot.dot(drawn.flat().filter(isShown), { ...at, ...dotOptions(PATH.marker) }),
      Plot.frame({ stroke: ink }),
      marked.map(({ points, marker }) => Plot.dot(points.filter(isShown), { ...at, ...dotOptions(marker) })),
    ],
  });
  const outside = drawn.flat().filter((point) => !isShown(point)).length;
  return figure({
    name: "landscape",
    title: `${quantityOf(landscape)} over γ and β`,
    caption: [
      `Contours of a ${gammas.length} × ${betas.length} grid of exact values, interpolated.`,
      ...remarksOn(landscape),
      count > drawn.length &&
        `Of ${count} descents, the first and the ${drawn.length - 1} best others are drawn.`,
      outside > 0 && `The paths have ${counted(outside, "evaluation")} outside the frame.`,
    ]
      .filter(Boolean)
      .join(" "),
    chart,
    legend: [
      {
        name: quantityOf(landscape),
        colours: LIGHT_TO_DARK,
        ticks: scaleOf(landscape).labels.map((text) => text.replace("-", "−")),
      },
      { name: "Evaluations", style: PATH },
      ...marked.map(({ name, marker }) => ({ name, style: { marker } })),
    ],
    data: dataOf(landscape),
  });
}
