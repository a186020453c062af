import type { BackendComparison } from "../../src/compare/comparison.js";
import { executionFacts, type Provenance, provenanceFacts, type RanCircuit } from "../compare/provenance.js";
import { backendLabel } from "../compare/wording.js";
import type { Fact } from "../text/layout.js";
import type { Html } from "./html.js";
import { factList, section } from "./page.js";

export function simulationBadges(backends: readonly Pick<BackendComparison, "simulated">[]): string[] {
  const count = (kind: boolean | null): number =>
    backends.filter(({ simulated }) => simulated === kind).length;
  const simulations = count(true) === backends.length ? "Simulation, not hardware" : "Includes simulations";
  return [...(count(true) > 0 ? [simulations] : []), ...(count(null) > 0 ? ["Imported counts"] : [])];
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
    "The slope of measured on exact values, through the origin, drawn in the scatter plot. Entries near 0 hardly count. A prediction is the calibration's, and is a plain mean over the entries.",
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
      "Same: the move that exact values give. Tied: another, which exact values rank equally. Near tie: another, whose exact value is almost as strong. Harmless: another that loses no more than the exact one. Harmful: one that loses more, even after a near tie. Different: another, at a cost that is not known.",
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
