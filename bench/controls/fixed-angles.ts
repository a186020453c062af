import { range } from "../../src/arrays.js";
import type { Angles } from "../../src/mixers/ansatz.js";

/** β is `height` in every layer, or falls linearly from it as in the default's ramp. */
export interface Betas {
  readonly depth: number;
  readonly shape: "constant" | "falling";
  readonly height: number;
}

/** With γ = 0, so with no cost layer. */
export function fixedAngles({ depth, shape, height }: Betas): Angles {
  const share = (layer: number): number => (shape === "constant" ? 1 : 1 - layer / depth);
  return { gammas: range(depth).map(() => 0), betas: range(depth).map((layer) => height * share(layer)) };
}
