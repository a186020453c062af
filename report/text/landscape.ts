import type { Landscape } from "../../src/api/landscape.js";
import { range } from "../../src/arrays.js";
import type { Position } from "../../src/landscape/plane.js";
import { scaleOf } from "../landscape/scale.js";
import {
  isOnGrid,
  landscapeFacts,
  pointTable,
  remarksOn,
  rounded,
  runsWhereItEnded,
} from "../landscape/wording.js";
import { facts, table } from "./table.js";

/** From the highest energy to the lowest, so that valleys have the most ink on any background. */
const SHADES = [..." .:-=+*#%@"];
const MAP = { columns: 61, rows: 21 };

/** The grid in characters, with β upwards and γ to the right. */
function map(landscape: Landscape): string {
  const { gammas, betas, energies, trained, run } = landscape;
  const {
    shareOf,
    labels: [low, , high],
  } = scaleOf(landscape);
  const rows = Math.min(betas.length, MAP.rows);
  const nearest = (place: number, from: number, to: number): number =>
    Math.round((place * (to - 1)) / (from - 1));
  const cells = range(rows).map((row) =>
    range(MAP.columns).map((column) => {
      const energy = energies[nearest(column, MAP.columns, gammas.length)][nearest(row, rows, betas.length)];
      return SHADES[Math.round((SHADES.length - 1) * (1 - shareOf(energy)))];
    }),
  );
  const cellOf = (at: number, axis: readonly number[], count: number): number =>
    nearest((at - axis[0]) / (axis[axis.length - 1] - axis[0]), 2, count);
  const mark = (point: Position, letter: string): void => {
    if (isOnGrid(landscape, point))
      cells[cellOf(point.beta, betas, rows)][cellOf(point.gamma, gammas, MAP.columns)] = letter;
  };
  mark(run, "R");
  mark(trained, "T");
  const labels = new Map(
    [0, rows - 1].map((row) => [row, `β = ${rounded(betas[row && betas.length - 1], 3)}`]),
  );
  const margin = Math.max(...[...labels.values()].map(({ length }) => length));
  const line = (label: string, text: string): string => `${label.padStart(margin)} ${text}`;
  const [first, last] = [gammas[0], gammas[gammas.length - 1]].map((gamma) => `γ = ${rounded(gamma, 3)}`);
  const runs = runsWhereItEnded(landscape) ? "" : "; R the angles that run";
  return [
    ...cells.map((row, k) => line(labels.get(k) ?? "", `|${row.join("")}|`)).toReversed(),
    line("", ` ${first}${last.padStart(MAP.columns - first.length)}`),
    `${SHADES.at(-1)} is ${low} and a blank ${high}; T is the end of training${runs}.`,
  ].join("\n");
}

export function landscapeText(landscape: Landscape): string {
  return [
    facts(landscapeFacts(landscape)),
    table(...pointTable(landscape)),
    map(landscape),
    remarksOn(landscape).join("\n"),
  ]
    .filter(Boolean)
    .join("\n\n");
}
