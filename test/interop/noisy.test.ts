import { beforeAll, expect, test } from "vitest";
import { simulateNoisy } from "../../backends/noisy/simulate.js";
import { coverAnsatz } from "../../bench/cover-ansatz.js";
import { runPython } from "../../bench/python.js";
import { sum } from "../../src/arrays.js";
import { bindCircuit, type Circuit, usedQubits } from "../../src/circuit/circuit.js";
import type { Counts } from "../../src/circuit/observable.js";
import { compile } from "../../src/compiler/compile.js";
import { builtInTarget } from "../../src/compiler/devices/built-in.js";
import { couplerLookup, type Target } from "../../src/compiler/target.js";
import { inducedSubgraph } from "../../src/graph/indexed-graph.js";
import { ASYMMETRIC } from "../support/graphs.js";

const SHOTS = 40_000;

const withLifetimes = (target: Target, factor: number): Target => ({
  ...target,
  qubits: target.qubits.map((q) => ({
    ...q,
    t1Seconds: q.t1Seconds! * factor,
    t2Seconds: q.t2Seconds! * factor,
  })),
});

const CASES = [
  { device: "heavy-hex", mixer: "bitflip", lifetimes: 1 },
  { device: "line-6", mixer: "bitflip", lifetimes: 0.2 },
  { device: "heavy-hex-ecr", mixer: "x", lifetimes: 0.2 },
  { device: "all-to-all-6", mixer: "bitflip", lifetimes: 0.01 },
] as const;

function forAer(circuit: Circuit, target: Target) {
  const used = usedQubits(circuit);
  const coupler = couplerLookup(target);
  return {
    shots: 4 * SHOTS,
    qubits: used.map((qubit) => target.qubits[qubit]),
    measurements: circuit.measurements.map((qubit) => used.indexOf(qubit!)),
    operations: circuit.operations.map(({ gate, qubits, angles }) => ({
      ...(qubits.length === 2 ? coupler(qubits[0], qubits[1]) : target.qubits[qubits[0]].gates![gate]),
      gate,
      angles,
      qubits: qubits.map((qubit) => used.indexOf(qubit)),
    })),
  };
}

/** The two-sample χ² statistic, in standard deviations above its mean for equal distributions. */
function disagreement(a: Counts, b: Counts): number {
  const ratio = Math.sqrt(sum(Object.values(b)) / sum(Object.values(a)));
  const terms = Object.keys({ ...a, ...b }).map((key) => {
    const [x, y] = [a[key] ?? 0, b[key] ?? 0];
    return (x * ratio - y / ratio) ** 2 / (x + y);
  });
  return (sum(terms) - (terms.length - 1)) / Math.sqrt(2 * (terms.length - 1));
}

const runs: { circuit: Circuit; target: Target }[] = [];
let aer: Counts[];

beforeAll(async () => {
  for (const { device, mixer, lifetimes } of CASES) {
    const target = withLifetimes(builtInTarget(device)!, lifetimes);
    const ansatz = coverAnsatz(inducedSubgraph(ASYMMETRIC, [0, 1, 2, 3, 4, 6]), { mixer });
    const { circuit } = await compile(ansatz.circuit, target, { ancillas: 1 });
    runs.push({ circuit: bindCircuit(circuit, [0.4, 0.9, 0.7, 0.45]), target });
  }
  aer = await runPython(
    "test/interop/noisy.py",
    runs.map(({ circuit, target }) => forAer(circuit, target)),
  );
});

test.for(CASES.map((each, i) => ({ ...each, i })))("noisy agrees with Aer on $device", async ({ i }) => {
  const { circuit, target } = runs[i];
  expect(disagreement(await simulateNoisy(circuit, target, { shots: SHOTS, seed: 1 }), aer[i])).toBeLessThan(
    4,
  );
});

test("the comparison notices lifetimes that are twice too long", async () => {
  const { circuit, target } = runs[1];
  const counts = await simulateNoisy(circuit, withLifetimes(target, 2), { shots: SHOTS, seed: 1 });
  expect(disagreement(counts, aer[1])).toBeGreaterThan(4);
});
