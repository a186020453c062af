import { CUT_SHORT, type Source, wordsOf } from "../../graph/read/source.js";
import { quoted } from "../../text/lines.js";
import { counted } from "../../text/printable.js";
import {
  AS_GRAPH,
  checkMatches,
  checkSize,
  problemSource,
  type ReadOptions,
  refuseOtherProblem,
} from "../read-text.js";
import type { Clause, Formula } from "./formula.js";

export type ParseFormulaOptions = ReadOptions;

/** A whole number is kept exact, because `top` and a soft weight can round to the same double. */
type Weight = bigint | number;

interface Header {
  readonly line: number;
  readonly weighted: boolean;
  readonly variables: number;
  readonly clauses: number;
  readonly top?: Weight;
}

interface OpenClause {
  readonly line: number;
  readonly literals: number[];
  readonly weight?: Weight | "hard";
}

const NO_DATA = /^\s*([c#]|%\s*[^\s0]|$)/i;
const HEADER = /^\s*p\s/i;
const CLOSING = /^\s*%/;
const WEIGHT = /^\+?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** The MaxSAT Evaluation's files have no `p` line, but state their size in a comment. */
const STATED_CLAUSES = /^c\s+"ncls": *(\d+)/m;
const MAX_EXACT = 2n ** 53n;
const ADD_HEADER = 'If it is plain CNF, start it with "p cnf VARIABLES CLAUSES".';

/** Reads DIMACS CNF or WCNF, with at most two literals a clause, from a file's bytes or text. */
export function parseFormula(input: string | Uint8Array, options: ParseFormulaOptions = {}): Formula {
  const source = problemSource("parseFormula", input, options);
  refuseOtherProblem(source, "max-2-sat");
  const header = headerOf(source);
  if (!header) checkHeaderless(source);
  const clauses: Clause[] = [];
  let variables = header?.variables ?? 0;
  let total = 0n;
  for (const { line, literals, weight } of clausesOf(source, header)) {
    if (clauses.length === header?.clauses) {
      const problem = `Line ${header.line} declares only ${counted(header.clauses, "clause")}.`;
      throw source.error(line, problem, "Correct that line, or look for a stray 0.");
    }
    variables = Math.max(variables, ...literals.map(Math.abs));
    checkSize("variables", variables, { file: options.file, line });
    checkSize("clauses", clauses.length + 1, { file: options.file, line });
    if (weight === undefined) clauses.push({ literals });
    else if (weight === "hard" || weight >= (header?.top ?? Infinity))
      clauses.push({ literals, weight: "hard" });
    else {
      clauses.push({ literals, weight: Number(weight) });
      total += typeof weight === "bigint" ? weight : BigInt(Math.ceil(weight));
    }
  }
  const stated = header?.clauses ?? Number(STATED_CLAUSES.exec(source.start)?.[1] ?? 0);
  if (clauses.length < stated) {
    const problem = `The file ends after ${clauses.length} of ${counted(stated, "clause")}.`;
    if (header) throw source.error(source.lines.length, problem, CUT_SHORT);
    source.warn(source.lines.length, problem, CUT_SHORT);
  }
  if (total > MAX_EXACT)
    source.warn(
      undefined,
      "The soft weights add up to more than 2^53, so objectives are rounded to about 16 digits.",
      "If the heaviest clauses must hold, mark them as hard.",
    );
  return { variables, clauses };
}

function headerOf(source: Source): Header | undefined {
  const line = source.lines.findIndex((text) => !NO_DATA.test(text)) + 1;
  if (line === 0) throw source.error(undefined, "The file holds only comments.", CUT_SHORT);
  if (!HEADER.test(source.lines[line - 1])) return undefined;
  const [, kind = "", ...counts] = wordsOf(source.lines[line - 1].toLowerCase());
  const weighted = kind === "wcnf";
  if (!(weighted || kind === "cnf") || counts.length > (weighted ? 3 : 2))
    throw source.error(
      line,
      `The header ${quoted(source.lines[line - 1])} is not known.`,
      'Write "p cnf VARIABLES CLAUSES" or "p wcnf VARIABLES CLAUSES [TOP]".',
    );
  const variables = source.wholeNumber(counts[0], line, "the number of variables");
  const clauses = source.wholeNumber(counts[1], line, "the number of clauses");
  checkSize("variables", variables, { file: source.options.file, line });
  checkSize("clauses", clauses, { file: source.options.file, line });
  const top = counts.length > 2 ? weightOf(source, counts[2], line, "Correct the header.") : undefined;
  return { line, weighted, variables, clauses, top };
}

/** With no header and no hard clause, only the closing zeros say that the file is WCNF. */
function checkHeaderless(source: Source): void {
  checkMatches(source, "clauses", /^[ \t]*[\dh].*[ \t]0[ \t]*$/gim);
  const late = source.lines.findIndex((text) => HEADER.test(text));
  if (late !== -1)
    throw source.error(late + 1, "The header is not the first line.", 'Start each line above it with "c".');
  if (source.hasExtension("wcnf") || /^[ \t]*h\s/im.test(source.text)) return;
  const data = source.lines.filter((text) => !NO_DATA.test(text) && !CLOSING.test(text));
  if (2 * data.filter((text) => /(^|\s)0$/.test(text.trimEnd())).length < data.length)
    throw source.error(
      undefined,
      'The file is no CNF formula: it has no "p cnf" line, and its lines do not end in 0.',
      `${AS_GRAPH} For a QUBO, pass --problem qubo.`,
    );
  const fact = "The file has no header, so the first number of each clause was read as its weight.";
  const mayBePlain = data.every((text) => text.trim().split(/\s+/, 4).length < 4);
  if (mayBePlain || source.hasExtension("cnf")) source.warn(undefined, fact, ADD_HEADER);
  else source.note(undefined, fact);
}

function* clausesOf(source: Source, header: Header | undefined): Generator<OpenClause> {
  const { lines } = source;
  let open: OpenClause | undefined;
  let isClosed = false;
  for (let line = (header?.line ?? 0) + 1; line <= lines.length; line++) {
    const text = lines[line - 1];
    if (NO_DATA.test(text)) continue;
    if (HEADER.test(text)) throw source.error(line, "This is a second header.", "Keep one formula a file.");
    // SATLIB's files end in "%" and "0".
    isClosed ||= CLOSING.test(text);
    if (isClosed && /[^\s%0]/.test(text))
      throw source.error(line, 'The file goes on after the closing "%".', "Remove one or the other.");
    if (isClosed) continue;
    for (const [word] of text.matchAll(/\S+/g)) {
      if (!open && (header?.weighted ?? true)) {
        const hint = header ? "Each clause of WCNF starts with its weight." : ADD_HEADER;
        open = {
          line,
          literals: [],
          weight: /^h$/i.test(word) ? "hard" : weightOf(source, word, line, hint),
        };
        continue;
      }
      open ??= { line, literals: [] };
      const literal = literalOf(source, word, line, header);
      if (literal === 0) {
        yield open;
        open = undefined;
      } else if (!open.literals.includes(literal) && open.literals.push(literal) > 2)
        throw source.error(
          open.line,
          `The clause has more than two literals: ${open.literals.join(", ")}.`,
          "MAX-2-SAT takes at most two. If these are two clauses, end each with 0.",
        );
    }
  }
  if (!open) return;
  // DIMACS lets the last 0 be left out, but only a count and a line end show that nothing else is missing.
  const problem = "The last clause does not end in 0.";
  if (!header || open.literals.length === 0 || source.stopsIn(lines.length))
    throw source.error(open.line, problem, CUT_SHORT);
  source.warn(open.line, problem, CUT_SHORT);
  yield open;
}

function literalOf(source: Source, word: string, line: number, header: Header | undefined): number {
  if (!/^[-+]?\d+$/.test(word))
    throw source.error(line, `${quoted(word)} is not a literal.`, "Write whole numbers, as in: 1 -2 0");
  const literal = Number(word);
  if (!header || Math.abs(literal) <= header.variables) return literal;
  throw source.error(
    line,
    `The literal ${quoted(word)} is past the ${counted(header.variables, "variable")} of line ${header.line}.`,
    header.weighted ? "Correct one of them." : 'Correct one of them; with weights, write "p wcnf".',
  );
}

function weightOf(source: Source, word: string, line: number, hint: string): Weight {
  if (!WEIGHT.test(word) || !Number.isFinite(Number(word)))
    throw source.error(line, `${quoted(word)} is not a weight, which is a number of 0 or more.`, hint);
  return /^\d+$/.test(word) ? BigInt(word) : Number(word);
}
