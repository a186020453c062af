import type { Credit } from "../../src/study/credit.js";
import { type AnyStudy, methodFields, variantFields } from "../../src/study/document.js";
import type { Mean } from "../../src/study/means.js";
import type { Baseline, Configuration } from "../../src/study/methods.js";
import { hasCircuits, type Score } from "../../src/study/summary.js";
import { type CsvCell, csvText } from "../csv.js";

type Fields = Readonly<Record<string, CsvCell>>;

/** Each result, each method's score, and the paired tests. */
export function studyCsv({
  results,
  configurations,
  baselines,
  mcnemar,
}: AnyStudy): Record<"results" | "summary" | "tests", string> {
  return {
    results: csvOf(
      results.map((record) => ({
        ...record,
        cover: listText(record.cover),
        bestSampleCover: listText(record.bestSampleCover),
        training: listText(record.training),
      })),
    ),
    summary: csvOf([
      ...configurations.map((score) => scoreFields(score, score)),
      ...baselines.map((score) => scoreFields(hasCircuits(score) ? score : score.id, score)),
    ]),
    tests: csvOf(mcnemar.map((test) => ({ ...test }))),
  };
}

const listText = (list: readonly unknown[] | null | undefined): CsvCell => list && JSON.stringify(list);

const meanFields = (name: string, mean: Mean | null | undefined): Fields => ({
  [name]: mean?.value,
  [`${name}Low`]: mean?.low,
  [`${name}High`]: mean?.high,
});

function csvOf(records: readonly Fields[]): string {
  return csvText(Object.keys(records[0]), records.map(Object.values));
}

/** New columns go at the end, where they move none that a script reads by number. */
function scoreFields(method: Configuration | Baseline, score: Score & Partial<Credit>): Fields {
  return {
    ...methodFields(method),
    solved: score.solved,
    total: score.total,
    ...meanFields("share", score.share),
    ...meanFields("coverRatio", score.coverRatio),
    invalid: score.invalid,
    refused: score.refused,
    solvedUnaided: score.solvedUnaided,
    withoutCircuit: score.withoutCircuit,
    withReductions: score.withReductions,
    withWindows: score.withWindows,
    withBacktracking: score.withBacktracking,
    ...variantFields(method),
    solvedByStartAlone: score.solvedByStartAlone,
    ...meanFields("optimumProbability", score.optimumProbability),
    ...meanFields("approximationRatio", score.approximationRatio),
    solvedByBestSample: score.solvedByBestSample,
    ...meanFields("bestSampleRatio", score.bestSampleRatio),
    evaluations: score.evaluations,
  };
}
