import { quoted } from "../../text/lines.js";
import type { Source } from "./source.js";

/** The vertex attribute that holds weights. One that might be meant as such is pointed out, not guessed at. */
export function weightAttribute(source: Source, names: readonly string[]): string | undefined {
  const exact = names.includes("weight") ? "weight" : names.find((name) => /^\s*weight\s*$/i.test(name));
  const near = names.find((name) => /weight|^(w|wt|cost)$/i.test(name));
  if (exact === undefined && near !== undefined) {
    source.warn(
      undefined,
      `The vertex attribute ${quoted(near)} is not used.`,
      'If it is the cost of a vertex, rename it "weight".',
    );
  }
  return exact;
}
