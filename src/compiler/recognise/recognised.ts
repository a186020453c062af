import { largest, sum } from "../../arrays.js";
import { counted } from "../../text/printable.js";
import type { Match } from "./match.js";

/** What the compiler found in a circuit, and compiled by the method made for it. */
export interface Recognised {
  /** The mixer whose ansatz it is. `x` stands for any layers of ZZ rotations between one-qubit gates. */
  readonly ansatz: "bitflip" | "x";
  /** For `bitflip`, the most rotations that one qubit has. */
  readonly layers: number;
  /** The mixer's rotations for `bitflip`, and the ZZ rotations for `x`. */
  readonly rotations: number;
  /** The gates that were left to the general compiler, without those that cannot change the results. */
  readonly gatesBefore: number;
  readonly gatesAfter: number;
  readonly barriersIgnored: number;
}

export function recognisedIn({ sequence, layers, ownGates }: Match, barriersIgnored: number): Recognised {
  const others = { gatesBefore: ownGates.before, gatesAfter: ownGates.after, barriersIgnored };
  if (sequence) {
    const turns = sequence.conflicts.map(() => 0);
    for (const { target } of sequence.steps) turns[target]++;
    return { ansatz: "bitflip", layers: largest(turns), rotations: sequence.steps.length, ...others };
  }
  const counts = layers?.layers.slice(0, -1).map(({ angles }) => angles.size) ?? [];
  return { ansatz: "x", layers: counts.length, rotations: sum(counts), ...others };
}

/** One line for a summary. */
export function describeRecognised(recognised: Recognised | undefined): string {
  if (!recognised) return "no ansatz; compiled as a general circuit";
  const { ansatz, layers, rotations, gatesBefore, gatesAfter, barriersIgnored } = recognised;
  const [name, rotation] = ansatz === "x" ? ["X-mixer", "ZZ rotation"] : ["bit-flip", "rotation"];
  const sides = [
    ...(gatesBefore > 0 ? [`${counted(gatesBefore, "gate")} before it`] : []),
    ...(gatesAfter > 0 ? [`${counted(gatesAfter, "gate")} after it`] : []),
  ];
  return [
    `${name} ansatz, ${counted(rotations, rotation)} in ${counted(layers, "layer")}`,
    ...(sides.length > 0 ? [`${sides.join(" and ")} left to the general compiler`] : []),
    ...(barriersIgnored > 0 ? [`${counted(barriersIgnored, "barrier")} ignored`] : []),
  ].join("; ");
}
