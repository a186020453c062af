import type { ComparedEntry } from "../../src/analysis/agreement.js";
import type {
  BackendComparison,
  ComparedValues,
  RunComparison,
  SingleComparison,
} from "../../src/compare/comparison.js";
import { weightText } from "../../src/text/numbers.js";
import { counted } from "../../src/text/printable.js";
import { entryName } from "../text/labels.js";
import type { Fact, Table } from "../text/layout.js";
import { isOnCones, stepsOn } from "./circuits.js";
import { kindOf } from "./decision-kind.js";
import { backendLabel, decisionText, fixed, isOfCover, share } from "./wording.js";

/** A backend's raw values, then its mitigated ones if it has any. */
export function variantsOf(
  backend: BackendComparison,
): [name: "raw" | "mitigated", values: ComparedValues][] {
  return backend.raw
    ? [
        ["raw", backend.raw],
        ["mitigated", backend],
      ]
    : [["raw", backend]];
}

const AGREEMENT = ["slope", "RMSE", "shot noise", "rank corr."];

const agreementCells = ({ summary }: ComparedValues): string[] =>
  [summary.slope, summary.rmse, summary.shotNoiseRmse, summary.rankCorrelation].map((figure) =>
    fixed(figure),
  );

const figureNames = (isCover: boolean): string[] => [
  ...["values", isCover ? "covers" : "valid"],
  ...AGREEMENT,
  ...["decision", "confidence", "loss"],
];

function figureRows(backend: BackendComparison): string[][] {
  return variantsOf(backend).map(([name, values]) => {
    const { decision } = values;
    return [
      name,
      name === "raw" ? share(backend.validFraction) : "",
      ...agreementCells(values),
      kindOf(values) ?? "-",
      share(decision?.confidence ?? null),
      typeof decision?.loss === "number" ? weightText(decision.loss) : "-",
    ];
  });
}

const agreementRows = (backend: BackendComparison): string[][] =>
  variantsOf(backend).map(([name, values]) => [name, ...agreementCells(values)]);

export function summaryTable(comparison: SingleComparison): Table {
  const [names, rowsOf] =
    "graph" in comparison
      ? [figureNames(isOfCover(comparison)), figureRows]
      : [["values", ...AGREEMENT], agreementRows];
  const rows = comparison.backends.flatMap((each) =>
    rowsOf(each).map((row) => [backendLabel(each), each.shots ?? "-", ...row]),
  );
  return [["backend", "shots", ...names], rows];
}

export function comparedStepTable(run: RunComparison, name: string): Table {
  const rows = stepsOn(run, name).flatMap(([{ step, graph }, backend]) =>
    figureRows(backend).map((row) => [
      step,
      graph.vertices.length,
      backend.execution?.twoQubitGates ?? "-",
      ...row,
    ]),
  );
  return [
    ["step", isOfCover(run) ? "vertices" : "variables", "2q gates", ...figureNames(isOfCover(run))],
    rows,
  ];
}

export function overRunTable(run: RunComparison): Table {
  const onCones = isOnCones(run);
  const rows = run.backends.flatMap((backend) => {
    const { raw, summary } = backend;
    return [raw ?? [], summary].flat().map(({ slope, rmse, shotNoiseRmse, agreeing, decisions }, i) => {
      const name = i === 0 ? "raw" : "mitigated";
      const figures = [slope, rmse, shotNoiseRmse].map((figure) => fixed(figure));
      return [backendLabel(backend), name, ...figures, ...(onCones ? [] : [`${agreeing} of ${decisions}`])];
    });
  });
  return [["backend", "values", "slope", "RMSE", "shot noise", ...(onCones ? [] : ["same or tied"])], rows];
}

/** All entries in order, or else the `most` that are furthest from exact. */
export function entryTable(backend: BackendComparison, most: number): Table {
  const { correlations } = backend;
  const distance = (k: number): number => Math.abs(correlations[k].value - correlations[k].exact);
  const places = [...correlations.keys()];
  if (places.length > most) places.sort((a, b) => distance(b) - distance(a)).splice(most);
  const variants = variantsOf(backend);
  const cells = ({ value, error, deviation }: ComparedEntry): string[] => [
    fixed(value),
    fixed(error),
    fixed(deviation, 1),
  ];
  return [
    ["entry", "exact", ...variants.flatMap(([name]) => [name, "error", "deviation"])],
    places.map((k) => [
      entryName(correlations[k].vertices),
      fixed(correlations[k].exact),
      ...variants.flatMap(([, values]) => cells(values.correlations[k])),
    ]),
  ];
}

/** Says what `entryTable` left out, if anything. */
export function entryTableNote({ correlations }: BackendComparison, most: number): string | undefined {
  if (correlations.length <= most) return undefined;
  return `These are the ${most} of ${counted(correlations.length, "entry", "entries")} that are furthest from exact. --csv and --json hold them all.`;
}

export function decisionFacts(comparison: SingleComparison, backend: BackendComparison): Fact[] {
  if (!("graph" in comparison)) return [];
  const { exact, problem } = comparison;
  if (!exact.decision) return [];
  return [
    ["Exact decision", decisionText(exact.decision, !problem)],
    ...variantsOf(backend).map(
      ([name, { decision }]): Fact => [
        `${name === "raw" ? "Raw" : "Mitigated"} decision`,
        decision ? decisionText(decision, !problem) : undefined,
      ],
    ),
  ];
}
