import type { Algorithm } from "../options/options.js";
import type { Mixer } from "../solve/ansatz.js";

export interface Configuration {
  readonly algorithm: Algorithm;
  readonly mixer: Mixer;
  readonly depth: number;
}

export const BASELINES = ["greedy", "random"] as const;
export type Baseline = (typeof BASELINES)[number];

/** Anything that a study does to each graph. */
export type Method = Configuration | Baseline | "optimum";

export const MIXER_NAMES: Readonly<Record<Mixer, string>> = { x: "X", bitflip: "bit-flip" };

const BASELINE_NAMES: Readonly<Record<Baseline, string>> = {
  greedy: "Minimum-degree greedy",
  random: "QIRO, random correlations",
};

/** How files name a method, such as `qiro-bitflip-2`. */
export function methodId(method: Method): string {
  return typeof method === "string" ? method : `${method.algorithm}-${method.mixer}-${method.depth}`;
}

/** How people read it. */
export function methodName(method: Configuration | Baseline): string {
  if (typeof method === "string") return BASELINE_NAMES[method];
  return `${method.algorithm.toUpperCase()}, ${MIXER_NAMES[method.mixer]}, p = ${method.depth}`;
}
