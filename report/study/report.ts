import { noiseScaleText } from "../../src/noise/scale.js";
import { flagOf } from "../../src/options/unused.js";
import { isAided } from "../../src/study/credit.js";
import type { AnyStudy } from "../../src/study/document.js";
import { FAMILIES } from "../../src/study/families.js";
import { bestOf } from "../../src/study/headline.js";
import { COMPARISONS } from "../../src/study/paired-tests.js";
import { isSimulator } from "../../src/study/settings.js";
import { hasCircuits, type Summary } from "../../src/study/summary.js";
import { counted } from "../../src/text/printable.js";
import { VERSION } from "../../src/version.js";
import { shortName } from "../compare/backend-names.js";
import { type Charts, loadCharts } from "../figures/charts.js";
import { about } from "../figures/figure.js";
import { type FigureFile, figureFiles } from "../figures/files.js";
import { type Content, type Html, html } from "../html/html.js";
import {
  dataTable,
  factList,
  figureGrid,
  folded,
  note,
  type Page,
  page,
  paragraph,
  section,
  tiles,
} from "../html/page.js";
import { percent } from "../text/measurement.js";
import { depthFigures } from "./depth-figures.js";
import { algorithmFigures, GRAPH_AXES, ratioFigures, sweepFigures } from "./figures.js";
import { noiseFigures } from "./noise-figures.js";
import {
  COMPARISON_TITLES,
  caveatsOf,
  ratioName,
  SAMPLING_NOTE,
  samplingGrid,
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
export const studyReport = async (study: AnyStudy): Promise<string> => page(await studyPage(study));

/** Each figure of that page as an SVG for a journal column, with its data. */
export const studyFigures = async (study: AnyStudy): Promise<FigureFile[]> =>
  figureFiles(await studyPage(study));

export async function studyPage(study: AnyStudy): Promise<Page> {
  const charts = await loadCharts();
  const { settings, graphs, unproved } = study;
  const sampling = samplingGrid(study);
  return {
    title: `Study of ${counted(graphs, "graph")} on ${shortName(settings.backend)}`,
    badges: isSimulator(settings.backend) ? ["Simulation"] : [],
    headline: study.headline,
    body: [
      caveatsOf(study).map(note),
      unproved < graphs && [
        leadingTiles(atOneScale(study)),
        about(
          { text: settings.cvar === undefined ? undefined : `Trained on CVaR at α = ${settings.cvar}` },
          figureSection("Against noise", noiseFigures(charts, study)),
          sectionsAtOneScale(charts, atOneScale(study)),
        ),
      ],
      scoreSection(study),
      sampling[1].length > 0 && section("QAOA's shots", paragraph(SAMPLING_NOTE), dataTable(...sampling)),
      section("Paired tests", paragraph(TEST_NOTE), testTables(study)),
      section("Settings", settingsList(study)),
    ],
  };
}

/** Of a sweep, the part at the scale that is nearest to the calibration's own noise. */
function atOneScale(study: AnyStudy): AnyStudy {
  const { settings, configurations, results } = study;
  const scale = settings.noiseScale?.reduce((a, b) => (Math.abs(b - 1) < Math.abs(a - 1) ? b : a));
  if (scale === undefined) return study;
  return {
    ...study,
    settings: { ...settings, noiseScale: [scale] },
    configurations: configurations.filter(({ noiseScale }) => noiseScale === scale),
    results: results.filter(({ noiseScale }) => (noiseScale ?? scale) === scale),
  };
}

function leadingTiles({ configurations, baselines, settings }: Summary): Html {
  const leaders = settings.algorithms.map((each) =>
    bestOf(configurations.filter(({ algorithm }) => algorithm === each)),
  );
  const dephased = baselines.filter(hasCircuits);
  const controls = [
    ...baselines.filter((score) => !hasCircuits(score)),
    ...(dephased.length > 0 ? [bestOf(dephased)] : []),
  ];
  return tiles(
    [...leaders, ...controls].map((score) => [
      score.name,
      `${score.solved} / ${score.total}`,
      hasCircuits(score) && isAided(score)
        ? `with classical help; ${score.solvedUnaided ?? "fewer"} unaided`
        : percent(score.solved / score.total),
    ]),
  );
}

const figureSection = (heading: string, figures: readonly Html[]): Content =>
  figures.length > 0 && section(heading, figureGrid(figures));

function sectionsAtOneScale(charts: Charts, study: AnyStudy): Content {
  const noise = study.settings.noiseScale?.map(noiseScaleText)[0];
  const at = noise ? `, at ${noise}` : "";
  const sections = [
    figureSection(`Algorithms side by side${at}`, [
      ...algorithmFigures(charts, study),
      ...ratioFigures(charts, study),
    ]),
    figureSection(`QAOA against depth${at}`, depthFigures(charts, study)),
    GRAPH_AXES.map((axis) =>
      figureSection(`Solved against ${axis.label.toLowerCase()}${at}`, sweepFigures(charts, study, axis)),
    ),
  ];
  return noise ? about({ name: noise, text: `At ${noise}` }, sections) : sections;
}

function scoreSection(summary: Summary): Html {
  const trends = trendGrid(summary);
  return section(
    `Solved counts and ${ratioName(summary).toLowerCase()}s`,
    paragraph(
      `${SCORE_NOTES[summary.settings.problem ? "other" : "cover"]} Intervals are Wilson's for shares and Student's for ratios.`,
    ),
    dataTable(...scoreGrid(summary)),
    trends[1].length > 0 &&
      folded(
        "Trends",
        paragraph("Least-squares slopes of the share solved, in percentage points."),
        dataTable(...trends),
      ),
  );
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

function settingsList({ settings, instances: graphs }: AnyStudy): Html {
  const listed = (values: readonly (string | number | undefined)[]): string | undefined => {
    const distinct = [...new Set(values)].filter((value) => value !== undefined);
    return distinct.length > 12 ? `${distinct.slice(0, 12).join(", ")}, …` : distinct.join(", ") || undefined;
  };
  const family = Object.values(FAMILIES).find(({ field }) => field in graphs[0]);
  return factList([
    ["Graphs", family?.title ?? listed(graphs.map(({ name }) => name))],
    ["Vertices", listed(graphs.map(({ vertices }) => vertices.length))],
    [family?.label ?? "", family && listed(graphs.map((graph) => graph[family.field]))],
    ["Graph seeds", listed(graphs.map(({ seed }) => seed))],
    ...Object.entries(settings).map(
      ([name, value]) => [HASH_TITLES[name] ?? flagOf(name), [value].flat().join(", ")] as const,
    ),
    ["qiro", VERSION],
  ]);
}
