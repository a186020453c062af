import { quoted } from "../../../text/lines.js";
import { numberIn, type Source } from "../source.js";

/** 1,200 and 1.200 are a little over one in some countries, and over a thousand in others. */
export const mayGroupThousands = (text: string, mark: "," | "."): boolean =>
  text.at(-4) === mark && /^[1-9]\d{0,2}[.,]\d{3}$/.test(text);

/** NaN unless the text is a number. 1,200.5 and 1.200,5 and 1 200 each have one reading. */
export function weightIn(text: string): number {
  const mark =
    /^-?\d{1,3}(?:(,)\d{3}(?:,\d{3})*\.\d+|(\.)\d{3}(?:\.\d{3})*,\d+|(\s)\d{3}(?:\s\d{3})*(?:[.,]\d+)?)$/
      .exec(text)
      ?.slice(1)
      .join("");
  return numberIn(mark ? text.replaceAll(mark, "") : text);
}

/** Whether it warned. */
export function warnIfRounded(source: Source, text: string, weight: number, line?: number): boolean {
  if (!/^-?\d{16,}$/.test(text) || BigInt(text) === BigInt(weight)) return false;
  source.warn(line, `The weight ${quoted(text)} has too many digits, and counts as ${BigInt(weight)}.`);
  return true;
}
