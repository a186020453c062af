import fc from "fast-check";
import { parseHTML } from "linkedom";
import { beforeAll, describe, expect, it } from "vitest";
import { exactBackend } from "../../backends/exact/backend.js";
import { loadCharts } from "../../report/figures/charts.js";
import { curveFigure } from "../../report/figures/curves.js";
import { fileNames, isFigureFileName } from "../../report/figures/file-names.js";
import { figureFiles } from "../../report/figures/files.js";
import { shortened, textWidth, wrapped } from "../../report/figures/lettering.js";
import { seriesStyle } from "../../report/figures/style.js";
import { compareFigures, compareReport, type FigureFile, solveFigures } from "../../report/index.js";
import { range } from "../../src/arrays.js";
import { compareInstanceCounts } from "../../src/compare/compare.js";
import { indexedGraphOf } from "../../src/graph/indexed-graph.js";
import { parseGraph, solve } from "../../src/index.js";
import { all, inherited, recordsOf, rootOf, wordsOf } from "./support.js";

const LABELS = [
  "=1+1",
  `</text><script>&"`,
  "a\uffff\u0001b",
  "a very long name, which no axis has room for",
];

describe("the figures of a comparison", () => {
  let [comparison, figures]: [any, FigureFile[]] = [undefined, []];
  beforeAll(async () => {
    const path = indexedGraphOf(
      4,
      range(3).map((v) => [v, v + 1]),
    );
    const exact = exactBackend();
    const options = {
      exact,
      backends: [exact],
      gammas: [0.4],
      betas: [0.9],
      counts: { "lab.json": { "0110": 70, "0101": 30 } },
    };
    comparison = await compareInstanceCounts({ ...path, labels: LABELS }, options);
    figures = await compareFigures(comparison);
  });

  it("are those of its page, one for one", async () => {
    const { document } = parseHTML(await compareReport(comparison));
    const titles = all(document.body, "svg").map((svg) => svg.getAttribute("aria-label"));
    expect(figures.map(({ title }) => title)).toEqual(titles);
    expect(new Set(figures.map(({ name }) => name)).size).toBe(titles.length);
  });

  it("are well-formed, a column wide, lettered in 7 pt or more, and need no browser", () => {
    for (const figure of figures) {
      const root = rootOf(figure);
      expect(root.getAttribute("width")).toBe("86mm");
      const points = ((86 / 25.4) * 72) / Number(root.getAttribute("viewBox")!.split(" ")[2]);
      for (const text of all(root, "text"))
        expect(points * Number(inherited(text, "font-size"))).toBeGreaterThan(7);
      expect(figure.svg).not.toMatch(
        /currentColor|var\(|url\(|<style|style=|<foreignObject|<script|\dem"|NaN/,
      );
    }
  });

  it("each say whether their own backend was a simulation", () => {
    for (const figure of figures) {
      const origin = figure.name.startsWith("fig-lab-json-")
        ? "Imported counts. On lab.json."
        : "Simulation, not hardware. On exact.";
      expect(wordsOf(rootOf(figure).querySelector("#origin")!)).toBe(origin);
    }
  });

  it("come with the numbers that they draw, and whole labels that no spreadsheet runs", () => {
    const rows = recordsOf(figures.find(({ name }) => name === "fig-lab-json-correlations")!);
    // Bit 0 is 1 in 30 shots of 100, bit 1 in 70, bit 2 always and bit 3 never.
    expect(rows.slice(0, 4).map(({ value }) => Number(value))).toEqual(
      [0.4, -0.4, -1, 1].map((z) => expect.closeTo(z, 9)),
    );
    expect(rows.slice(0, 4).map(({ first }) => first)).toEqual(["'=1+1", ...LABELS.slice(1)]);
  });
});

it.each([
  [{ dephased: true }, /Dephased: a classical control/],
  [{ mixer: "warm-start" }, /From a classical warm start/],
])("a figure of a run with %j says what was classical", async (options, badge) => {
  const graph = parseGraph("a b\nb c\n");
  const result = await solve(graph, { backend: exactBackend(), gammas: [0.4], betas: [0.9], ...options });
  const [answer] = await solveFigures(result, {
    graph: {
      vertices: ["a", "b", "c"],
      edges: [
        [0, 1],
        [1, 2],
      ],
    },
  });
  expect(wordsOf(rootOf(answer).querySelector("#origin")!)).toMatch(badge);
});

describe("curves", () => {
  const drawn = async (series: any[]) => {
    const body = curveFigure(await loadCharts(), {
      name: "a",
      title: "A",
      x: { label: "x" },
      y: { label: "y" },
      series,
    });
    return figureFiles({ title: "", body })[0];
  };

  it("differ without colour", () => {
    const looks = range(30).map((i) => `${seriesStyle(i).line.dash} ${seriesStyle(i).marker.shape}`);
    expect(new Set(looks).size).toBe(30);
  });

  it("that are long and equal take turns with their markers, and keep every point in the data", async () => {
    const points = range(100).map((x) => ({ x, y: 1 / (1 + x) }));
    const figure = await drawn(["a", "b", "c"].map((name) => ({ name, points })));
    const places = all(rootOf(figure), '[aria-label="dot"] title').map(
      ({ textContent }) => textContent!.split(" at ")[1],
    );
    expect(places.length).toBeGreaterThan(30);
    expect(new Set(places).size).toBe(places.length);
    expect(recordsOf(figure)).toHaveLength(300);
  });

  it("are moved only if they would hide each other, and then the caption says so", async () => {
    const captionFor = async (y: number) =>
      (
        await drawn(
          [0, y].map((own, i) => ({
            name: `${i}`,
            points: [
              { x: 0, y: own },
              { x: 1, y: 2 + i },
            ],
          })),
        )
      ).svg;
    expect(await captionFor(0)).toContain("apart sideways");
    expect(await captionFor(1)).not.toContain("apart sideways");
  });
});

it("gives files names that are plain and distinct, whatever they were", () => {
  fc.assert(
    fc.property(
      fc.array(
        fc.oneof(fc.string({ unit: "grapheme" }), fc.constantFrom("../a", "A", "a", "a-2", "x".repeat(300))),
      ),
      (given) => {
        const names = fileNames(given);
        expect(new Set(names).size).toBe(given.length);
        expect(
          names.every((name) => /^[a-z0-9-]{1,120}$/.test(name) && isFigureFileName(`${name}.csv`)),
        ).toBe(true);
      },
    ),
  );
});

it("wraps and shortens text to its room, and wrapping loses no letter", () => {
  fc.assert(
    fc.property(
      fc.string({ maxLength: 200, size: "max" }),
      fc.integer({ min: 30, max: 300 }),
      (text, width) => {
        const lines = wrapped(text, width);
        expect(lines.join("").replaceAll(" ", "")).toBe(text.replaceAll(" ", ""));
        for (const line of [...lines, shortened(text, width)])
          expect(textWidth(line)).toBeLessThanOrEqual(width + 1e-9);
      },
    ),
    { numRuns: 30 },
  );
  expect(shortened("temperature-sensor-17")).not.toBe(shortened("temperature-sensor-18"));
});
