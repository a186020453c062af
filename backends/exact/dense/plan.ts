import { sum } from "../../../src/arrays.js";
import { TooLargeError } from "../../../src/errors.js";
import type { Component } from "../components.js";
import type { GateStep } from "../gate-steps.js";
import type { Layer } from "../layers.js";
import { describeBytes, type Limits, Obstacle, type Simulator } from "../simulator.js";
import { gateSchedule, tilingFor, xMixerSchedule } from "./schedule.js";
import { DenseSimulator, denseBytes } from "./simulator.js";

/** A terabyte. Beyond it, a tile's number would no longer be a small integer. */
const MAX_QUBITS = 36;

export function planXMixer(
  component: Component,
  layers: readonly Layer[],
  limits: Limits,
  tiling = tilingFor(component.qubitCount),
): Simulator | Obstacle {
  const { qubitCount } = component;
  const work = workFor(
    qubitCount,
    1 + sum(layers.map(({ kind }) => (kind === "mixer" ? qubitCount / 6 : 1))),
  );
  const hint =
    layers.length === 2
      ? "At p = 1, exact one- and two-point correlations need no state: leave out the shots."
      : "Light cones take larger graphs, if these are sparse and no shots are asked for. Otherwise try -p 1, which without shots is exact at any size, or let `qiro solve` work on parts of the graph.";
  const schedule = () => xMixerSchedule(layers, qubitCount, tiling);
  return (
    obstacleTo(qubitCount, work, limits, hint) ??
    new DenseSimulator("dense X mixer", work, component, limits, schedule)
  );
}

export function planGates(
  component: Component,
  gates: readonly GateStep[],
  limits: Limits,
  tiling = tilingFor(component.qubitCount),
): Simulator | Obstacle {
  const { qubitCount } = component;
  const work = workFor(qubitCount, 1 + sum(gates.map(({ controls }) => 0.6 / 2 ** controls.length)));
  const hint =
    "Use fewer qubits. For QAOA, run the logical circuit: compiling hides the structure that faster methods use.";
  const schedule = () => gateSchedule(gates, qubitCount, tiling);
  return (
    obstacleTo(qubitCount, work, limits, hint) ??
    new DenseSimulator("gate by gate", work, component, limits, schedule)
  );
}

/** Stays finite, so that it can be added, compared and written as JSON. */
function workFor(qubitCount: number, perAmplitude: number): number {
  return Math.ceil(perAmplitude * 2 ** Math.min(qubitCount, 100));
}

function obstacleTo(
  qubitCount: number,
  work: number,
  { maxMemory }: Limits,
  hint: string,
): Obstacle | undefined {
  const limit = Math.min(maxMemory, denseBytes(MAX_QUBITS));
  if (denseBytes(qubitCount) <= limit) return undefined;
  const most = Math.max(0, Math.floor(Math.log2(limit / 16)));
  const problem = `A dense state of ${qubitCount} connected qubits takes ${describeBytes(denseBytes(qubitCount))}, and the memory limit of ${describeBytes(limit)} holds ${most} qubits.`;
  return new Obstacle(work, new TooLargeError(problem, { hint }));
}
