import { InputError } from "../errors.js";
import { lineAt } from "./lines.js";

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"?`;
const COMMENT = new RegExp(String.raw`${STRING}|(\/\/.*)`, "g");
const IRREGULAR = new RegExp(
  String.raw`${STRING}|(,(?=\s*[\]}]))|(NaN|-?Infinity|(?<![\d.eE+-])-?\d{16,}(?![\d.eE]))`,
  "g",
);

/**
 * JSON as people and Python write it: with `//` comments, trailing commas, `NaN` and `Infinity`. The last two,
 * and integers too long for a double, come back as strings. A syntax error names its line.
 */
export function parseJson(text: string, file?: string): unknown {
  const strict = text
    .replace(COMMENT, (match, comment) => (comment ? "" : match))
    .replace(IRREGULAR, (match, comma, number) => (comma ? "" : number ? `"${number}"` : match));
  try {
    return JSON.parse(strict);
  } catch (cause) {
    const offset = faultOffset(strict);
    const cutShort = offset >= strict.trimEnd().length;
    throw new InputError(cutShort ? "The JSON ends before it is complete." : "This is not valid JSON.", {
      file,
      line: lineAt(strict, Math.min(offset, strict.trimEnd().length)),
      hint: cutShort
        ? "The file may be cut short; copy it again."
        : "Check the line's quotes, commas and brackets.",
      cause,
    });
  }
}

/** V8 gives no position for some faults. Then it is the end of the shortest start of the text that has one. */
function faultOffset(text: string): number {
  const stated = complaint(text)?.match(/at position (\d+)/);
  if (stated) return Number(stated[1]);
  let [low, high] = [0, text.length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (complaint(text.slice(0, middle + 1))?.startsWith("Unexpected token")) high = middle;
    else low = middle + 1;
  }
  return low;
}

function complaint(text: string): string | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}
