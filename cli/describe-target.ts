import { avoidedQubits } from "../src/compiler/target.js";
import type { AnyTarget } from "./open-target.js";
import { qubitListText } from "./options/device.js";

/** Its name, where its figures come from, and what the user chose about it. */
export function describeTarget(target: AnyTarget): string {
  if (typeof target === "string") return target;
  const { name, synthetic, calibratedAt, fractional } = target;
  const origin = synthetic ? "a synthetic device" : calibratedAt && `calibrated ${calibratedAt}`;
  const avoided = avoidedQubits(target);
  return [
    origin ? `${name} (${origin})` : name,
    ...(fractional ? ["with fractional gates"] : []),
    ...(avoided.length > 0 ? [`avoiding qubits ${qubitListText(avoided)}`] : []),
  ].join(", ");
}
