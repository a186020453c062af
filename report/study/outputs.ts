import { join } from "node:path";
import type { Context } from "../../cli/context.js";
import { OUTPUTS } from "../../cli/study/manifest.js";
import { STUDY_VERSION } from "../../cli/study/store.js";
import type { Credit } from "../../src/study/credit.js";
import type { Outcome, Series } from "../../src/study/outcomes.js";
import type { Plan } from "../../src/study/plan.js";
import type { Score, Summary } from "../../src/study/summary.js";
import { type CsvCell, csvText } from "../csv.js";
import { studyReport } from "./report.js";

type Fields = Readonly<Record<string, CsvCell>>;

/** They hold no time, path or host, so a merged study's files equal a single run's byte for byte. */
export async function writeOutputs(
  folder: string,
  plan: Plan,
  series: readonly Series[],
  summary: Summary,
  context: Context,
): Promise<void> {
  const write = (name: string, content: string): Promise<void> =>
    context.writeOutput(join(folder, name), content);
  const results = plan.graphs.flatMap((_, i) =>
    series.map(({ method, outcomes }) => recordOf(method, outcomes[i])),
  );
  const scores = [
    ...summary.configurations.map((score) => scoreFields(score, score)),
    ...summary.baselines.map((score) => scoreFields(score.id, score)),
  ];
  await write(
    OUTPUTS.table,
    csvOf(results.map((record) => ({ ...record, cover: record.cover && JSON.stringify(record.cover) }))),
  );
  await write(OUTPUTS.summary, csvOf(scores));
  await write(OUTPUTS.tests, csvOf(summary.mcnemar.map((test) => ({ ...test }))));
  await write(
    OUTPUTS.document,
    `${JSON.stringify({ version: STUDY_VERSION, ...summary, instances: plan.graphs, results })}\n`,
  );
  await write(OUTPUTS.report, await studyReport(plan, series, summary));
}

function csvOf(records: readonly Fields[]): string {
  return csvText(Object.keys(records[0]), records.map(Object.values));
}

function methodFields(method: Series["method"]): Fields {
  if (typeof method === "string") return { algorithm: method, mixer: null, depth: null };
  return { algorithm: method.algorithm, mixer: method.mixer, depth: method.depth };
}

function recordOf(method: Series["method"], { graph, result, optimum, solved, ratio }: Outcome) {
  return {
    graph: graph.name,
    vertices: graph.vertices.length,
    edges: graph.edges.length,
    probability: graph.probability ?? null,
    graphSeed: graph.seed ?? null,
    ...methodFields(method),
    size: result.cover?.length ?? null,
    weight: result.weight,
    optimum,
    valid: result.valid ?? null,
    solved,
    coverRatio: ratio,
    circuits: result.circuits ?? null,
    seed: result.seed ?? null,
    cover: result.cover?.map((v) => graph.vertices[v]) ?? null,
    refusal: result.refusal ?? null,
    reduced: result.reduced ?? null,
    windowed: result.windowed ?? null,
    backtracked: result.backtracked ?? null,
  };
}

function scoreFields(
  method: Series["method"],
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
