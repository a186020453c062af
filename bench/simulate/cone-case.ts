import { exactBackend } from "../../backends/exact/backend.js";
import { randomRegularGraph } from "../../src/graph/generators.js";
import { edgesOf, indexGraph } from "../../src/graph/indexed-graph.js";
import type { MixerName } from "../../src/options/built-in.js";
import { coverAnsatz } from "../cover-ansatz.js";
import { BETAS, GAMMAS } from "./peers.js";

const THIRD_LAYER = { gamma: 1.07, beta: 0.13 };

export interface ConeForm {
  readonly name: string;
  readonly options: { readonly mixer: MixerName; readonly depth: number; readonly mixerOrder?: "colour" };
}

export const X_2: ConeForm = { name: "X, p = 2", options: { mixer: "x", depth: 2 } };
export const X_3: ConeForm = { name: "X, p = 3", options: { mixer: "x", depth: 3 } };
export const BIT_FLIP_2: ConeForm = {
  name: "Bit-flip, p = 2",
  options: { mixer: "bitflip", depth: 2, mixerOrder: "colour" },
};

export function checkMethod(method: string): void {
  if (method !== "light cones")
    throw new Error(`qiro's method was ${method}, not light cones. Raise --cone-size.`);
}

/** A 3-regular graph. `evaluate` gives each ⟨Z⟩, then each edge's ⟨ZZ⟩, and plans unless its backend has met the circuit. */
export function coneCase({ options }: ConeForm, n: number, seed: number) {
  const graph = indexGraph(randomRegularGraph(n, 3, seed));
  const { circuit } = coverAnsatz(graph, options);
  const layers = [
    [...GAMMAS, THIRD_LAYER.gamma],
    [...BETAS, THIRD_LAYER.beta],
  ];
  const values = layers.flatMap((angles) => angles.slice(0, options.depth));
  const observables = [...graph.labels.map((_, v) => [v]), ...edgesOf(graph)];
  const evaluate = async (backend = exactBackend({ threads: 1 })): Promise<readonly number[]> => {
    const [{ method, expectations = [] }] = await backend.run([{ circuit, values, observables, seed }]);
    checkMethod(method);
    return expectations;
  };
  return { graph, circuit, values, evaluate };
}
