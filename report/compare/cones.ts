import type { RunComparison } from "../../src/compare/comparison.js";
import { counted } from "../../src/text/printable.js";
import { entryName } from "../text/labels.js";
import type { Table } from "../text/layout.js";
import { circuitsOn, distinctCircuits, stepsOn } from "./circuits.js";
import { fixed } from "./wording.js";

export const CONES_NOTE =
  "Each step is compared on the light cone of the entry that it acted on, and a cone counts once however many steps used it. The other entries are not compared, so neither are decisions. Steps act on the strongest entries, so where measured values chose them the signal kept tends to be overstated.";

/** Such as "10 distinct light cones". */
export const coneCount = (run: RunComparison, name: string): string =>
  counted(circuitsOn(run, name).length, "distinct light cone");

/** A row for each distinct cone, with the entry of the first step that used it. */
export function coneTable(run: RunComparison, name: string): Table {
  const cones = distinctCircuits(stepsOn(run, name));
  const isMitigated = cones.some(([[, { raw }]]) => raw);
  const rows = cones.map((uses) => {
    const [[{ step, graph }, backend]] = uses;
    const [[raw], [final]] = [(backend.raw ?? backend).correlations, backend.correlations];
    return [
      step,
      uses.length,
      entryName(raw.vertices),
      graph.vertices.length,
      backend.execution?.twoQubitGates ?? "-",
      fixed(raw.exact),
      ...(isMitigated ? [raw, final] : [raw]).flatMap(({ value, error }) => [fixed(value), fixed(error)]),
    ];
  });
  const values = ["raw", "error", ...(isMitigated ? ["mitigated", "error"] : [])];
  return [["first step", "steps", "entry", "qubits", "2q gates", "exact", ...values], rows];
}
