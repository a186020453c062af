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
  /** Terms looked at. One takes about ten nanoseconds. */
  readonly work: number;
}

/** The threshold of the first pass, which is also the pass by which a circuit is judged beforehand. */
export const FIRST_THRESHOLD = 1e-3;

/** As the threshold falls, the bound on the truncation falls and the work grows, by about these powers of it. */
const SCALING = { truncation: 0.7, work: 0.6 };
/** A pass aims this far below the wanted truncation, so that it is seldom repeated. */
const AIM = 0.7;
/** No further pass is begun that would take more than this: under a second. */
const MAX_PASS_WORK = 5e7;

/** Expectations of a native circuit under its noise, by Pauli propagation. The cost follows depth and not width. */
export class Propagator {
  private readonly blocks: NoisyBlocks;
  private readonly backwards: readonly Rows[];
  private readonly sum: PauliSum;

  constructor(
    private readonly circuit: Circuit,
    target: Target,
    random: Random,
  ) {
    this.blocks = noisyBlocks(withNoise(circuit, target), { values: [], startsAtZero: true });
    this.backwards = this.blocks.blocks.map(rowsOf).reverse();
    this.sum = new PauliSum(this.blocks.width, random);
  }

  /** One pass for a product of result bits. Undefined if it comes to more than `maxTerms` terms at once. */
  pass(bits: ZProduct, threshold: number, maxTerms: number): Propagated | undefined {
    const { sum, circuit, blocks } = this;
    const qubits = bits.flatMap((bit) => blocks.numberOf(circuit.measurements[bit] ?? -1) ?? []);
    sum.reset(qubits, threshold);
    for (const rows of this.backwards) {
      sum.moveBack(rows);
      if (sum.size > maxTerms) return undefined;
    }
    return { value: sum.total(), truncation: Math.sqrt(sum.variance), work: sum.work };
  }

  /** Lowers the threshold until the truncation is at most `wanted`, or the next pass would be too long. */
  expectation(bits: ZProduct, wanted: number, maxTerms: number): Propagated | undefined {
    let threshold = FIRST_THRESHOLD;
    let best = this.pass(bits, threshold, maxTerms);
    while (best && best.truncation > wanted) {
      const affordable = (MAX_PASS_WORK / best.work) ** (1 / SCALING.work);
      if (affordable < 2) break;
      threshold /= Math.min(affordable, refinementFor(best, wanted));
      const finer = this.pass(bits, threshold, maxTerms);
      if (!finer) break;
      best = finer;
    }
    return best;
  }
}

/** By how much the threshold must fall. */
const refinementFor = ({ truncation }: Propagated, wanted: number): number =>
  Math.max(1, truncation / (AIM * wanted)) ** (1 / SCALING.truncation);

/** What `expectation` will take, going by a first pass. */
export const expectedWork = (first: Propagated, wanted: number): number =>
  first.work + Math.min(MAX_PASS_WORK, first.work * refinementFor(first, wanted) ** SCALING.work);
