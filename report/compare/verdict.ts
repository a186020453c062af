import { groupBy } from "../../src/arrays.js";
import type {
  AnyComparison,
  BackendComparison,
  BackendOverRun,
  CircuitComparison,
  ComparedValues,
  CountsComparison,
  RunComparison,
} from "../../src/compare/comparison.js";
import type { DecisionCheck } from "../../src/compare/decision-check.js";
import { counted } from "../../src/text/printable.js";
import { shortList } from "../text/labels.js";
import { percent } from "../text/measurement.js";
import { bitOrderText } from "./bit-order.js";
import { isOnCones, stepsOn } from "./circuits.js";
import { coneCount } from "./cones.js";
import { harmOf, isChanged, isSpoilt, kindOf } from "./decision-kind.js";
import { entryCounts } from "./provenance.js";
import { type Ran, ranOn, type Share, signalOverall } from "./signal.js";
import { backendLabel, fixed, isOfCover, lossText } from "./wording.js";

const AGREES = "QIRO takes the exact decision, or one tied with it,";
/** A share with a larger standard error than this is given with it. */
const NOTABLE_ERROR = 0.01;
const LIST = new Intl.ListFormat("en");

function nearTieText({ gap = 0 }: DecisionCheck): string {
  return `the other side of a near tie (exact values ${gap < 0.0005 ? "under 0.001" : fixed(gap)} apart)`;
}

function costText(decision: DecisionCheck, isCover: boolean): string {
  const [{ loss }, harm] = [decision, harmOf(decision)];
  if (loss === null || harm === null) return "at a cost that is not known";
  return loss > 0 && harm <= 0
    ? "and loses no more than with exact values"
    : `and ${lossText(loss, isCover)}`;
}

/** Noise is blamed only for a change that was no near tie, and that does or may do harm. */
function decisionClause(decision: DecisionCheck, isCover: boolean): string {
  const { verdict, confidence, nearTie } = decision;
  if (verdict === "different") {
    const change = nearTie
      ? `QIRO takes ${nearTieText(decision)}`
      : isSpoilt({ decision })
        ? "noise changes QIRO's decision"
        : "QIRO takes another decision than with exact values";
    return `${change}, ${costText(decision, isCover)}`;
  }
  const taken =
    verdict === "same" ? "the same decision as with exact values" : "a decision that ties with the exact one";
  return `QIRO takes ${taken}${confidence === null ? "" : `, in ${percent(confidence)} of bootstrap resamples`}`;
}

/** What QIRO does, for each kind of decision but the exact one and its ties. */
const CHANGES = {
  harmful: "a worse decision than with exact values",
  different: "another decision, at a cost that is not known",
  harmless: "another decision that loses nothing",
  "near tie": "the other side of a near tie",
} as const;

function takenText(values: ComparedValues): string {
  const kind = kindOf(values) ?? "same";
  return kind === "same" || kind === "tied" ? "the exact decision, or one tied with it" : CHANGES[kind];
}

/** Mitigated values decide, so it is said where the raw ones would have done much better or worse. */
function rawClause({ raw, ...mitigated }: BackendComparison): string {
  if (!raw || isSpoilt(raw) === isSpoilt(mitigated)) return "";
  return `; without mitigation, it would take ${takenText(raw)}`;
}

/** Such as "76.2% of the signal (97.0% after mitigation)". Undefined if the exact values are too near 0 to say. */
function signalText(circuits: readonly Ran[]): string | undefined {
  const { raw, mitigated } = signalOverall(circuits);
  if (raw === undefined) return undefined;
  const shown = ({ value, error }: Share): string =>
    percent(value) + (error >= NOTABLE_ERROR ? ` ± ${percent(error)}` : "");
  return `${shown(raw)} of the signal${mitigated === undefined ? "" : ` (${shown(mitigated)} after mitigation)`}`;
}

/** Takes the circuits of each backend. */
function signalClause(backends: readonly (readonly Ran[])[]): string {
  const clauses = backends.flatMap((circuits) => {
    const kept = signalText(circuits);
    return kept
      ? `${backends.length > 1 ? `${backendLabel(circuits[0][1])} keeps` : "the correlations keep"} ${kept}`
      : [];
  });
  return clauses.length > 0 ? `; ${LIST.format(clauses)}` : "";
}

function circuitVerdict(comparison: CountsComparison): string {
  const { backends, problem } = comparison;
  const [first] = backends;
  if (!first.decision)
    return `${problem ? "No variable is left that bears on another" : "The graph has no edge left to cover"}, so QIRO has nothing to decide.`;
  if (backends.length === 1) {
    const signal = signalText([[comparison, first]]);
    return `On ${backendLabel(first)}, ${signal ? `which keeps ${signal}, ` : ""}${decisionClause(first.decision, !problem)}${rawClause(first)}.`;
  }
  const signal = signalClause(backends.map((backend) => [[comparison, backend]]));
  const names = (some: readonly BackendComparison[]): string => shortList(some.map(backendLabel));
  if (!backends.some(isChanged)) return `${AGREES} on every backend: ${names(backends)}${signal}.`;
  const clauses = [...groupBy(backends, takenText)].map(([taken, some]) => `on ${names(some)}, ${taken}`);
  return `QIRO takes, ${clauses.join("; ")}${signal}.`;
}

