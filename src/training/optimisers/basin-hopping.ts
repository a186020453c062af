import { range } from "../../arrays.js";
import type { Random } from "../../random.js";
import type { Minimum, Objective } from "./objective.js";

type Point = readonly number[];

interface HoppingOptions {
  /** Each coordinate is drawn between minus and plus its own. */
  readonly reach: Point;
  /** The coordinates along which the function has many valleys. */
  readonly rough: readonly number[];
  readonly random: Random;
  /** In evaluations of `objective`. A step of `descend` counts as `descentCost` of them. */
  readonly budget: number;
  readonly descentCost: number;
}

/** Points drawn for each descent. More leave less of the budget for descents; `npm run bench:training` judges it. */
const DRAWS = 50;

/**
 * Looks for a deeper valley than that of `best`. Each round draws some points and descends from the lowest: in
 * turn anywhere within reach, and on a line through the best point so far. `objective` only ranks the draws.
 */
export async function basinHopping(
  objective: Objective,
  descend: (start: Point) => Promise<Minimum>,
  best: Minimum,
  { reach, rough, random, budget, descentCost }: HoppingOptions,
): Promise<Minimum> {
  let lowest = best;
  for (let [round, spent] = [0, 0]; spent + DRAWS < budget; round++) {
    const free = round % 2 === 0 ? range(reach.length) : [rough[random.below(rough.length)]];
    let start = { point: lowest.point, value: Infinity };
    for (let draw = 0; draw < DRAWS; draw++) {
      const point = [...lowest.point];
      for (const i of free) point[i] = (2 * random.next() - 1) * reach[i];
      const value = await objective(point);
      if (value < start.value) start = { point, value };
    }
    const found = await descend(start.point);
    spent += DRAWS + descentCost * found.evaluations;
    if (found.value < lowest.value) lowest = found;
  }
  return lowest;
}
