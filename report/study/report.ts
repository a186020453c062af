import { flagOf } from "../../src/options/unused.js";
import { isAided } from "../../src/study/credit.js";
import type { Study } from "../../src/study/document.js";
import { bestOf } from "../../src/study/headline.js";
import { isSimulator } from "../../src/study/settings.js";
import { COMPARISONS, type Summary } from "../../src/study/summary.js";
import { counted } from "../../src/text/printable.js";
import { VERSION } from "../../src/version.js";
import { loadCharts } from "../html/charts.js";
import { type Content, type Html, html } from "../html/html.js";
import {
  dataTable,
  factList,
  figureGrid,
  folded,
  note,
  page,
  paragraph,
  section,
  tiles,
} from "../html/page.js";
import { percent } from "../text/measurement.js";
import {
  algorithmFigures,
  DENSITY_AXIS,
  ratioFigures,
  SIZE_AXIS,
  sweepFigures,
  sweepGrid,
} from "./figures.js";
import {
  COMPARISON_TITLES,
  caveatsOf,
  ratioName,
  scoreGrid,
  TEST_NOTE,
  testGrid,
  trendGrid,
} from "./tables.js";

const SCORE_NOTES = {
  cover:
    "A graph is solved by a valid cover of the weight that was proved optimal. The cover ratio is weight over optimum, averaged over the answers that are covers.",
  other:
    "An instance is solved by a valid answer that reaches the proved optimum. The ratio is 1 plus the gap as a share of the optimum, averaged over the valid answers.",
};

/** A study as a self-contained HTML page. */
export async function studyReport(summary: Study): Promise<string> {
  const charts = await loadCharts();
  const { configurations, baselines, settings } = summary;
  const best = bestOf(configurations);
  const leaders = settings.algorithms.map((each) =>
    bestOf(configurations.filter(({ algorithm }) => algorithm === each)),
  );
  const sweep = (heading: string, figures: readonly Html[]): Content =>
    figures.length > 0 && section(heading, sweepGrid(figures));
  const judgedAny = best.total > 0;
  return page({
    title: `Study of ${counted(summary.graphs, "graph")} on ${settings.backend}`,
    badges: isSimulator(settings.backend) ? ["Simulation"] : [],
    headline: summary.headline,
    body: [
      caveatsOf(summary).map(note),
      judgedAny &&
        tiles(
          [...leaders, ...baselines].map((score) => [
            score.name,
            `${score.solved} / ${score.total}`,
            "withWindows" in score && isAided(score)
              ? `with classical help; ${score.solvedUnaided ?? "fewer"} unaided`
              : percent(score.solved / score.total),
          ]),
        ),
      judgedAny &&
        section(
          "Algorithms side by side",
          figureGrid(algorithmFigures(charts, summary), ratioFigures(charts, summary)),
        ),
      sweep("Solved against size", sweepFigures(charts, summary, SIZE_AXIS)),
      sweep("Solved against edge probability", sweepFigures(charts, summary, DENSITY_AXIS)),
      section(
        `Solved counts and ${ratioName(summary).toLowerCase()}s`,
        paragraph(
          `${SCORE_NOTES[settings.problem ? "other" : "cover"]} Intervals are Wilson's for shares and Student's for ratios.`,
        ),
        dataTable(...scoreGrid(summary)),
        folded(
          "Trends",
          paragraph("Least-squares slopes of the share solved, in percentage points."),
          dataTable(...trendGrid(summary)),
        ),
      ),
      section("Paired tests", paragraph(TEST_NOTE), testTables(summary)),
      section("Settings", settingsList(summary)),
    ],
  });
}

function testTables(summary: Summary): Content {
  return COMPARISONS.map((comparison) => {
    const [header, rows] = testGrid(summary, comparison);
    return (
      rows.length > 0 &&
      html`${paragraph(html`<b>${COMPARISON_TITLES[comparison]}</b>`)}${dataTable(header, rows)}`
    );
  });
}

const HASH_TITLES: Readonly<Record<string, string>> = {
  moduleHash: "Hash of your modules",
  targetHash: "Hash of the saved target",
};

function settingsList({ settings, instances: graphs }: Study): Html {
  const listed = (values: readonly (string | number | undefined)[]): string | undefined => {
    const distinct = [...new Set(values)].filter((value) => value !== undefined);
    return distinct.length > 12 ? `${distinct.slice(0, 12).join(", ")}, …` : distinct.join(", ") || undefined;
  };
  return factList([
    [
      "Graphs",
      graphs[0].seed === undefined
        ? listed(graphs.map(({ name }) => name))
        : "G(n, q), as NetworkX draws them",
    ],
    ["Vertices", listed(graphs.map(({ vertices }) => vertices.length))],
    ["Edge probabilities", listed(graphs.map(({ probability }) => probability))],
    ["Graph seeds", listed(graphs.map(({ seed }) => seed))],
    ...Object.entries(settings).map(
      ([name, value]) => [HASH_TITLES[name] ?? flagOf(name), [value].flat().join(", ")] as const,
    ),
    ["qiro", VERSION],
  ]);
}