/** What the changed decisions were, and what they cost beyond the exact ones. */
function changesClause(run: RunComparison): string {
  const changes = run.steps.flatMap(({ step, backends }) =>
    backends.flatMap(({ decision }) => (decision?.verdict === "different" ? { step, decision } : [])),
  );
  if (changes.length === 0) return "";
  const answer = isOfCover(run) ? "cover" : "answer";
  const nearTies = changes.filter(({ decision }) => decision.nearTie).length;
  const ties =
    nearTies > 0
      ? `; ${nearTies} of the ${counted(changes.length, "change")} ${nearTies > 1 ? "are near ties" : "is a near tie"}`
      : "";
  const harmful = [...new Set(changes.filter((each) => kindOf(each) === "harmful").map(({ step }) => step))];
  if (harmful.length > 0)
    return `${ties}; a change makes the best ${answer} within reach worse at ${harmful.length > 1 ? "steps" : "step"} ${shortList(harmful)}`;
  const isHarmless = changes.every(({ decision }) => harmOf(decision) !== null);
  return isHarmless ? `${ties}; no changed decision makes the ${answer} worse` : ties;
}

function tally(backend: BackendOverRun): string {
  const { summary, raw } = backend;
  const unmitigated = raw && raw.agreeing !== summary.agreeing ? `, ${raw.agreeing} without mitigation` : "";
  return `${summary.agreeing} of ${counted(summary.decisions, "step")} on ${backendLabel(backend)}${unmitigated}`;
}

/** A cone holds one entry, so there is no decision to judge. */
function coneVerdict(run: RunComparison): string {
  const clauses = run.backends.map((backend) => {
    const signal = signalText(stepsOn(run, backend.backend));
    const finding = signal ? `keeps ${signal}` : "cannot be judged, as the exact values are too near 0";
    return `${backendLabel(backend)} ${finding}`;
  });
  const cones = coneCount(run, run.backends[0].backend);
  return `Over the ${cones} that ${counted(run.steps.length, "step")} acted on, ${LIST.format(clauses)}.`;
}

function runVerdict(run: RunComparison): string {
  if (run.backends.length === 0) return "No step ran a circuit, so there is nothing to compare.";
  if (isOnCones(run)) return coneVerdict(run);
  const signal = signalClause(run.backends.map(({ backend }) => stepsOn(run, backend)));
  return `${AGREES} at ${run.backends.map(tally).join(", and at ")}${signal}${changesClause(run)}.`;
}

/** No decision hangs on a circuit that is no graph's. */
function programVerdict(comparison: CircuitComparison): string {
  const { backends } = comparison;
  const clauses = backends.map((backend) => {
    const signal = signalText([ranOn(comparison, backend)]);
    const rmse = `an RMSE of ${fixed(backend.summary.rmse)}`;
    return `${backendLabel(backend)} ${signal ? `keeps ${signal}, with` : "has"} ${rmse}`;
  });
  const [{ summary, shots }, second] = backends;
  const floor =
    second || shots === null ? "" : `; shot noise alone would give ${fixed(summary.shotNoiseRmse)}`;
  return `Over ${entryCounts(backends[0])}, ${clauses.join("; ")}${floor}.`;
}

/** The comparison of the named backends alone. */
function only<Whole extends AnyComparison>(comparison: Whole, names: ReadonlySet<string>): Whole {
  return {
    ...comparison,
    backends: comparison.backends.filter(({ backend }) => names.has(backend)),
    ...("steps" in comparison && { steps: comparison.steps.map((step) => only(step, names)) }),
  };
}

function noiseVerdict(comparison: AnyComparison): string {
  if ("steps" in comparison) return runVerdict(comparison);
  return "graph" in comparison ? circuitVerdict(comparison) : programVerdict(comparison);
}

/**
 * Did the backends give correlations that can still be used? Where the bits are out of order, that is said, and
 * nothing of noise.
 */
export function verdictOf(comparison: AnyComparison): string {
  const faults = comparison.backends.flatMap((backend) => bitOrderText(backend) ?? []);
  if (faults.length === 0) return noiseVerdict(comparison);
  const sound = new Set(
    comparison.backends.flatMap(({ backend, bitOrderFault }) => (bitOrderFault ? [] : backend)),
  );
  return [...faults, ...(sound.size > 0 ? [noiseVerdict(only(comparison, sound))] : [])].join(" ");
}
