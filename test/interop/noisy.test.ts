import { beforeAll, expect, test } from "vitest";
import { marginalSampler } from "../../backends/noisy/marginals.js";
import { simulateNoisy } from "../../backends/noisy/simulate.js";
import { coverAnsatz } from "../../bench/cover-ansatz.js";
import { runPython } from "../../bench/python.js";
import { range, sum } from "../../src/arrays.js";
import {
  bindCircuit,
  type Circuit,
  invertOperations,
  operation,
  usedQubits,
} from "../../src/circuit/circuit.js";
import type { Counts } from "../../src/circuit/observable.js";
import { compile } from "../../src/compiler/compile.js";
import { builtInTarget } from "../../src/compiler/devices/built-in.js";
import { couplerLookup, type Target } from "../../src/compiler/target.js";
import { inducedSubgraph } from "../../src/graph/indexed-graph.js";
import { Random } from "../../src/random.js";
import { expectationOf } from "../support/circuits.js";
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

/** A Clifford circuit on a line and then its inverse, so that only noise moves a value off ±1. */
function mirror(target: Target): Circuit {
  const random = new Random(5);
  const qubits = range(target.qubits.length);
  const forwards = range(4).flatMap((layer) => [
    ...qubits.flatMap((q) => [operation("rz", [q], [(random.below(4) * Math.PI) / 2]), operation("sx", [q])]),
    ...qubits
      .filter((q) => q > 0 && q % 2 === layer % 2 && random.next() < 0.8)
      .map((q) => operation("cz", [q - 1, q])),
  ]);
  const halfTurn = (q: readonly number[]) => operation("rz", q, [Math.PI]);
  const backwards = invertOperations(forwards).flatMap((op) =>
    op.gate === "sxdg" ? [halfTurn(op.qubits), operation("sx", op.qubits), halfTurn(op.qubits)] : op,
  );
  const flips = qubits.filter(() => random.next() < 0.5).map((q) => operation("x", [q]));
  const operations = [...flips, ...forwards, ...backwards];
  return { qubitCount: qubits.length, parameters: [], operations, measurements: qubits, physical: true };
}

/** With T2 at most T1, Aer writes relaxation as a mixture of resets and flips, which its stabilizer method takes. */
function wideDevice(lifetimes: number): Target {
  const line = withLifetimes(builtInTarget("line-60")!, lifetimes);
  return {
    ...line,
    qubits: line.qubits.map((q) => ({ ...q, t2Seconds: Math.min(q.t1Seconds!, q.t2Seconds!) })),
  };
}
const WIDE = { lifetimes: 0.03, shots: 800 };

const runs: { circuit: Circuit; target: Target }[] = [];
let aer: Counts[];

beforeAll(async () => {
  for (const { device, mixer, lifetimes } of CASES) {
    const target = withLifetimes(builtInTarget(device)!, lifetimes);
    const ansatz = coverAnsatz(inducedSubgraph(ASYMMETRIC, [0, 1, 2, 3, 4, 6]), { mixer });
    const { circuit } = await compile(ansatz.circuit, target, { ancillas: 1 });
    runs.push({ circuit: bindCircuit(circuit, [0.4, 0.9, 0.7, 0.45]), target });
  }
  aer = await runPython("test/interop/noisy.py", [
    ...runs.map(({ circuit, target }) => forAer(circuit, target)),
    { ...forAer(mirror(wideDevice(1)), wideDevice(WIDE.lifetimes)), shots: WIDE.shots, method: "stabilizer" },
  ]);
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

test("Pauli propagation agrees with Aer on 60 qubits, and would not with lifetimes half too long", async () => {
  const circuit = mirror(wideDevice(1));
  const groups = range(60).map((bit) => [bit, (bit + 1) % 60]);
  const rootMeanSquare = async (lifetimes: number) => {
    const marginals = await marginalSampler(wideDevice(lifetimes)).sample(circuit, groups, {
      shots: 1e7,
      seed: 1,
    });
    const deviations = groups.flatMap((bits, k) =>
      [[0], [0, 1]].map((places) => {
        const ours = expectationOf(marginals[k].counts, places);
        const theirs = expectationOf(
          aer[CASES.length],
          places.map((i) => bits[i]),
        );
        return (ours - theirs) / Math.sqrt((1 - ours ** 2) / WIDE.shots);
      }),
    );
    return Math.sqrt(sum(deviations.map((deviation) => deviation ** 2)) / deviations.length);
  };
  expect(await rootMeanSquare(WIDE.lifetimes)).toBeLessThan(1.3);
  expect(await rootMeanSquare(1.5 * WIDE.lifetimes)).toBeGreaterThan(2);
});
