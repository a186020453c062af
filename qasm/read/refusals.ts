import type { SourceLocation } from "../../src/errors.js";
import { fail } from "./errors.js";
import type { Token } from "./lexer.js";

const UNSUPPORTED: readonly (readonly [keywords: string, what: string, hint: string])[] = [
  ["cal defcal defcalgrammar", "Pulse calibrations", "Remove them; only gates are read."],
  ["delay duration stretch", "Timing instructions", "Remove them; the device schedules the gates."],
  ["def return", "Subroutines", "Write a gate definition instead."],
  ["extern", "External functions", "Pass their results in as inputs."],
  ["opaque", "Gates with no body", "Define the gate, or remove it."],
  ["array", "Arrays", "Use one constant or input for each entry."],
  ["complex", "Complex numbers", "Use real numbers."],
  ["switch", "Switch statements", "Use if on constants, or a controlled gate for feed-forward."],
  ["end", "Early ends", "Remove the rest of the program instead."],
  ["nop", "Idle markers", "Remove them."],
];

/** Throws if the keyword starts something that a static circuit cannot hold. */
export function refuseUnsupported(keyword: Token): void {
  const entry = UNSUPPORTED.find(([keywords]) => keywords.split(" ").includes(keyword.text));
  if (entry) fail(keyword, `${entry[1]} (${keyword.text}) are not supported.`, entry[2]);
}

export function refuseFeedForward(at: SourceLocation): never {
  fail(
    at,
    "Feed-forward is not supported: this depends on a measured bit.",
    "Use a controlled gate, and measure at the end.",
  );
}
