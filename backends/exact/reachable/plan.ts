import { TooLargeError } from "../../../src/errors.js";
import { checkpoint, type WorkOptions } from "../../../src/work.js";
import { MAX_REGION_BYTES } from "../kernels.js";
import { describeBytes, type Limits, Obstacle, type Simulator } from "../simulator.js";
import { Census } from "./census.js";
import { layoutBytes } from "./layout.js";
import { ReachableSimulator } from "./simulator.js";
import type { BitFlipStructure } from "./structure.js";

/** Below this many states, counting is over before a pause would be. */
const QUICK_CENSUS = 2 ** 14;

/** Counts the reachable states, and stops as soon as they pass a limit. */
export async function planReachable(
  structure: BitFlipStructure,
  limits: Limits,
  { signal }: WorkOptions,
  Method = ReachableSimulator,
): Promise<Simulator | Obstacle> {
  const { neighbours, steps } = structure;
  const repeats = neighbours.map(() => -1);
  for (const step of steps) if (step.kind === "mixer") for (const vertex of step.vertices) repeats[vertex]++;
  const withAllPairs = repeats.some((count) => count > 0);
  const phaseSteps = steps.filter(({ kind }) => kind === "phase").length;
  const maxBytes = Math.min(limits.maxMemory, MAX_REGION_BYTES);
  const census = new Census(neighbours);
  let work = 0;
  while (!census.complete) {
    census.addVertex();
    work = census.holding.reduce(
      (total, pairs, v) => total + repeats[v] * pairs,
      (3 + phaseSteps) * census.states,
    );
    if (layoutBytes(census, withAllPairs) > maxBytes)
      return new Obstacle(work, tooManyStates(structure, census, maxBytes));
    if (work > limits.maxWork && !census.complete) return new Obstacle(work);
    if (census.states > QUICK_CENSUS) await checkpoint(signal);
  }
  return new Method(structure, census, withAllPairs, work);
}

function tooManyStates({ vertexOf }: BitFlipStructure, census: Census, maxBytes: number): TooLargeError {
  const states = `${census.complete ? "" : "more than "}${census.states.toLocaleString("en-US")}`;
  return new TooLargeError(
    `The bit-flip circuit reaches ${states} states on ${vertexOf.length} connected qubits, which do not fit in ${describeBytes(maxBytes)}.`,
    {
      hint: "Light cones take no shots, and are smallest with --mixer-order colour. Otherwise try --mixer x -p 1, which without shots is exact at any size, or let `qiro solve` work on parts of the graph.",
    },
  );
}
