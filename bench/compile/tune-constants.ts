import { range } from "../../src/arrays.js";
import { leastBy } from "../../src/compiler/search.js";
import { markdownTable } from "../summary.js";
import { type Change, type Changes, changesBetween, FIGURES, measure } from "./tune-measure.js";
import { type Kind, otherValues, type Suite } from "./tune-suite.js";

/** A change counts if it is this many standard errors, and at least this large. */
const SIGNIFICANT = { errors: 2, change: 0.003 };
/** A lower loss may take this much more time: beyond it, more search is for `--effort` to ask for. */
const MAX_SLOWDOWN = 0.2;
/** Bounds a descent, which noise could otherwise keep going. */
const MAX_STEPS = 4;
/** No benchmark compiles with these. */
const FIRST_SEED = 101;

export interface TuneOptions {
  /** The constants to try; all of the suite's if undefined. */
  readonly constants?: readonly string[];
  /** How many seeds of the compiler each case is compiled with. */
  readonly seeds: number;
  /** Adopts each better value, tries its neighbours in turn, and keeps it for the constants that follow. */
  readonly descend: boolean;
}

export interface Trial {
  readonly value: number;
  readonly changes: Changes;
}

const counts = ({ mean, error }: Change): boolean =>
  Math.abs(mean) > Math.max(SIGNIFICANT.errors * error, SIGNIFICANT.change);

/** Only a count buys its gain with time. For the others a change in time is the machine's noise. */
function betterValue(trials: readonly Trial[], kind: Kind): number | undefined {
  const better = trials.filter(
    ({ changes: { loss, time } }) =>
      loss.mean < 0 && counts(loss) && (kind !== "count" || time.mean < MAX_SLOWDOWN),
  );
  return better.length > 0 ? leastBy(better, ({ changes }) => changes.loss.mean).value : undefined;
}

function verdictOn(trials: readonly Trial[], kind: Kind): string {
  const better = betterValue(trials, kind);
  if (better !== undefined) return `better value: ${better}`;
  const isWorse = ({ changes: { loss, gates, depth } }: Trial): boolean =>
    [loss, gates, depth].some((change) => change.mean > 0 && counts(change));
  return trials.some(isWorse) ? "keep" : "no difference";
}

function percent({ mean, error }: Change): string {
  return `${mean < 0 ? "−" : "+"}${Math.abs(100 * Math.expm1(mean)).toFixed(1)} ± ${(100 * error).toFixed(1)}`;
}

/** A table of what other values of each constant do. The constants are as before when it returns. */
export async function tuneConstants(suite: Suite, options: TuneOptions): Promise<string> {
  const { tuning } = suite;
  const original = { ...tuning };
  const seeds = range(options.seeds).map((i) => FIRST_SEED + i);
  const fields = Object.entries(suite.fields).filter(([field]) => options.constants?.includes(field) ?? true);
  const rows: (string | number)[][] = [];
  try {
    // Once untimed, or the baseline alone would pay for the JIT.
    await measure(suite, seeds);
    let baseline = await measure(suite, seeds);
    for (const [field, kind] of fields) {
      for (let step = 0; step < MAX_STEPS; step++) {
        const present = tuning[field];
        const trials: Trial[] = [];
        for (const value of otherValues(present, kind as Kind)) {
          tuning[field] = value;
          trials.push({ value, changes: changesBetween(baseline, await measure(suite, seeds)) });
        }
        for (const [i, { value, changes }] of trials.entries()) {
          const [name, verdict] =
            i === 0 ? [`\`${field}\` = ${present}`, verdictOn(trials, kind as Kind)] : ["", ""];
          rows.push([name, value, ...FIGURES.map((figure) => percent(changes[figure])), verdict]);
        }
        tuning[field] = (options.descend ? betterValue(trials, kind as Kind) : undefined) ?? present;
        if (tuning[field] === present) break;
        baseline = await measure(suite, seeds);
      }
    }
    const header = ["Constant", "Tried", "Loss, %", "Gates, %", "Depth, %", "Time, %", "Verdict"];
    const reached = fields.map(([field]) => `${field}: ${tuning[field]}`).join(", ");
    return markdownTable(header, rows) + (options.descend ? `\n\nValues reached: ${reached}` : "");
  } finally {
    Object.assign(tuning, original);
  }
}
