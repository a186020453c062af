import type { Random } from "../../../src/random.js";

/** The rejection method holds from this mean on; below it, inversion takes few steps. */
const MIN_REJECTION_MEAN = 10;

/** An exact draw of the successes in `trials`, in a time that does not grow with their number. */
export function binomial(trials: number, chance: number, random: Random): number {
  if (chance > 0.5) return trials - binomial(trials, 1 - chance, random);
  if (!(chance > 0)) return 0;
  return trials * chance < MIN_REJECTION_MEAN
    ? byInversion(trials, chance, random)
    : byRejection(trials, chance, random);
}

function byInversion(trials: number, chance: number, random: Random): number {
  let rest = random.next();
  // No success has a probability of at least 1 − mean, which settles most small draws without a power.
  if (rest < 1 - trials * chance) return 0;
  const odds = chance / (1 - chance);
  let mass = Math.exp(trials * Math.log1p(-chance));
  let successes = 0;
  while (rest >= mass && successes < trials && mass > 0) {
    rest -= mass;
    mass *= (odds * (trials - successes)) / ++successes;
  }
  return successes;
}

/** Transformed rejection with a squeeze: Hörmann's algorithm BTRS (1993), with his constants. */
function byRejection(trials: number, chance: number, random: Random): number {
  const deviation = Math.sqrt(trials * chance * (1 - chance));
  const b = 1.15 + 2.53 * deviation;
  const a = -0.0873 + 0.0248 * b + 0.01 * chance;
  const squeeze = 0.92 - 4.2 / b;
  for (;;) {
    const u = random.next() - 0.5;
    const v = random.next();
    const margin = 0.5 - Math.abs(u);
    const k = Math.floor(((2 * a) / margin + b) * u + trials * chance + 0.5);
    if (k < 0 || k > trials) continue;
    if (margin >= 0.07 && v <= squeeze) return k;
    const mode = Math.floor((trials + 1) * chance);
    const height = (v * (2.83 + 5.1 / b) * deviation) / (a / (margin * margin) + b);
    const logRatio =
      logFactorial(mode) +
      logFactorial(trials - mode) -
      logFactorial(k) -
      logFactorial(trials - k) +
      (k - mode) * Math.log(chance / (1 - chance));
    if (Math.log(height) <= logRatio) return k;
  }
}

const logFactorials: number[] = [0];
const TABULATED = 2 ** 13;

function logFactorial(n: number): number {
  if (n >= TABULATED) return (n + 0.5) * Math.log(n) - n + 0.5 * Math.log(2 * Math.PI) + 1 / (12 * n);
  for (let k = logFactorials.length; k <= n; k++) logFactorials.push(logFactorials[k - 1] + Math.log(k));
  return logFactorials[n];
}
