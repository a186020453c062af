import { describe, expect, test } from "vitest";
import { exactBackend } from "../../../backends/index.js";
import { landscapeFigures } from "../../../report/index.js";
import { landscapeText } from "../../../report/text/landscape.js";
import { sum } from "../../../src/arrays.js";
import { edgesOf } from "../../../src/graph/indexed-graph.js";
import {
  ansatzFor,
  correlations,
  energyLandscape,
  gnpRandomGraph,
  type LandscapeOptions,
  landscape,
  parseGraph,
  TooLargeError,
} from "../../../src/index.js";
import { distributionOf, expectClose } from "../../support/circuits.js";
import { ASYMMETRIC, toGraphology } from "../../support/graphs.js";

const backend = exactBackend({ threads: 1 });
const GRAPH = toGraphology(ASYMMETRIC);
const WEIGHTED = toGraphology({ ...ASYMMETRIC, weights: [3, 10, 1, 7, 2, 5, 4] });
const SMALL = { backend, resolution: [9, 4] } as const;

/** One layer's mean cut, by Wang, Hadfield, Jiang and Rieffel. Our cost is minus the cut, which reverses γ. */
function meanCut(ourGamma: number, beta: number): number {
  const { neighbours } = ASYMMETRIC;
  const [sin, cos] = [Math.sin(-ourGamma), Math.cos(ourGamma)];
  const shares = edgesOf(ASYMMETRIC).map(([u, v]) => {
    const [d, e] = [neighbours[u].length - 1, neighbours[v].length - 1];
    const f = neighbours[u].filter((w) => neighbours[v].includes(w)).length;
    const triangles = Math.sin(2 * beta) ** 2 * cos ** (d + e - 2 * f) * (1 - Math.cos(2 * ourGamma) ** f);
    return 0.5 + (Math.sin(4 * beta) * sin * (cos ** d + cos ** e) - triangles) / 4;
  });
  return sum(shares);
}

test("one layer of MaxCut has the published formula's energies, on the grid and along the path", async () => {
  const result = await landscape(GRAPH, { ...SMALL, problem: "max-cut", betaRange: [-0.5, 0.4] });
  const { gammas, betas, energies, path, trained, lowest } = result;
  expectClose([gammas[0], gammas[8], ...betas], [0, Math.PI, -0.5, -0.2, 0.1, 0.4]);
  expectClose(
    energies.flat(),
    gammas.flatMap((gamma) => betas.map((beta) => -meanCut(gamma, beta))),
  );
  for (const { gamma, beta, energy } of [...path, trained, lowest])
    expect(energy).toBeCloseTo(-meanCut(gamma, beta), 9);
  expect(lowest.energy).toBe(Math.min(...energies.flat()));
  expect(trained.energy).toBeLessThan(lowest.energy);
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
});

test.each<[string, unknown, Partial<LandscapeOptions>]>([
  ["bit-flip", GRAPH, { depth: 1 }],
  ["bit-flip, p = 3", GRAPH, { depth: 3 }],
  ["bit-flip with weights, p = 2", WEIGHTED, { depth: 2 }],
  ["X, p = 2, by COBYLA", GRAPH, { mixer: "x", depth: 2, schedule: "ramp", optimiser: "cobyla" }],
  ["warm start", GRAPH, { mixer: "warm-start", depth: 1, starts: 3 }],
])("%s: points are those of correlations, and the path lies on the surface", async (_, graph, options) => {
  const { gammas, betas, energies, ramp, path, trained, run } = await landscape(graph, {
    ...SMALL,
    ...options,
  });
  const surface = await energyLandscape(graph, { backend, mixer: options.mixer, depth: options.depth });
  const anglesAt = (gamma: number, beta: number) => ({
    gammas: ramp.gammas.map((x) => gamma * x),
    betas: ramp.betas.map((x) => beta * x),
  });
  const at = await correlations(graph, { backend, ...options, ...anglesAt(gammas[2], betas[1]) });
  expect(energies[2][1]).toBeCloseTo(at.energy, 10);
  for (const { gamma, beta, energy } of path)
    expect(await surface.energy(Object.values(anglesAt(gamma, beta)).flat())).toBeCloseTo(energy, 9);
  expect(
    Math.min(...path.map(({ gamma, beta }) => Math.hypot(gamma - trained.gamma, beta - trained.beta))),
  ).toBeLessThan(1e-9);
  const { angles, energy } = await correlations(graph, { backend, ...options });
  expectClose(
    [run.energy, ...run.angles.gammas, ...run.angles.betas],
    [energy, ...angles.gammas, ...angles.betas],
  );
});

test("with cvar, the surface is the mean of the cheapest share of all strings", async () => {
  const options = { problem: "max-cut", depth: 1 } as const;
  const { gammas, betas, energies } = await landscape(GRAPH, { ...SMALL, ...options, cvar: 0.4 });
  const cost = (bits: string) =>
    -edgesOf(ASYMMETRIC).filter(([u, v]) => bits.at(-1 - u) !== bits.at(-1 - v)).length;
  const strings = Object.entries(distributionOf(ansatzFor(GRAPH, options).circuit, [gammas[3], betas[1]]));
  let [left, total] = [0.4, 0];
  for (const [bits, probability] of strings.sort(([a], [b]) => cost(a) - cost(b))) {
    total += Math.min(left, probability) * cost(bits);
    left -= Math.min(left, probability);
  }
  expect(energies[3][1]).toBeCloseTo(total / 0.4, 9);
});

