import { operation } from "../circuit/circuit.js";
import type { Mixer } from "./mixer.js";

/** Plain QAOA: from the uniform superposition, exp(−iβX) on every qubit. */
export const xMixer: Mixer = {
  name: "x",
  isLocal: true,
  prepare: ({ labels }) => labels.map((_, qubit) => operation("h", [qubit])),
  layer(instance, beta) {
    const angles = [beta(2)];
    return instance.labels.map((_, qubit) => operation("rx", [qubit], angles));
  },
  // `npm run bench:training` judges these.
  starts: [
    [0.9, -0.55],
    [1.6, -0.4],
  ],
};
