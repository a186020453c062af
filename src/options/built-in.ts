import { InputError } from "../errors.js";
import { bitFlipMixer, type MixerOrder } from "../mixers/bitflip.js";
import type { Mixer } from "../mixers/mixer.js";
import { DEFAULT_EPSILON, type Start, WARM_START, warmStartMixer } from "../mixers/warm-start/mixer.js";
import { xMixer } from "../mixers/x.js";
import { maxCut, qubo } from "../problems/ising/problem.js";
import { max2Sat } from "../problems/max-2-sat/problem.js";
import type { Problem } from "../problems/problem.js";
import { vertexCover } from "../problems/vertex-cover/problem.js";
import { COVER_PROBLEMS, type CoverProblem } from "../problems/vertex-cover/problems.js";

interface ProblemOptions {
  readonly penalty?: number;
  readonly maximise?: boolean;
}

const cover = ({ penalty }: ProblemOptions): Problem => vertexCover(penalty);

/** For a caller that only asks what a mixer promises. */
const NO_START: Start = { values: new Map(), epsilon: DEFAULT_EPSILON };

/** A built-in problem or mixer is one line here. */
export const PROBLEMS = {
  "vertex-cover": cover,
  "independent-set": cover,
  clique: cover,
  "max-cut": (): Problem => maxCut,
  qubo: ({ maximise = false }: ProblemOptions): Problem => qubo(maximise),
  "max-2-sat": (): Problem => max2Sat,
};

export const MIXERS = {
  x: (): Mixer => xMixer,
  bitflip: (order: MixerOrder): Mixer => bitFlipMixer(order),
  [WARM_START]: (_: MixerOrder, start = NO_START): Mixer => warmStartMixer(start),
};

/** Those that are used without being asked for. The last that suits a problem is its default. */
export const DEFAULT_MIXERS = ["x", "bitflip"] as const;

export type ProblemName = keyof typeof PROBLEMS;
export type BuiltInMixer = keyof typeof MIXERS;
/** Released types have this union, so it must not grow. Later names come with `Extensions`. */
export type MixerName = (typeof DEFAULT_MIXERS)[number];

export const PROBLEM_NAMES = Object.keys(PROBLEMS) as ProblemName[];
export const MIXER_NAMES = Object.keys(MIXERS) as BuiltInMixer[];

/** The problems that are solved as a vertex cover, which is also what no name means. */
export const isCoverProblem = (problem: unknown): problem is CoverProblem | undefined =>
  problem === undefined || COVER_PROBLEMS.includes(problem as CoverProblem);

/** Why the mixer does not suit the problem; undefined if it does. */
function mismatch({ name, keepsTo, problems }: Mixer, problem: Problem): string | undefined {
  if (problems && !problems.includes(problem.name))
    return `The mixer ${name} is written for ${problems.join(" and ")}, not for ${problem.name}.`;
  if (keepsTo === undefined || keepsTo === problem.constraint) return undefined;
  const constraint = problem.constraint
    ? `the constraint "${problem.constraint}"`
    : "none, so its best answers could be out of reach";
  return `The mixer ${name} keeps to the constraint "${keepsTo}", but ${problem.name} has ${constraint}.`;
}

export const mixersFor = (problem: Problem): MixerName[] =>
  DEFAULT_MIXERS.filter((name) => mismatch(MIXERS[name]("input"), problem) === undefined);

export function checkSuits(mixer: Mixer, problem: Problem): void {
  const reason = mismatch(mixer, problem);
  if (reason)
    throw new InputError(reason, {
      hint: `Use the mixer ${mixersFor(problem).join(" or ")}, or leave it out.`,
    });
}

/** A mixer's name as prose writes it. */
export const mixerTitle = (name: string): string =>
  name === "x" ? "X" : name === "bitflip" ? "bit-flip" : name;
