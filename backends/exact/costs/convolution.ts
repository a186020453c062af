import {
  chunksOf,
  type Histogram,
  type LevelOptions,
  type SortedLevels,
  sortedLevels,
  tooManyLevels,
} from "./histogram.js";

/** The pairs of levels that one evaluation may go through, over all components. Each takes 4 bytes. */
const MAX_PAIRS = 2 ** 24;
/** This many pairs take about as long as listing one level does. */
const PAIRS_PER_LEVEL = 16;

/** The level of the sum of each level on the left with each on the right, row by row. */
interface SumTable extends SortedLevels {
  readonly left: Float64Array;
  readonly right: Float64Array;
}

export interface Sum extends Histogram {
  /** For a function with these values on the sum's levels: its mean, given each level of each part. */
  conditionalMeans(weights: Float64Array): Float64Array[];
}

/** Adds up independent costs. It keeps its tables for as long as their levels stay the same. */
export class Convolution {
  private readonly tables: SumTable[] = [];

  constructor(private readonly tolerance: number) {}

  /** Of one part or more. It is quickest with the part of most levels last. */
  async sum(parts: readonly Histogram[], options: LevelOptions): Promise<Sum> {
    const partialSums = [parts[0]];
    let pairs = 0;
    for (let i = 1; i < parts.length; i++) {
      const [left, right] = [partialSums[i - 1], parts[i]];
      pairs += left.levels.length * right.levels.length;
      if (pairs > Math.min(MAX_PAIRS, PAIRS_PER_LEVEL * (options.maxLevels ?? Infinity)))
        throw tooManyLevels();
      if (this.tables[i]?.left !== left.levels || this.tables[i].right !== right.levels)
        this.tables[i] = await this.tabulate(left.levels, right.levels, options);
      partialSums.push(convolve(this.tables[i], left.probabilities, right.probabilities));
    }
    const conditionalMeans = (weights: Float64Array): Float64Array[] => {
      const means = [weights];
      for (let i = parts.length - 1; i > 0; i--) {
        const [left, right] = [partialSums[i - 1].probabilities, parts[i].probabilities];
        [means[0], means[i]] = meansOfEachSide(this.tables[i], left, right, means[0]);
      }
      return means;
    };
    return { ...partialSums[parts.length - 1], conditionalMeans };
  }

  private async tabulate(left: Float64Array, right: Float64Array, options: LevelOptions): Promise<SumTable> {
    const sums = new Float64Array(left.length * right.length);
    for (let a = 0, pair = 0; a < left.length; a++)
      for (let b = 0; b < right.length; b++) sums[pair++] = left[a] + right[b];
    return { left, right, ...(await sortedLevels(chunksOf(sums), sums.length, this.tolerance, options)) };
  }
}

function convolve({ levels, indices }: SumTable, left: Float64Array, right: Float64Array): Histogram {
  const probabilities = new Float64Array(levels.length);
  for (let a = 0, pair = 0; a < left.length; a++)
    for (let b = 0; b < right.length; b++) probabilities[indices[pair++]] += left[a] * right[b];
  return { levels, probabilities };
}

function meansOfEachSide(
  { indices }: SumTable,
  left: Float64Array,
  right: Float64Array,
  weights: Float64Array,
): [Float64Array, Float64Array] {
  const givenLeft = new Float64Array(left.length);
  const givenRight = new Float64Array(right.length);
  for (let a = 0, pair = 0; a < left.length; a++) {
    for (let b = 0; b < right.length; b++) {
      const weight = weights[indices[pair++]];
      givenLeft[a] += right[b] * weight;
      givenRight[b] += left[a] * weight;
    }
  }
  return [givenLeft, givenRight];
}