test("one bit-flip layer says that γ is a phase, and that the angles that run are not the minimum", async () => {
  const result = await landscape(GRAPH, SMALL);
  expect([result.dependsOnGamma, result.betas[0]]).toEqual([false, 0]);
  expect(result.run.beta).toBeCloseTo(0.6 * result.trained.beta, 12);
  expect(landscapeText(result)).toMatch(/End of training.*Angles that run.*global phase.*-p 2.*rescales/s);
  const periodic = await landscape(GRAPH, {
    backend,
    mixer: "x",
    gammaRange: [0, 2 * Math.PI],
    resolution: 2,
  });
  expect(periodic.dependsOnGamma).toBe(true);
});

test("a surface that is flat but for rounding is drawn flat, and a large offset does not hide the scale", async () => {
  const frozen = await landscape(GRAPH, { ...SMALL, mixer: "warm-start", warmStart: "greedy", epsilon: 0 });
  expect(
    landscapeText(frozen)
      .match(/(?<=\|).*(?=\|)/g)!
      .join(""),
  ).toMatch(/^[@T]+$/);
  const qubo = { labels: ["a"], terms: [[0, 0, 2]], offset: 1e6 };
  const text = landscapeText(await landscape(qubo, { backend, problem: "qubo", resolution: 5 }));
  expect(text).toContain("@ is 1000000 and a blank 1000002;");
});

test("the default range of γ follows the cost's scale", async () => {
  const heavy = toGraphology({ ...ASYMMETRIC, weights: ASYMMETRIC.weights.map(() => 1000) });
  const [plain, scaled] = await Promise.all(
    [GRAPH, heavy].map((graph) => landscape(graph, { ...SMALL, mixer: "x" })),
  );
  expectClose(
    scaled.gammas.map((gamma) => 1000 * gamma),
    plain.gammas,
  );
});

test("it warns of a grid that steps over valleys, and of qubits that training leaves out", async () => {
  const warnings: string[] = [];
  const onWarning = (text: string) => warnings.push(text);
  await landscape(parseGraph("a b\nb c\nc c\nc d\nd e"), {
    ...SMALL,
    depth: 2,
    gammaRange: [0, 50],
    onWarning,
  });
  expect(warnings).toEqual([expect.stringContaining("leaves out 1"), expect.stringContaining("step over")]);
});

test("it reports progress, and stops at a signal", async () => {
  const stop = new AbortController();
  const seen: number[] = [];
  const onProgress = ({ done, total }: { done?: number; total?: number }) => {
    if (total === 36 && seen.push(done!) === 3) stop.abort();
  };
  await expect(landscape(GRAPH, { ...SMALL, signal: stop.signal, onProgress })).rejects.toThrow(/abort/);
  expect(seen).toEqual([1, 2, 3]);
});

test.each<[object, RegExp]>([
  [{ resolution: 1 }, /option resolution/],
  [{ resolution: 317 }, /limit of 100,000 points.*at most 316/],
  [{ gammaRange: [1, 0] }, /lower one first/],
  [{ gammas: [1], betas: [1] }, /no option "gammas"/],
  [{ dephased: true }, /no option "dephased"/],
  [{ depth: 2, schedule: "free" }, /would leave that plane/],
  [{ depth: 2, layerwise: true }, /would leave that plane/],
  [{ backend: undefined }, /exact values/],
])("%o is refused", (options, message) =>
  expect(landscape(GRAPH, { backend, ...options })).rejects.toThrow(message),
);

test("a grid that would take hours is refused before anything is trained", async () => {
  const onProgress = () => expect.unreachable();
  const options = { backend, mixer: "x", depth: 4, resolution: 300, onProgress } as const;
  await expect(landscape(gnpRandomGraph(22, 0.5, 1), options)).rejects.toThrow(TooLargeError);
});

test("energyLandscape heeds dephased, where γ changes nothing", async () => {
  const surface = await energyLandscape(GRAPH, { backend, dephased: true } as never);
  expect(await surface.energy([0, 2, 0.9, 0.4])).toBeCloseTo(await surface.energy([0, 0, 0.9, 0.4]), 12);
});

describe("the figure", () => {
  test("has the grid, the path and the ramp, and keeps the path inside its frame", async () => {
    const result = await landscape(GRAPH, { ...SMALL, depth: 2, betaRange: [0.9, 1] });
    const [{ svg, csv }] = await landscapeFigures(result, { source: "<g>.txt" });
    const rows = csv
      .trim()
      .split(/\r?\n/)
      .map((row) => row.split(","));
    expect(
      rows
        .filter(([kind]) => kind === "grid")[6]
        .slice(1, 4)
        .map(Number),
    ).toEqual([result.gammas[1], result.betas[2], result.energies[1][2]]);
    expect(rows.filter(([kind]) => kind === "path")).toHaveLength(result.path.length);
    expect(svg.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ")).toMatch(
      /&lt;g&gt;.txt.*γ × \(0.5, 1\).*outside the frame/,
    );
    const heights = [...svg.matchAll(/aria-label="link".*?<\/g>/g)].flatMap(([links]) =>
      [...links.matchAll(/[ML][-\d.]+,([-\d.]+)/g)].map(([, y]) => Number(y)),
    );
    expect(heights.length).toBeGreaterThan(0);
    expect(heights.filter((y) => y < 7.9 || y > 262.1)).toEqual([]);
  });
});
