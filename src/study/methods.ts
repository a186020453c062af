import { mixerTitle } from "../options/built-in.js";
import type { Algorithm } from "../options/options.js";

export interface Configuration {
  readonly algorithm: Algorithm;
  readonly mixer: string;
  readonly depth: number;
}

export type Baseline = "greedy" | "annealing" | "random";

/** The classical rival first: the greedy for vertex cover, whose settings name no problem, and else annealing. */
export const baselinesOf = ({ problem }: { readonly problem?: string }): Baseline[] => [
  problem ? "annealing" : "greedy",
  "random",
];

/** Anything that a study does to each graph. */
export type Method = Configuration | Baseline | "optimum";

const BASELINE_NAMES: Readonly<Record<Baseline, string>> = {
  greedy: "Minimum-degree greedy",
  annealing: "Simulated annealing",
  random: "QIRO, random correlations",
};

/** How files name a method, such as `qiro-bitflip-2`. */
export function methodId(method: Method): string {
  return typeof method === "string" ? method : `${method.algorithm}-${method.mixer}-${method.depth}`;
}

/** How people read it. */
export function methodName(method: Configuration | Baseline): string {
  if (typeof method === "string") return BASELINE_NAMES[method];
  return `${method.algorithm.toUpperCase()}, ${mixerTitle(method.mixer)}, p = ${method.depth}`;
}
