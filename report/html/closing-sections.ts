import type { BackendComparison } from "../../src/compare/comparison.js";
import { executionFacts, type Provenance, provenanceFacts, type RanCircuit } from "../compare/provenance.js";
import { backendLabel } from "../compare/wording.js";
import { about } from "../figures/figure.js";
import type { Fact } from "../text/layout.js";
import type { Content, Html } from "./html.js";
import { factList, section } from "./page.js";

export function simulationBadges(backends: readonly Pick<BackendComparison, "simulated">[]): string[] {
  const count = (kind: boolean | null): number =>
    backends.filter(({ simulated }) => simulated === kind).length;
  const simulations = count(true) === backends.length ? "Simulation, not hardware" : "Includes simulations";
  return [...(count(true) > 0 ? [simulations] : []), ...(count(null) > 0 ? ["Imported counts"] : [])];
}

/** The part of a page that is about one backend. Among several, its figures' files bear its name. */
export function onBackend(
  backend: Pick<BackendComparison, "backend" | "simulated">,
  isAlone: boolean,
  content: Content,
): Html {
  const name = isAlone ? "" : backend.backend;
  return about({ name, text: `On ${backend.backend}`, badges: simulationBadges([backend]) }, content);
}

export function provenanceSection(
  provenance: Provenance | undefined,
  runs: readonly RanCircuit[],
  more: readonly Fact[] = [],
): Html {
  const backends = [...new Set(runs.map(backendLabel))].flatMap((label): Fact[] => [
    ["Backend", label],
    ...executionFacts(runs.filter((run) => backendLabel(run) === label)),
  ]);
  return section(
    "Provenance",
    factList([...more, ...backends, ...(provenance ? provenanceFacts(provenance) : [])]),
  );
}

const SHOT_TERMS: readonly Fact[] = [
  [
    "Raw, mitigated",
    "The estimate from the shots as they were read, and after the mitigation that was asked for.",
  ],
  [
    "Signal kept, slope",
    "The slope of measured on exact values, through the origin, dashed in the scatter plot. Entries near 0 hardly count. A prediction is the calibration's, and is a plain mean over the entries.",
  ],
  ["RMSE", "The root mean square of the differences from exact, over all entries."],
  ["Shot noise", "The RMSE that a noiseless device would give with as many shots as were kept."],
  ["Error, deviation", "The standard error from shot noise, and the distance from exact in such errors."],
];

/** A page travels without the manual. */
export const GLOSSARY = section(
  "Terms",
  factList([
    [
      "⟨Z⟩, ⟨ZZ⟩",
      "⟨Z⟩ is −1 for a variable that is always 1, as is a vertex in the cover. The built-in rules act on the entry of largest magnitude.",
    ],
    [
      "Decision",
      "Same: the move that exact values give. Tied: another, which exact values rank equally. Otherwise different.",
    ],
    ["Confidence", "The share of bootstrap resamples of the shots whose decision is the same or tied."],
    ["Loss", "How far the best answer that the decision still allows is from the optimum."],
    ...SHOT_TERMS,
  ]),
);

export const CIRCUIT_GLOSSARY = section(
  "Terms",
  factList([
    [
      "⟨Z⟩, ⟨ZZ⟩",
      "⟨Z⟩ is +1 for a bit that is always 0, and −1 for one that is always 1. ⟨ZZ⟩ is +1 for two bits that always agree.",
    ],
    ...SHOT_TERMS,
  ]),
);
