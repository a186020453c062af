import type { Mitigation } from "../../src/analysis/mitigation.js";
import { mixerTitle } from "../../src/options/built-in.js";
import type { CircuitSettings } from "../../src/options/options.js";
import type { Measured } from "../../src/solve/steps.js";
import { counted } from "../../src/text/printable.js";
import type { TrainingSummary } from "../../src/training/training.js";
import type { Fact } from "./layout.js";

const MITIGATION_NAMES: Readonly<Record<Mitigation, string>> = {
  readout: "readout correction",
  postselect: "post-selection",
  zne: "zero-noise extrapolation",
};

/** Rounding noise around zero is shown without a sign. */
export const decimals = (value: number, places = 4): string =>
  value.toFixed(places).replace(/^-(?=[0.]+$)/, "");

/** Never rounds to all or nothing. */
export function percent(fraction: number): string {
  if (fraction > 0 && fraction < 0.0005) return "<0.1%";
  return fraction < 1 && fraction >= 0.9995 ? ">99.9%" : `${(100 * fraction).toFixed(1)}%`;
}

export const mitigationText = (mitigation: readonly Mitigation[]): string =>
  mitigation.map((name) => MITIGATION_NAMES[name]).join(mitigation.length > 2 ? ", " : " and ");

export function describeCircuit({
  mixer,
  depth,
  mixerOrder,
  dephased,
  warmStart,
  epsilon,
}: CircuitSettings): string {
  const start = warmStart
    ? ` from ${typeof warmStart === "string" ? warmStart : "given values"} with ε = ${epsilon}`
    : "";
  const control = dephased ? ", dephased: a classical control, with no interference" : "";
  return `${mixerTitle(mixer)} mixer${mixer === "bitflip" ? ` in ${mixerOrder} order` : ""}${start}, p = ${depth}${control}`;
}

export function windowChoices(mixer: string, isCover: boolean): string {
  if (!isCover) return "the problem's own classical code chose the windows";
  const chosen =
    mixer !== "bitflip" ? " and their weights" : ", their weights and the order of their rotations";
  return `classical belief propagation chose the windows${chosen}`;
}

/** Only a backend that says so counts as hardware. */
export const isSimulated = ({ execution }: Pick<Measured, "execution">): boolean =>
  execution?.simulated ?? true;

export function describeBackend(name: string, measured: Pick<Measured, "execution" | "shots">): string {
  const { execution, shots } = measured;
  const notes = [isSimulated(measured) && "a simulation", shots && `${counted(shots, "shot")} a circuit`];
  return [execution?.device ?? name, ...notes.filter(Boolean)].join(", ");
}

/** All that a result sent to its backend. `unit` names those that were measured. */
export function describeCircuitCount(
  { circuits, trainingCircuits }: TrainingSummary & { readonly circuits: number },
  mitigation: readonly Mitigation[],
  unit = "circuit",
): string {
  return [
    counted(circuits, unit),
    trainingCircuits && `and ${counted(trainingCircuits, "circuit")} for training`,
    mitigation.includes("zne") && "each run again with more noise",
  ]
    .filter(Boolean)
    .join(", ");
}

/** What a device's calibration predicts for a circuit. Correlations need only the first. */
export function noiseFacts(
  predicted: { signalKept?: number | null; successProbability?: number | null } = {},
): Fact[] {
  const shown = (share?: number | null): string | undefined =>
    typeof share === "number" ? percent(share) : undefined;
  return [
    ["estimated signal kept", shown(predicted.signalKept)],
    ["estimated success", shown(predicted.successProbability)?.concat(" of whole shots")],
  ];
}

/** Follows the share of shots that local post-selection kept. */
export const LOCALLY = " on average; each value is post-selected on its light cone";

export const truncationText = (bound: number | undefined): string | undefined =>
  bound === undefined
    ? undefined
    : `by Pauli propagation, with an error of at most ${Number(bound.toPrecision(2))} (root mean square) that the error bars include`;
