import { type Angle, isSameAngle, parameterAngle } from "../../src/circuit/angle.js";
import type { Operation } from "../../src/circuit/circuit.js";
import type { Component } from "./components.js";
import type { Term } from "./simulator.js";

/** exp(−i · angle/2 · Σ terms), from a run of `rz` and `rzz`. */
export interface PhaseLayer {
  readonly kind: "phase";
  readonly angle: Angle;
  readonly terms: Term[];
}

/** A run of `rx` by one angle on distinct qubits, perhaps controlled. */
export interface MixerLayer {
  readonly kind: "mixer";
  readonly angle: Angle;
  readonly rotations: Operation[];
}

export type Layer = PhaseLayer | MixerLayer;

/**
 * The layers of a component that has the shape of QAOA: the gate `start` on every qubit, then only phases and
 * `rx`. Phases at the end change no measurement, and are left out.
 */
export function layersOf({ operations, qubitCount }: Component, start: "x" | "h"): Layer[] | undefined {
  const started = new Uint8Array(qubitCount);
  const isStarted = (qubit: number): boolean => started[qubit] === 1;
  const lastMixer = new Int32Array(qubitCount);
  const layers: Layer[] = [];
  for (const op of operations) {
    const { gate, qubits, controls, angles } = op;
    if (gate === start && controls.length === 0 && !isStarted(qubits[0])) started[qubits[0]] = 1;
    else if (!qubits.every(isStarted) || !controls.every(isStarted)) return undefined;
    else if ((gate === "rz" || gate === "rzz") && controls.length === 0) addPhase(layers, op);
    else if (gate === "rx") {
      const last = layers.at(-1);
      if (
        last?.kind === "mixer" &&
        lastMixer[qubits[0]] < layers.length &&
        isSameAngle(last.angle, angles[0])
      ) {
        last.rotations.push(op);
      } else layers.push({ kind: "mixer", angle: angles[0], rotations: [op] });
      lastMixer[qubits[0]] = layers.length;
    } else return undefined;
  }
  while (layers.at(-1)?.kind === "phase") layers.pop();
  return started.includes(0) ? undefined : layers;
}

/** The layers of an X-mixer circuit: from the uniform state, each mixer turns every qubit. */
export function xMixerLayers(component: Component): Layer[] | undefined {
  const layers = layersOf(component, "h");
  const isPlain = (layer: Layer): boolean =>
    layer.kind === "phase" ||
    (layer.rotations.length === component.qubitCount &&
      layer.rotations.every((op) => op.controls.length === 0));
  return layers?.every(isPlain) ? layers : undefined;
}

function addPhase(layers: Layer[], { qubits, angles }: Operation): void {
  const { unit, coefficient } = factorAngle(angles[0]);
  const term = { bits: qubits, coefficient };
  const last = layers.at(-1);
  if (last?.kind === "phase" && isSameAngle(last.angle, unit)) last.terms.push(term);
  else layers.push({ kind: "phase", angle: unit, terms: [term] });
}

function factorAngle(angle: Angle): { unit: Angle; coefficient: number } {
  if (typeof angle === "number") return { unit: 1, coefficient: angle };
  if (angle.constant !== 0 || angle.terms.length > 1) return { unit: angle, coefficient: 1 };
  return { unit: parameterAngle(angle.terms[0][0]), coefficient: angle.terms[0][1] };
}

export function sameList(a: readonly number[], b: readonly number[]): boolean {
  return a === b || (a.length === b.length && a.every((item, i) => item === b[i]));
}
