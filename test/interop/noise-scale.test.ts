import { expect, test } from "vitest";
import { noisyProvider, samplingBackend } from "../../backends/index.js";
import { runPython } from "../../bench/python.js";
import { range } from "../../src/arrays.js";
import { operation } from "../../src/circuit/circuit.js";
import type { Counts } from "../../src/circuit/observable.js";
import { builtInTarget } from "../../src/compiler/devices/built-in.js";
import { calibrationLookup } from "../../src/compiler/target.js";
import { distanceBetween } from "../support/circuits.js";

const SHOTS = 200_000;
const target = builtInTarget("line-4")!;
const operations = range(3).flatMap((layer) => [
  ...range(4).flatMap((q) => [operation("rz", [q], [0.3 + q * layer]), operation("sx", [q])]),
  ...range(3).map((q) => operation("cx", [q, q + 1])),
]);
const circuit = { qubitCount: 4, parameters: [], operations, measurements: [2, 0, 3], physical: true };

const forAer = (scale: number) => ({
  shots: SHOTS,
  measurements: circuit.measurements,
  qubits: target.qubits.map(({ t1Seconds, t2Seconds, readout }) => ({
    t1Seconds: t1Seconds! / scale,
    t2Seconds: t2Seconds! / scale,
    readout: { zeroToOne: readout!.zeroToOne * scale, oneToZero: readout!.oneToZero * scale },
  })),
  operations: operations.map((op) => {
    const { error = 0, seconds } = calibrationLookup(target)(op) ?? {};
    return { ...op, error: error * scale, seconds };
  }),
});

test("scaled noise agrees with Aer under the scaled calibration, and with no other scale's", async () => {
  const scales = [0.5, 6, 12];
  const aer: Counts[] = await runPython("test/interop/noisy.py", scales.map(forAer));
  for (const [i, noiseScale] of scales.entries()) {
    const backend = samplingBackend(noisyProvider(target, { noiseScale }));
    const [{ counts }] = await backend.run([{ circuit, values: [], observables: [], shots: SHOTS, seed: 1 }]);
    const distances = aer.map((theirs) => distanceBetween(counts!, theirs));
    expect(distances.map((distance) => distance < 0.01)).toEqual(scales.map((_, k) => k === i));
  }
});
