import { parseArgs } from "node:util";
import { exactBackend, type JobRequest, noisyProvider, samplingBackend } from "../../backends/index.js";
import type { Mitigation } from "../../src/analysis/mitigation.js";
import { range, sum } from "../../src/arrays.js";
import { type Backend, randomRegularGraph, type SolveResult, solve } from "../../src/index.js";
import { loadDevice } from "../compile/devices.js";
import { type Part, printParts } from "../parts.js";
import { describeMachine, markdownTable } from "../summary.js";
import { SimulatedService } from "./service.js";
import { wideNoiseTable } from "./wide-noise.js";

const { values: flags } = parseArgs({
  options: {
    parts: { type: "string", default: "exact,noisy,jobs,large,wide" },
    device: { type: "string", default: "ibm_kingston" },
    graphs: { type: "string", default: "20" },
    vertices: { type: "string", default: "100" },
    large: { type: "string", default: "10000" },
    mitigate: { type: "string", default: "readout,zne" },
    // The constants were tuned from 1001 on.
    "first-seed": { type: "string", default: "1" },
  },
});
const seeds = range(Number(flags.graphs)).map((i) => Number(flags["first-seed"]) + i);
const mitigate = flags.mitigate.split(",").filter((name) => name !== "none") as Mitigation[];
const exact = exactBackend();
const CONES = { mixer: "x", split: "cones", trainer: exact, annealingSweeps: 0 } as const;

const graphOf = (seed: number) => randomRegularGraph(Number(flags.vertices), 3, seed);
const spread = (values: readonly number[]): string =>
  `${(sum(values) / values.length).toFixed(1)} (${Math.round(Math.min(...values))} to ${Math.round(Math.max(...values))})`;

const optima = new Map<number, number>();
async function optimumOf(seed: number): Promise<number> {
  if (!optima.has(seed)) {
    const { optimum } = await solve(graphOf(seed), {
      backend: exact,
      randomCorrelations: true,
      optimumSeconds: 600,
    });
    if (optimum === null) throw new Error(`The optimum of graph ${seed} was not proved.`);
    optima.set(seed, optimum);
  }
  return optima.get(seed) as number;
}

async function solveAll(
  backendFor: () => Backend,
  more: { mitigate?: Mitigation[]; randomCorrelations?: boolean } = {},
): Promise<SolveResult<string>[]> {
  const results: SolveResult<string>[] = [];
  for (const seed of seeds) {
    console.error(`Graph ${seed}`);
    results.push(
      await solve(graphOf(seed), {
        ...CONES,
        backend: backendFor(),
        optimumSeconds: 0,
        seed,
        mitigate: [],
        ...more,
      }),
    );
  }
  return results;
}

async function excessTable(rows: Readonly<Record<string, readonly SolveResult<string>[]>>): Promise<string> {
  let least = 0;
  for (const seed of seeds) least += await optimumOf(seed);
  const greedy = sum(Object.values(rows)[0].map((result) => result.greedy.size)) - least;
  return markdownTable(
    ["Method", "Vertices above the optimum", "Of greedy's", "Distinct cones"],
    [
      ["Minimum-degree greedy", greedy, 1, ""],
      ...Object.entries(rows).map(([name, results]) => {
        const excess = sum(results.map(({ size }) => size)) - least;
        return [name, excess, (excess / greedy).toFixed(2), spread(results.map(({ circuits }) => circuits))];
      }),
    ],
  );
}

async function jobsTable(): Promise<string> {
  const services: SimulatedService[] = [];
  const target = loadDevice(flags.device);
  const open = (): Backend => samplingBackend(services[services.push(new SimulatedService(target)) - 1]);
  const results = await solveAll(open, { mitigate: ["readout"] });
  const total = (figure: (job: JobRequest) => number): string =>
    spread(services.map(({ requests }) => sum(requests.map(figure))));
  const costs = [
    total(() => 1),
    total(({ circuits }) => circuits.length),
    total((job) => job.estimatedSeconds ?? NaN),
  ];
  return `${markdownTable(["Jobs", "Packed circuits", "QPU seconds"], [costs])}\n\n${await excessTable({ readout: results })}`;
}

async function largeTable(): Promise<string> {
  const start = performance.now();
  const graph = randomRegularGraph(Number(flags.large), 3, seeds[0]);
  const { size, greedy, steps, circuits } = await solve(graph, {
    ...CONES,
    backend: exact,
    optimumSeconds: 0,
  });
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  return markdownTable(
    ["Vertices", "Cover", "Greedy", "Steps", "Distinct cones", "Seconds"],
    [[graph.order, size, greedy.size, steps.length, circuits, seconds]],
  );
}

const PARTS: Record<string, Part> = {
  exact: [
    "Exact values",
    async () =>
      excessTable({
        exact: await solveAll(() => exact),
        "random numbers": await solveAll(() => exact, { randomCorrelations: true }),
      }),
  ],
  noisy: [
    `On noisy, with ${flags.device}`,
    async () => {
      const provider = noisyProvider(loadDevice(flags.device));
      return excessTable({ [flags.mitigate]: await solveAll(() => samplingBackend(provider), { mitigate }) });
    },
  ],
  jobs: ["What IBM would be sent: mean (least to most)", jobsTable],
  large: ["One large graph on exact", largeTable],
  wide: [
    `The whole first graph on noisy, with ${flags.device}`,
    () => wideNoiseTable(graphOf(seeds[0]), loadDevice(flags.device)),
  ],
};

const heading = `${describeMachine()}; X mixer, p = 2; ${seeds.length} 3-regular graphs of ${flags.vertices} vertices, from seed ${seeds[0]}`;
await printParts(heading, PARTS, flags.parts);
