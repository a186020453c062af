import { sum } from "../../arrays.js";
import { type Observable, roundingOf } from "../../circuit/observable.js";
import { resolutionOf } from "../../problems/ising/plain-sums.js";
import { observableOf, penalisedQubo } from "../../problems/ising/qubo.js";
import type { Score, Scorer } from "./scorer.js";

/**
 * An observable whose value tells both an answer's objective and whether it is valid. The circuit's own cost does
 * not: with a low penalty, an answer that is not valid can cost as much as an optimal one, or less.
 */
export interface Encoding {
  readonly observable: Observable;
  decode(value: number): Score;
  /** What that can add to an objective. */
  readonly rounding: number;
}

/** Undefined if there is none that is quick and precise enough. With `keptValid`, it is for valid answers only. */
export function encodingOf(scorer: Scorer, keptValid: boolean): Encoding | undefined {
  return byLargePenalty(scorer, keptValid) ?? byListing(scorer);
}

/** Each violation adds far more than the objective can vary by. A valid answer's value is its objective. */
export function byLargePenalty(scorer: Scorer, keptValid: boolean): Encoding | undefined {
  if (!scorer.scoring) return undefined;
  const { objective } = scorer.scoring;
  const violations = keptValid ? undefined : scorer.scoring.violations;
  const { constant, terms } = observableOf(objective);
  const reach = sum(terms.map(({ coefficient }) => Math.abs(coefficient)));
  const step = 2 ** Math.ceil(Math.log2(4 * (reach || 1)));
  const observable = observableOf(penalisedQubo(objective, violations, step));
  const rounding = roundingOf([...observable.terms, { coefficient: observable.constant }]);
  if (rounding > resolutionOf(objective)) return undefined;
  const decode = (value: number): Score => {
    const broken = Math.round((value - constant) / step);
    return broken === 0
      ? { objective: value + 0, valid: true }
      : { objective: value + broken * (scorer.signedPenalty - step), valid: false };
  };
  return { observable, decode, rounding };
}

/** Any problem at all, if it is small: the value of an answer is its place in a list of the different scores. */
function byListing(scorer: Scorer): Encoding | undefined {
  const scores = scorer.everyScore();
  if (!scores) return undefined;
  const places = new Map<string, number>();
  const different: Score[] = [];
  const values = Float64Array.from(scores, (score) => {
    const key = `${score.valid} ${score.objective}`;
    if (!places.has(key)) places.set(key, different.push(score) - 1);
    return (places.get(key) as number) / scores.length;
  });
  const variables = [...scorer.instance.labels.keys()];
  const [constant, ...coefficients] = walshTransform(values);
  const terms = coefficients
    .map((coefficient, i) => ({ bits: variables.filter((v) => ((i + 1) >> v) & 1), coefficient }))
    .filter(({ coefficient }) => coefficient !== 0);
  return { observable: { constant, terms }, decode: (value) => different[Math.round(value)], rounding: 0 };
}

/** An observable's value on every answer. */
export function tabulate({ constant, terms }: Observable, variables: number): Float64Array {
  const coefficients = new Float64Array(2 ** variables);
  coefficients[0] = constant;
  for (const { bits, coefficient } of terms) coefficients[sum(bits.map((v) => 1 << v))] += coefficient;
  return walshTransform(coefficients);
}

/** In place, from the coefficients of Z products to values. But for a factor, it is its own inverse. */
function walshTransform(numbers: Float64Array): Float64Array {
  for (let half = 1; half < numbers.length; half *= 2) {
    for (let i = 0; i < numbers.length; i = (i + half + 1) & ~half) {
      const other = numbers[i + half];
      numbers[i + half] = numbers[i] - other;
      numbers[i] += other;
    }
  }
  return numbers;
}
