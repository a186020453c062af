import { InputError, type SourceLocation, TooLargeError } from "../errors.js";
import { GRAPH_LIMITS } from "../graph/limits.js";
import { looksLikeDot } from "../graph/read/dot.js";
import { looksLikeGexf } from "../graph/read/gexf.js";
import { looksLikeGml } from "../graph/read/gml.js";
import { looksLikeGraph6 } from "../graph/read/graph6.js";
import { looksLikeGraphml } from "../graph/read/graphml.js";
import { looksLikePajek } from "../graph/read/pajek.js";
import { Source } from "../graph/read/source.js";
import { unpack } from "../graph/read/unpack.js";
import { warnOfUnknownOptions } from "../options/unknown.js";
import { type DecodeOptions, decodeText } from "../text/decode.js";
import { lineAt } from "../text/lines.js";

export interface ReadOptions extends DecodeOptions {
  /** Hears how a file was read where that is sure but not plain, such as that its variables are 0 or 1. */
  readonly onNote?: (message: string) => void;
}

const LIMITS = {
  variables: GRAPH_LIMITS.vertices,
  terms: GRAPH_LIMITS.edges,
  clauses: GRAPH_LIMITS.edges,
  lines: GRAPH_LIMITS.lines,
  MiB: GRAPH_LIMITS.MiB,
  /** Zeros included: room for a matrix of 3,000 rows. */
  values: 10_000_000,
} as const;

export function checkSize(unit: keyof typeof LIMITS, count: number, where: SourceLocation): void {
  if (count <= LIMITS[unit]) return;
  const problem = `The problem is past the limit of ${LIMITS[unit].toLocaleString("en-US")} ${unit}.`;
  throw new TooLargeError(problem, { ...where, hint: "Check its size, or take one part of it at a time." });
}

/** Counts a pattern's matches, and stops at the first that is past the limit. The pattern must be global. */
export function checkMatches({ text, options }: Source, unit: keyof typeof LIMITS, pattern: RegExp): void {
  if (text.length <= LIMITS[unit]) return;
  let count = 0;
  pattern.lastIndex = 0;
  while (count <= LIMITS[unit] && pattern.test(text)) count++;
  checkSize(unit, count, { file: options.file });
}

/** By the first bytes. `unpack` names the other containers. */
const BINARY_FILES: readonly (readonly [start: string, kind: string, hint: string])[] = [
  ["DIMOD", "in dimod's binary format", "Write it with json.dump(bqm.to_serializable(), file)."],
  ["PK\x03\x04", "a workbook or a zip archive", "Save it as CSV, or unpack it."],
];

/** Checks the arguments of the public function `call`, and decodes its input. */
export function problemSource(
  call: string,
  input: string | Uint8Array,
  options: ReadOptions,
  moreOptions: readonly string[] = [],
): Source {
  if (typeof options !== "object" || options === null)
    throw new InputError(`The options of ${call} are not an object.`, { hint: "Pass { file: NAME }." });
  warnOfUnknownOptions(call, ["file", "encoding", ...moreOptions, "onNote"], options);
  if (typeof input !== "string" && !(input instanceof Uint8Array))
    throw new InputError("The problem is neither text nor bytes.", { hint: "Pass a file's content." });
  const { file, encoding, onWarning, onNote } = options;
  if (typeof input === "string" && encoding !== undefined)
    onWarning?.("The option encoding has no effect on text, which is decoded already.");
  checkSize("MiB", input.length / 2 ** 20, { file });
  const content = typeof input === "string" ? input : unpackText(input, file);
  // Code fences come along from READMEs and chats, and the end-of-file mark from DOS.
  const text = decodeText(content, options).replace(/^```[\w-]*[^\S\n]*$|\cZ\s*$/gm, "");
  checkSize("lines", lineAt(text, text.length - 1), { file });
  const source = new Source(text, { file, onWarning, onNote, comments: true });
  if (/\S/.test(text)) return source;
  throw source.error(undefined, "The file is empty.", "Check what wrote it.");
}

function unpackText(input: Uint8Array, file: string | undefined): Uint8Array {
  const bytes: Uint8Array = unpack(input, file);
  const first = String.fromCharCode(...bytes.subarray(0, 8));
  const [, kind, hint] = BINARY_FILES.find(([start]) => first.startsWith(start)) ?? [];
  if (kind) throw new InputError(`The file is ${kind}.`, { file, hint });
  return bytes;
}

export const AS_GRAPH = "For a graph, pass --problem max-cut, or leave out --problem for its vertex cover.";

const GRAPH_SIGNS = [looksLikeGraphml, looksLikeGexf, looksLikeGml, looksLikeDot, looksLikePajek];
const GRAPH_LINE = /^[ \t]*p[ \t]+(edges?|col|td|tw|vc|sp)[ \t]+\d|"(links|edges)" *:/im;
const FORMULA_LINE = /^[ \t]*(p[ \t]+w?cnf\b|h([ \t]+-?\d+){2,}[ \t]+0[ \t]*$)/im;
const QUBO_LINE = /^[ \t]*(p[ \t]+qubo\b|#[ \t]*vartype[ \t]*[:=])|["']linear_biases["']/im;

/** Refuses a file that bears the signature of another problem. */
export function refuseOtherProblem(source: Source, own: "qubo" | "max-2-sat"): void {
  const refuse = (kind: string, hint: string): Error => source.error(undefined, `The file is ${kind}.`, hint);
  const isFormula = FORMULA_LINE.test(source.text) || source.hasExtension("cnf", "wcnf");
  const isQubo = QUBO_LINE.test(source.text) || source.hasExtension("qubo");
  if (own === "qubo" ? isQubo : FORMULA_LINE.test(source.text)) return;
  if (own === "qubo" && isFormula) throw refuse("a CNF formula, not a QUBO", "Pass --problem max-2-sat.");
  if (isQubo) throw refuse("a QUBO, not a CNF formula", "Pass --problem qubo.");
  if (GRAPH_LINE.test(source.text) || looksLikeGraph6(source) || GRAPH_SIGNS.some((sign) => sign(source)))
    throw refuse(`a graph, not a ${own === "qubo" ? "QUBO" : "CNF formula"}`, AS_GRAPH);
}
