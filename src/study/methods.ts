import { noiseScaleText } from "../noise/scale.js";
import { mixerTitle } from "../options/built-in.js";
import type { Algorithm } from "../options/options.js";

export interface Configuration {
  readonly algorithm: Algorithm;
  readonly mixer: string;
  readonly depth: number;
  /** What the backend's noise is multiplied by. Null in a study that was given no scale. */
  readonly noiseScale?: number | null;
  /** It is then a classical control: the same circuit with no interference, on the exact simulator. */
  readonly dephased?: boolean;
}

export type Baseline = "greedy" | "annealing" | "random" | "random-greedy";

/** Only the option `noiseScale` brings the last, so it widens no released type; see src/options/names.ts. */
export type BaselineNames<Own extends string> = Exclude<Baseline, "random-greedy"> | (Own & "random-greedy");

/** Anything that a study does to each graph. */
export type Method = Configuration | Baseline | "optimum";

const BASELINE_NAMES: Readonly<Record<Baseline, string>> = {
  greedy: "Minimum-degree greedy",
  annealing: "Simulated annealing",
  random: "QIRO, random correlations",
  "random-greedy": "Random-order greedy",
};

export const BASELINES = Object.keys(BASELINE_NAMES) as Baseline[];

/** Equal for the methods that have the same circuits, and differ only in how those are run. Such as `qiro-bitflip-2`. */
export function circuitsId(method: Method): string {
  return typeof method === "string" ? method : `${method.algorithm}-${method.mixer}-${method.depth}`;
}

/** How files name a method, such as `qiro-bitflip-2`, `qiro-bitflip-2-noise-4` or `qiro-bitflip-2-dephased`. */
export function methodId(method: Method): string {
  if (typeof method === "string") return method;
  const { dephased, noiseScale = null } = method;
  return `${circuitsId(method)}${dephased ? "-dephased" : noiseScale === null ? "" : `-noise-${noiseScale}`}`;
}

/** How people read it. */
export function methodName(method: Configuration | Baseline): string {
  if (typeof method === "string") return BASELINE_NAMES[method];
  const { algorithm, mixer, depth, dephased, noiseScale = null } = method;
  const name = `${algorithm.toUpperCase()}, ${mixerTitle(mixer)}, p = ${depth}`;
  if (dephased) return `${name}, dephased (classical)`;
  return noiseScale === null ? name : `${name}, ${noiseScaleText(noiseScale)}`;
}
