import type { Credit } from "../../src/study/credit.js";
import { methodFields, type Study } from "../../src/study/document.js";
import type { Baseline, Configuration } from "../../src/study/methods.js";
import type { Score } from "../../src/study/summary.js";
import { type CsvCell, csvText } from "../csv.js";

type Fields = Readonly<Record<string, CsvCell>>;

/** Each result, each method's score, and the paired tests. */
export function studyCsv({
  results,
  configurations,
  baselines,
  mcnemar,
}: Study): Record<"results" | "summary" | "tests", string> {
  return {
    results: csvOf(
      results.map((record) => ({ ...record, cover: record.cover && JSON.stringify(record.cover) })),
    ),
    summary: csvOf([
      ...configurations.map((score) => scoreFields(score, score)),
      ...baselines.map((score) => scoreFields(score.id, score)),
    ]),
    tests: csvOf(mcnemar.map((test) => ({ ...test }))),
  };
}

function csvOf(records: readonly Fields[]): string {
  return csvText(Object.keys(records[0]), records.map(Object.values));
}

function scoreFields(
  method: Configuration | Baseline,
  { solved, total, share, coverRatio, invalid, refused, ...credit }: Score & Partial<Credit>,
): Fields {
  return {
    ...methodFields(method),
    solved,
    total,
    share: share?.value,
    shareLow: share?.low,
    shareHigh: share?.high,
    coverRatio: coverRatio?.value,
    coverRatioLow: coverRatio?.low,
    coverRatioHigh: coverRatio?.high,
    invalid,
    refused,
    solvedUnaided: credit.solvedUnaided,
    withoutCircuit: credit.withoutCircuit,
    withReductions: credit.withReductions,
    withWindows: credit.withWindows,
    withBacktracking: credit.withBacktracking,
  };
}
