import { sum } from "../../src/arrays.js";
import type { Circuit } from "../../src/circuit/circuit.js";
import type { ZProduct } from "../../src/circuit/observable.js";
import type { Target } from "../../src/compiler/target.js";
import { withNoise } from "../../src/noise/noise-model.js";
import { type NoisyBlocks, noisyBlocks } from "../../src/noise/transfer-matrices.js";
import type { Random } from "../../src/random.js";
import { type Rows, rowsOf } from "./block-rows.js";
import { PauliSum } from "./pauli-sum.js";

/** An expectation under noise, before readout. */
export interface Propagated {
  readonly value: number;
  /** A bound on the root mean square of the error that truncation adds. That error has no bias. */
  readonly truncation: number;
  /** Terms and blocks looked at. One takes about ten nanoseconds. */
  readonly work: number;
}

/** The threshold of a first pass, by which a circuit is also judged beforehand. */
const FIRST_THRESHOLD = 3e-3;
/** A pass is given up at this many terms at once, which take about 100 MB. */
const MAX_TERMS = 2 ** 19;
/** A first pass is tried this often: now and then a light term that was kept by chance spreads without end. */
const ATTEMPTS = 3;

/** As the threshold falls, a pass's bound falls and its work grows, by about these powers of it. */
const SCALING = { truncation: 0.7, work: 0.6 };
/** A finer pass aims this far below the wanted bound. It is tried if its work is small, or few times a first pass's. */
const FINER = { aim: 0.7, smallWork: 2e6, times: 20, overrun: 3 };
/** Otherwise first passes are repeated: at least so often, and for about a third of a second at most. */
const REPEATS = { least: 5, work: 3e7 };

/** Expectations of a native circuit under its noise, by Pauli propagation. The cost follows depth and not width. */
export class Propagator {
  private readonly blocks: NoisyBlocks;
  private readonly backwards: readonly Rows[];
  private readonly terms: PauliSum;

  constructor(
    private readonly circuit: Circuit,
    target: Target,
    random: Random,
  ) {
    this.blocks = noisyBlocks(withNoise(circuit, target), { values: [], startsAtZero: true });
    this.backwards = this.blocks.blocks.map(rowsOf).reverse();
    this.terms = new PauliSum(this.blocks.width, random);
  }

  /** One pass for a product of result bits, with a bound that is proved. Undefined if it is given up. */
  pass(bits: ZProduct, threshold: number, maxWork = Infinity): Propagated | undefined {
    const { terms, circuit, blocks, backwards } = this;
    terms.reset(
      bits.flatMap((bit) => blocks.numberOf(circuit.measurements[bit] ?? -1) ?? []),
      threshold,
    );
    for (const rows of backwards) {
      terms.moveBack(rows);
      if (terms.size > MAX_TERMS || terms.work > maxWork) return undefined;
    }
    return {
      value: terms.total(),
      truncation: Math.sqrt(terms.variance),
      work: terms.work + backwards.length,
    };
  }

  firstPass(bits: ZProduct): Propagated | undefined {
    let found: Propagated | undefined;
    for (let attempt = 0; attempt < ATTEMPTS && !found; attempt++) found = this.pass(bits, FIRST_THRESHOLD);
    return found;
  }

  /** With a truncation of at most `wanted`, unless that would take too long. Undefined if there are too many terms. */
  expectation(bits: ZProduct, wanted: number): Propagated | undefined {
    const first = this.firstPass(bits);
    if (!first || first.truncation <= wanted) return first;
    const refinement = refinementFor(first, wanted);
    const affordable = Math.max(FINER.smallWork, FINER.times * first.work);
    if (first.work * refinement ** SCALING.work <= affordable) {
      const finer = this.pass(bits, FIRST_THRESHOLD / refinement, FINER.overrun * affordable);
      if (finer && finer.truncation <= wanted) return finer;
    }
    // A pass's own bound can be a hundred times its error, which the scatter of several passes shows.
    for (const passes = [first]; ; ) {
      const next = this.firstPass(bits);
      if (!next) return undefined;
      if (passes.push(next) < REPEATS.least) continue;
      const mean = meanOf(passes);
      if (mean.truncation <= wanted || mean.work > REPEATS.work) return mean;
    }
  }
}

/** By how much the threshold must fall. */
const refinementFor = ({ truncation }: Propagated, wanted: number): number =>
  Math.max(1, truncation / (FINER.aim * wanted)) ** (1 / SCALING.truncation);

/** About what `expectation` will take, going by a first pass. */
export const expectedWork = (first: Propagated, wanted: number): number =>
  first.work * (1 + Math.min(FINER.times, refinementFor(first, wanted) ** SCALING.work));

/** The 95th percentile of the normal distribution. */
const ONE_SIDED_95 = 1.645;

/**
 * Its bound is an upper limit with 95% confidence, by Wilson and Hilferty's form of χ². One kept term moves a pass by
 * at most the threshold, so that much is added for terms too rare to have shown.
 */
function meanOf(passes: readonly Propagated[]): Propagated {
  const { length } = passes;
  const value = sum(passes.map((pass) => pass.value)) / length;
  const scatter = Math.sqrt(sum(passes.map((pass) => (pass.value - value) ** 2)) / (length - 1));
  const spread = 2 / (9 * (length - 1));
  const upperLimit = scatter * (1 - spread - ONE_SIDED_95 * Math.sqrt(spread)) ** -1.5;
  const truncation = Math.hypot(upperLimit, FIRST_THRESHOLD) / Math.sqrt(length);
  return { value, truncation, work: sum(passes.map(({ work }) => work)) };
}
