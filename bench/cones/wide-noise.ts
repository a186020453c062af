import { exactBackend, noisyProvider, samplingBackend } from "../../backends/index.js";
import type { Graph } from "../../src/graph/indexed-graph.js";
import { compare, type Target } from "../../src/index.js";
import { markdownTable } from "../summary.js";

const CIRCUITS = [
  ["X, p = 1", { mixer: "x", depth: 1 }],
  ["Bit-flip, p = 1", { mixer: "bitflip", depth: 1 }],
  ["X, p = 2", { mixer: "x", depth: 2 }],
] as const;
const MITIGATED = { shots: 32_768, mitigate: ["readout", "zne"] } as const;

/** `compare` on the noisy simulator: timed with its defaults, then with many shots and mitigation. */
export async function wideNoiseTable(graph: Graph, target: Target): Promise<string> {
  const rows: (string | number)[][] = [];
  for (const [name, circuit] of CIRCUITS) {
    const options = { ...circuit, exact: exactBackend(), backends: [samplingBackend(noisyProvider(target))] };
    const start = performance.now();
    const [{ execution, summary, truncation }] = (await compare(graph, options)).backends;
    const seconds = (performance.now() - start) / 1000;
    const [mitigated] = (await compare(graph, { ...options, ...MITIGATED })).backends;
    rows.push([
      name,
      execution?.twoQubitGates ?? "",
      `${(100 * (execution?.successProbability ?? NaN)).toPrecision(1)}%`,
      ...[execution?.signalKept, summary.slope].map((share) => share?.toFixed(2) ?? ""),
      truncation?.toFixed(4) ?? "",
      seconds.toFixed(0),
      ...[mitigated.raw?.summary, mitigated.summary].map((each) => each?.rmse.toFixed(3) ?? ""),
    ]);
  }
  const header = [
    "Circuit",
    "Two-qubit gates",
    "Flawless shots",
    "Signal, estimated",
    "Signal, simulated",
    "Truncation",
    "Seconds",
  ];
  return markdownTable([...header, "RMSE raw", "RMSE mitigated"], rows);
}
