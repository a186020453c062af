import { range, sum } from "../../src/arrays.js";
import type { Circuit } from "../../src/circuit/circuit.js";
import { compile } from "../../src/compiler/compile.js";
import { chipOf } from "../../src/compiler/routing/chip.js";
import { Usage } from "../../src/compiler/routing/usage.js";
import type { Target } from "../../src/compiler/target.js";
import { loadDevice } from "./devices.js";
import type { Suite } from "./tune-suite.js";

export const FIGURES = ["loss", "gates", "depth", "time"] as const;
type Figure = (typeof FIGURES)[number];

/** For each compilation of a suite, in a fixed order, the logarithm of each figure. */
export type Measurement = readonly Readonly<Record<Figure, number>>[];

/** The mean logarithm of a ratio, which for small changes is the relative change, with its standard error. */
export interface Change {
  readonly mean: number;
  readonly error: number;
}

export type Changes = Readonly<Record<Figure, Change>>;

/** Compiles every case for every target with every seed, under the constants as they are now. */
export async function measure({ cases, targets }: Suite, seeds: readonly number[]): Promise<Measurement> {
  const circuits = cases();
  const measurement: Record<Figure, number>[] = [];
  for (const name of targets) {
    // Loaded anew, because the compiler remembers a device's regions, which depend on the constants.
    const target = name === "cx" ? name : loadDevice(name);
    for (const source of circuits) {
      for (const seed of seeds) {
        const start = process.cpuUsage();
        const { circuit, metrics } = await compile(source, target, { seed });
        const { user, system } = process.cpuUsage(start);
        const [gates, depth] = [metrics.twoQubitGates, metrics.twoQubitDepth].map((n) => Math.max(1, n));
        measurement.push({
          loss: Math.log(target === "cx" ? gates : predictedLoss(circuit, target)),
          gates: Math.log(gates),
          depth: Math.log(depth),
          time: Math.log(Math.max(1, user + system)),
        });
      }
    }
  }
  return measurement;
}

function predictedLoss({ operations, measurements, qubitCount }: Circuit, target: Target): number {
  const measured = new Set(measurements.filter((qubit) => qubit !== null));
  return new Usage(operations, qubitCount, measured).loss(chipOf(target), range(qubitCount));
}

/** Compares like with like: each compilation with that of the same case, target and seed. */
export function changesBetween(before: Measurement, after: Measurement): Changes {
  const changeOf = (figure: Figure): Change => {
    const steps = after.map((each, i) => each[figure] - before[i][figure]);
    const mean = sum(steps) / steps.length;
    const variance = sum(steps.map((step) => (step - mean) ** 2)) / Math.max(1, steps.length - 1);
    return { mean, error: Math.sqrt(variance / steps.length) };
  };
  return {
    loss: changeOf("loss"),
    gates: changeOf("gates"),
    depth: changeOf("depth"),
    time: changeOf("time"),
  };
}
