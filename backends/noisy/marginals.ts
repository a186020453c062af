import { largest, range } from "../../src/arrays.js";
import { DEFAULT_SHOTS, type Marginal } from "../../src/backend.js";
import type { ZProduct } from "../../src/circuit/observable.js";
import type { Target } from "../../src/compiler/target.js";
import { TooLargeError } from "../../src/errors.js";
import { Random } from "../../src/random.js";
import { checkpoint } from "../../src/work.js";
import type { MarginalSampler } from "../sampling/provider.js";
import { drawReadings } from "./draw-readings.js";
import { expectedWork, type Propagated, Propagator } from "./propagation.js";
import { hasQuickShots, noisyRefusal, withTypicalAngles } from "./simulate.js";

/** The truncation that is aimed at, as a share of the shot noise. It then widens an error bar by 3%. */
const TRUNCATION_SHARE = 0.25;
/** Past this bound a value says little, and the circuit is refused. */
const MAX_TRUNCATION = 0.05;
/** A group of k bits takes 2^k − 1 expectations. */
const MAX_GROUP_BITS = 10;
const NANOSECONDS_PER_TERM = 10;

const TOO_DEEP = "its correlations spread over too many Pauli strings to be followed one by one";

const wantedTruncation = (shots: number): number => TRUNCATION_SHARE / Math.sqrt(shots);

/**
 * Counts of small groups of bits, for circuits as wide as the device. Each group's shots are drawn from its
 * distribution under the noise model, but independently of the other groups'.
 */
export function marginalSampler(target: Target, areShotsQuick = hasQuickShots): MarginalSampler {
  return {
    async plan(circuit, groups, { wantsWholeShots, signal }) {
      const losesNothing = groups.length === 1 && groups[0].length === circuit.measurements.length;
      const isQuick = !losesNothing && areShotsQuick(circuit, target);
      if (isQuick || (wantsWholeShots && !noisyRefusal(circuit, target))) return undefined;
      if (groups.some(({ length }) => length > MAX_GROUP_BITS))
        return { refusal: `a correlation of more than ${MAX_GROUP_BITS} bits needs whole shots` };
      const propagator = new Propagator(withTypicalAngles(circuit), target, new Random());
      let work = 0;
      for (const bits of groups) {
        await checkpoint(signal);
        const first = propagator.firstPass(bits);
        if (!first) return { refusal: TOO_DEEP };
        work += expectedWork(first, wantedTruncation(DEFAULT_SHOTS));
      }
      return { work: NANOSECONDS_PER_TERM * work };
    },

    async sample(circuit, groups, { shots, seed, signal, onProgress }) {
      const random = new Random(seed);
      const propagator = new Propagator(circuit, target, random);
      const known = new Map<string, Propagated>();
      const expectationOf = (bits: ZProduct): Propagated => {
        const key = String(bits.toSorted((a, b) => a - b));
        const found = known.get(key) ?? propagator.expectation(bits, wantedTruncation(shots));
        if (found && found.truncation <= MAX_TRUNCATION) {
          known.set(key, found);
          return found;
        }
        throw new TooLargeError(
          `The noisy simulator cannot take this circuit at these angles: ${TOO_DEEP}.`,
          {
            hint: "Use fewer layers, or the X mixer.",
          },
        );
      };
      const marginals: Omit<Marginal, "bits">[] = [];
      for (const bits of groups) {
        const found: Propagated[] = [];
        for (const subset of range(2 ** bits.length)) {
          found.push(expectationOf(bits.filter((_, i) => (subset >> i) & 1)));
          await checkpoint(signal);
        }
        const counts = drawReadings(
          found.map(({ value }) => value),
          bits.map((bit) => circuit.measurements[bit]),
          target,
          { shots, random },
        );
        const truncation = largest(found.map((each) => each.truncation));
        marginals.push({ counts, truncation });
        onProgress?.({
          message: "Simulating noisy correlations",
          done: marginals.length,
          total: groups.length,
        });
      }
      return marginals;
    },
  };
}
