import { usedQubits } from "../../src/circuit/circuit.js";
import { FreeQubits } from "../../src/compiler/side-by-side.js";
import { checkpoint, type WorkOptions } from "../../src/work.js";
import type { Ask } from "./fingerprint.js";
import { type Fitted, fittedAs, mostGates, placedCircuit, runsAsWritten } from "./fit-to-device.js";
import type { Device } from "./provider.js";

export interface Member {
  readonly ask: Ask;
  readonly fitted: Fitted;
}

/** Folding a gate for `noiseFactor` 3 makes at most this many of it. A chip leaves room for that whether or not it is asked. */
const GATES_WHEN_FOLDED = 5;
/** The same for a fractional `rzz`: three of it, each with two flips and two phases that bring its angle into range. */
const GATES_WHEN_FRACTIONAL = 15;

/**
 * Sorts compiled circuits into sets that fit on the chip together, and moves each to qubits of its own: the largest
 * first, into the first set with room. On a device where all pairs are coupled, gates take turns, so nothing is gained.
 */
export async function shareChips(
  members: readonly Member[],
  device: Device,
  { signal, onProgress }: WorkOptions,
): Promise<Member[][]> {
  if (members.length === 1 || !runsAsWritten(device) || "allToAll" in device.target.couplers)
    return members.map((member) => [member]);
  const chips: { free: FreeQubits; gates: number; members: Member[] }[] = [];
  const sizeOf = ({ fitted }: Member): number => fitted.execution.deviceQubits.length;
  for (const [done, member] of members.toSorted((a, b) => sizeOf(b) - sizeOf(a)).entries()) {
    onProgress?.({ message: "Packing circuits side by side", done, total: members.length });
    await checkpoint(signal);
    const { ask, fitted } = member;
    const gates = (device.target.fractional ? GATES_WHEN_FRACTIONAL : GATES_WHEN_FOLDED) * fitted.gates;
    let chip: (typeof chips)[number] | undefined;
    for (const each of chips) {
      const taken = each.members.reduce((total, other) => total + sizeOf(other), sizeOf(member));
      if (each.gates + gates > mostGates(device) || taken > (device.limits?.qubits ?? Infinity)) continue;
      const moved = await each.free.place(placedCircuit(fitted));
      if (!moved) continue;
      chip = each;
      chip.members.push({ ask, fitted: fittedAs(ask.circuit, moved, device) });
      break;
    }
    if (!chip) {
      chip = { free: new FreeQubits(device.target, usedQubits(fitted.circuit)), gates: 0, members: [member] };
      chips.push(chip);
    }
    chip.gates += gates;
  }
  return chips.map(({ members }) => members);
}
