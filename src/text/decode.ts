import { codecs } from "#codecs";
import { InputError } from "../errors.js";
import type { WorkOptions } from "../work.js";
import { hexOf, latin1Of } from "./bytes.js";
import { decodeByGuess } from "./code-page.js";
import { lineAt, quoted } from "./lines.js";

export interface DecodeOptions extends Pick<WorkOptions, "onWarning"> {
  /** How messages name the input. */
  readonly file?: string;
  /** Such as `windows-1250` or `shift_jis`. By default it is detected. A byte-order mark overrides it. */
  readonly encoding?: string;
}

/** UTF-32LE comes first because its mark starts with UTF-16LE's. */
const BYTE_ORDER_MARKS = [
  ["fffe0000", "UTF-32LE"],
  ["0000feff", "UTF-32BE"],
  ["fffe", "UTF-16LE"],
  ["feff", "UTF-16BE"],
] as const;

const SNIFFED_BYTES = 1024;

/** A user's file as text, without a byte-order mark and with every line ending in `\n`. */
export function decodeText(input: Uint8Array | string, options: DecodeOptions = {}): string {
  const text = typeof input === "string" ? input : decodeBytes(input, options);
  // Files joined with `cat` have a mark at the start of each part.
  return text.replace(/\r+\n|\r/g, "\n").replace(/^\ufeff+/gm, "");
}

function decodeBytes(bytes: Uint8Array, options: DecodeOptions): string {
  const { file, encoding } = options;
  if (encoding !== undefined && !codecs.knowsEncoding(encoding)) {
    throw new InputError(`The encoding ${quoted(String(encoding))} is not known.`, {
      hint: "Use a name such as utf-8, utf-16le, windows-1252 or shift_jis.",
    });
  }
  const start = hexOf(bytes.subarray(0, 4));
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const stated = marked ?? (start.startsWith("efbbbf") ? undefined : (encoding ?? unmarkedUtf16(bytes)));
  if (stated !== undefined) return decodeAs(bytes, stated, file);
  if (looksBinary(bytes)) {
    throw new InputError("This is not a text file.", { file, hint: "Check that it is the right file." });
  }
  const utf8 = strictUtf8(bytes);
  if (utf8 !== undefined) return utf8;
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w.-]+)/i.exec(latin1Of(bytes.subarray(0, 200)))?.[1];
  if (declared !== undefined && codecs.knowsEncoding(declared)) return decodeAs(bytes, declared, file);
  return guessAndWarn(bytes, options);
}

function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Files of this kind are mostly ASCII, which leaves every other byte zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SNIFFED_BYTES);
  const [even, odd] = [0, 1].map((parity) => sample.filter((byte, i) => i % 2 === parity && !byte).length);
  if (Math.max(even, odd) <= sample.length / 5 || Math.min(even, odd) > sample.length / 20) return undefined;
  return odd > even ? "UTF-16LE" : "UTF-16BE";
}

function looksBinary(bytes: Uint8Array): boolean {
  const sample = bytes.subarray(0, SNIFFED_BYTES);
  const controls = sample.filter((byte) => byte < 9 || (byte > 13 && byte < 26));
  return controls.length > 2 + sample.length / 25;
}

function decodeAs(bytes: Uint8Array, encoding: string, file: string | undefined): string {
  const text = codecs.decode(bytes, encoding);
  const isWide = /^utf-?(16|32)/i.test(encoding);
  const fault = isWide && bytes.length % 2 === 1 ? text.length : text.indexOf("\ufffd");
  if (fault === -1) return text;
  throw new InputError(`The text is not valid ${encoding}.`, {
    file,
    line: lineAt(text, fault),
    hint: "The file is cut short, or in another encoding. Save it as UTF-8.",
  });
}

function guessAndWarn(bytes: Uint8Array, { file = "The input", onWarning }: DecodeOptions): string {
  const { text, encoding } = decodeByGuess(bytes);
  const asUtf8 = new TextDecoder().decode(bytes);
  const line = lineAt(asUtf8, asUtf8.indexOf("\ufffd"));
  const example = quoted(text.split("\n", line)[line - 1].trim());
  onWarning?.(
    `${file} is not UTF-8, and was read as ${encoding}: line ${line} is ${example}. ` +
      "If that is wrong, save it as UTF-8 or name its encoding.",
  );
  return text;
}
