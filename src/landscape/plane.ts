import { dot } from "../arrays.js";
import { type Angles, splitAngles } from "../mixers/ansatz.js";
import type { SearchSpace, Values } from "../training/schedules.js";

export interface Position {
  readonly gamma: number;
  readonly beta: number;
}

/**
 * The angles that a search with two coordinates can reach. The point (γ, β) stands for γ times the gammas of `shape`
 * and β times its betas. The largest of each is 1, so that both axes are in radians.
 */
export class Plane {
  readonly shape: Angles;

  constructor(space: SearchSpace) {
    this.shape = {
      gammas: normalised(splitAngles(space.anglesAt([1, 0])).gammas),
      betas: normalised(splitAngles(space.anglesAt([0, 1])).betas),
    };
  }

  /** Gammas, then betas. */
  anglesAt({ gamma, beta }: Position): number[] {
    return [...this.shape.gammas.map((x) => gamma * x + 0), ...this.shape.betas.map((x) => beta * x + 0)];
  }

  /** The inverse of `anglesAt`. */
  positionOf(angles: Values): Position {
    const { gammas, betas } = splitAngles(angles);
    return { gamma: heightOf(gammas, this.shape.gammas), beta: heightOf(betas, this.shape.betas) };
  }
}

function normalised(values: Values): Values {
  const peak = values.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  return values.map((value) => value / (peak || 1) + 0);
}

const heightOf = (values: Values, shape: Values): number => dot(values, shape) / (dot(shape, shape) || 1) + 0;
