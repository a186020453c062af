import type { Angle } from "../../../src/circuit/angle.js";
import type { Component } from "../components.js";
import { layersOf, sameList } from "../layers.js";

/** A vertex that leaves the cover gains the phase −angle · weight. */
export interface PhaseStep {
  readonly kind: "phase";
  readonly angle: Angle;
  readonly weights: readonly number[];
}

export interface MixerStep {
  readonly kind: "mixer";
  readonly angle: Angle;
  readonly vertices: readonly number[];
  /** How many vertices had been rotated before this step. The others still have only their own block. */
  readonly seen: number;
}

/** A bit-flip circuit, with its qubits numbered as vertices in the order of their first rotation. */
export interface BitFlipStructure {
  /** By qubit; −1 for one that is never rotated. */
  readonly vertexOf: Int32Array;
  readonly neighbours: readonly (readonly number[])[];
  readonly steps: readonly (PhaseStep | MixerStep)[];
}

/**
 * Recognises circuits that start from all ones and rotate each qubit under the control of its neighbours in a
 * graph. The qubits at 0 then always form an independent set of that graph.
 */
export function bitFlipStructure(component: Component): BitFlipStructure | undefined {
  const layers = layersOf(component, "x");
  if (!layers) return undefined;
  const vertexOf = new Int32Array(component.qubitCount).fill(-1);
  const controlsOf: (readonly number[])[] = [];
  const steps: (PhaseStep | MixerStep)[] = [];
  for (const layer of layers) {
    const seen = controlsOf.length;
    if (layer.kind === "mixer") {
      const vertices: number[] = [];
      for (const { qubits, controls } of layer.rotations) {
        if (vertexOf[qubits[0]] < 0) vertexOf[qubits[0]] = controlsOf.push(controls) - 1;
        else if (!sameList(controlsOf[vertexOf[qubits[0]]], controls)) return undefined;
        vertices.push(vertexOf[qubits[0]]);
      }
      steps.push({ kind: "mixer", angle: layer.angle, vertices, seen });
    } else if (layer.terms.some(({ bits }) => bits.length > 1)) return undefined;
    else if (seen > 0) {
      // On a qubit that has not been rotated yet, a phase is global.
      const weights = controlsOf.map(() => 0);
      for (const { bits, coefficient } of layer.terms) {
        if (vertexOf[bits[0]] >= 0) weights[vertexOf[bits[0]]] += coefficient;
      }
      steps.push({ kind: "phase", angle: layer.angle, weights });
    }
  }
  const neighbours = controlsOf.map((controls) =>
    controls.map((qubit) => vertexOf[qubit]).filter((v) => v >= 0),
  );
  return isSymmetric(neighbours) ? { vertexOf, neighbours, steps } : undefined;
}

function isSymmetric(neighbours: readonly (readonly number[])[]): boolean {
  const incoming = neighbours.map((): number[] => []);
  for (const [u, list] of neighbours.entries()) for (const v of list) incoming[v].push(u);
  const listedBy = new Int32Array(neighbours.length).fill(-1);
  return neighbours.every((list, u) => {
    for (const v of list) listedBy[v] = u;
    return incoming[u].every((v) => listedBy[v] === u);
  });
}
