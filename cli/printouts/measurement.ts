import type { CircuitSettings } from "../../src/solve/options.js";
import type { Measured } from "../../src/solve/steps.js";
import { counted } from "../terminal/text.js";

/** Rounding noise around zero is shown without a sign. */
export const decimals = (value: number, places = 4): string =>
  value.toFixed(places).replace(/^-(?=[0.]+$)/, "");

export const percent = (fraction: number): string => `${(100 * fraction).toFixed(1)}%`;

export function describeCircuit({ mixer, depth, mixerOrder }: CircuitSettings): string {
  return mixer === "x" ? `X mixer, p = ${depth}` : `bit-flip mixer in ${mixerOrder} order, p = ${depth}`;
}

export function describeBackend(name: string, { execution, shots }: Partial<Measured> = {}): string {
  const notes = [execution?.simulated && "a simulation", shots && `${counted(shots, "shot")} a circuit`];
  return [execution?.device ?? name, ...notes.filter(Boolean)].join(", ");
}
