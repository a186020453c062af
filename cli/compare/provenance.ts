import type { Execution } from "../../src/solve/backend.js";
import type { BackendComparison, Comparison } from "../../src/solve/comparison.js";
import { shortList, vertexCount } from "../printouts/labels.js";
import type { Fact } from "../printouts/layout.js";
import { mitigationText, percent } from "../printouts/measurement.js";
import { commandLine } from "../runs/argv.js";
import { counted } from "../terminal/text.js";
import { VERSION } from "../version.js";

/** What it takes to get a result again. Devices, calibrations and jobs are in each backend's `execution`. */
export interface Provenance {
  readonly command: string;
  readonly seed: number;
  readonly versions: { readonly qiro: string; readonly node: string };
  readonly runDir?: string;
  /** Where the shots come from a stored run. */
  readonly run?: { readonly command: string; readonly createdAt: string; readonly version: string };
}

export function provenanceOf(argv: readonly string[], seed: number, runDir?: string): Provenance {
  const versions = { qiro: VERSION, node: process.versions.node };
  return { command: commandLine(argv), seed, versions, ...(runDir !== undefined && { runDir }) };
}

export function provenanceFacts({ command, seed, versions, runDir, run }: Provenance): Fact[] {
  return [
    ["command", command],
    ["run folder", runDir],
    ["stored run", run && `${run.command} (begun ${run.createdAt}, with qiro ${run.version})`],
    ["seed", String(seed)],
    ["versions", `qiro ${versions.qiro}, Node ${versions.node}`],
  ];
}

export function circuitFacts({ graph, angles, exact }: Comparison): Fact[] {
  const list = (values: readonly number[]): string =>
    values.map((value) => Number(value.toFixed(4))).join(", ");
  const size = `${vertexCount(graph.vertices.length)}, ${counted(graph.edges.length, "edge")}`;
  return [
    [graph.interior === undefined ? "graph" : "window", size],
    ["angles", `γ = ${list(angles.gammas)}; β = ${list(angles.betas)}`],
    ["exact values", exact.method],
    [
      "noiseless covers",
      exact.validFraction === null || exact.validFraction === 1
        ? undefined
        : `${percent(exact.validFraction)} of shots`,
    ],
  ];
}

/** Of one backend, over one circuit or all those of a run. */
export function executionFacts(circuits: readonly BackendComparison[], mostNames = Infinity): Fact[] {
  const executions = circuits.flatMap(({ execution }) => execution ?? []);
  const listed = (values: readonly (string | number | undefined)[]): string | undefined =>
    shortList(
      [...new Set(values)].filter((value) => value !== undefined),
      mostNames,
    ) || undefined;
  return [
    [
      "device",
      listed(executions.map(({ device, simulated }) => (simulated ? `${device} (simulated)` : device))),
    ],
    ["calibration", listed(executions.map(({ calibratedAt }) => calibratedAt))],
    ["job ids", listed(executions.map(({ jobId }) => jobId))],
    ["compiled", executions.length === 1 ? compiledText(executions[0]) : undefined],
    ["device qubits", listed(executions.flatMap(({ deviceQubits }) => deviceQubits).sort((a, b) => a - b))],
    ["mitigation", listed(circuits.map(({ mitigation }) => mitigationText(mitigation) || "none"))],
  ];
}

function compiledText({ qubits, twoQubitGates, twoQubitDepth, successProbability }: Execution): string {
  const size = `${counted(qubits, "qubit")}, ${counted(twoQubitGates, "two-qubit gate")}, two-qubit depth ${twoQubitDepth}`;
  return typeof successProbability === "number"
    ? `${size}, estimated success ${percent(successProbability)}`
    : size;
}
