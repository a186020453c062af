import type { Correlations } from "../../src/api/correlations.js";
import { weightText } from "../../src/text/numbers.js";
import { counted } from "../../src/text/printable.js";
import { interferenceFact } from "./interference.js";
import { entryName } from "./labels.js";
import {
  decimals,
  describeBackend,
  describeCircuit,
  LOCALLY,
  mitigationText,
  percent,
  truncationText,
} from "./measurement.js";
import { qualityFacts } from "./quality.js";
import { facts, table } from "./table.js";
import { startEnergyFacts } from "./warm-start.js";

const UNPROVED = "not proved in a moment; `qiro solve --algorithm qaoa` tries for longer";

interface Value {
  readonly value: number;
  readonly error?: number;
}

export function correlationsText(result: Correlations): string {
  const { vertices, zErrors, raw, angles, execution, kept, trainingCircuits, optimum } = result;
  const columns = (name: string): string[] => [
    name,
    ...(zErrors ? ["error"] : []),
    ...(raw ? ["raw", "error"] : []),
  ];
  const cells = (...values: readonly (Value | undefined)[]): string[] =>
    values
      .flatMap((each) => [each?.value, each?.error])
      .filter((figure) => figure !== undefined)
      .map((figure) => decimals(figure, zErrors ? 4 : 6));
  const summary = facts([
    ["Circuit", `${counted(result.qubits, "qubit")}, ${describeCircuit(result.settings)}`],
    ["Gammas", angles.gammas.join(",")],
    ["Betas", angles.betas.join(",")],
    interferenceFact(result.settings, [result]),
    ["Backend", describeBackend(result.backend, result)],
    [
      "Training",
      trainingCircuits ? `${counted(trainingCircuits, "more circuit")} on the backend` : undefined,
    ],
    ["Method", result.method],
    [
      "Compiled",
      execution &&
        `${counted(execution.qubits, "qubit")}, ${counted(execution.twoQubitGates, "two-qubit gate")}`,
    ],
    [
      "Signal kept",
      execution?.signalKept === undefined ? undefined : `${percent(execution.signalKept)}, by estimate`,
    ],
    ["Truncation", truncationText(result.truncation)],
    ["Job", execution?.jobId],
    ["Mitigation", result.mitigation && mitigationText(result.mitigation)],
    [
      "Shots kept",
      kept === undefined ? undefined : percent(kept) + (result.postselectedLocally ? LOCALLY : ""),
    ],
    ["Energy", decimals(result.energy, 6) + (raw ? ` (raw ${decimals(raw.energy, 6)})` : "")],
    ...startEnergyFacts(result),
    ["Optimum", typeof optimum === "number" ? weightText(optimum) : UNPROVED],
    ...qualityFacts(result),
  ]);
  const singles = table(
    [result.settings.problem ? "variable" : "vertex", ...columns("⟨Z⟩")],
    vertices.map((label, v) => [
      label,
      ...cells(
        { value: result.z[v], error: zErrors?.[v] },
        raw && { value: raw.z[v], error: raw.zErrors?.[v] },
      ),
    ]),
  );
  const pairs = table(
    ["u", "v", ...columns("⟨ZZ⟩")],
    result.zz.map((edge, e) => [edge.u, edge.v, ...cells(edge, raw?.zz[e])]),
  );
  const higher = result.higher?.map((entry, k) => [
    entryName(entry.vertices),
    ...cells(entry, raw?.higher?.[k]),
  ]);
  return [
    summary,
    singles,
    result.zz.length > 0 && pairs,
    higher && table(["product", ...columns("value")], higher),
  ]
    .filter(Boolean)
    .join("\n\n");
}
