import { latin1Of } from "../../text/bytes.js";
import { quoted } from "../../text/lines.js";
import { GraphBuilder } from "./builder.js";
import { CUT_SHORT, isWhole, Source, type SourceOptions, wordsOf } from "./source.js";

const PROBLEM_LINE = /^[^\S\n]*p[^\S\n]+[a-z]+[^\S\n]+\d+[^\S\n]+\d+|^p([,;])[a-z]+\1\d+\1\d+/im;
/** The source and the sink of a flow problem, as igraph writes every graph. */
const TERMINAL = /^\s*n\s+\d+\s+[st]\s*$/;
const OTHER_PROBLEMS = ["qubo", "cnf", "wcnf", "sat", "hs"];

/** Also true when the problem line is missing or damaged, so that the error can say so. */
export function looksLikeDimacs({ text }: Source): boolean {
  if (PROBLEM_LINE.test(text) || /^p (edges?|col|td) \d/m.test(text)) return true;
  return /^e \d+ \d+\ne \d+ \d+$/m.test(text) && !/^[^cen\s]/m.test(text);
}

/** DIMACS, and PACE's form of it, which leaves out the `e` before each edge. */
export function readDimacs(source: Source): GraphBuilder {
  const { graph, declared, listed, line } = readLines(source);
  if (listed < declared) {
    throw source.error(
      source.lines.length,
      `The file ends after ${listed} of the ${declared} edges that line ${line} declares.`,
      "It may be cut short. If it is whole, correct that count.",
    );
  }
  if (listed !== declared && graph.edgeCount !== declared) {
    source.warn(line, `The header declares ${declared} edges, but ${listed} follow. All were read.`);
  }
  return graph;
}

function readLines(source: Source): { graph: GraphBuilder; declared: number; listed: number; line: number } {
  const graph = new GraphBuilder(source);
  // A spreadsheet saves the fields with its own separator.
  const separator = PROBLEM_LINE.exec(source.text)?.[1];
  // With a `d` line, `v` lines hold coordinates. Without one, benchmark sets use them for weights.
  const ignored = /^d\s/im.test(source.text) ? ["d", "v", "x"] : ["x"];
  let header: { declared: number; line: number } | undefined;
  let listed = 0;
  let unread: number | undefined;
  let misspelt: number | undefined;
  for (const [index, text] of source.lines.entries()) {
    const line = index + 1;
    const fields = wordsOf(separator ? text.replaceAll(separator, " ") : text);
    const kind = fields[0]?.toLowerCase();
    if (kind === undefined || /^("?c|[#%])/.test(kind) || ignored.includes(kind)) continue;
    const isEdgeWithP = header !== undefined && kind === "p" && fields.length === 3 && isWhole(fields[1]);
    if (isEdgeWithP) misspelt ??= line;
    const isMarked = kind === "e" || kind === "a" || isEdgeWithP;
    // Numbers below a closing remark belong to it.
    const ends = isMarked ? fields.slice(1) : /^\d/.test(kind) && !unread ? fields : undefined;
    if (kind === "p" && !header) header = { declared: readProblem(source, graph, fields, line), line };
    else if (!header) {
      if (/^[aenv]$|^\d+$/.test(kind)) throw missingProblem(source, line);
    } else if (ends) {
      graph.edge(graph.numbered(ends[0], line), graph.numbered(ends[1], line), line, ends[2]);
      if (ends.length > 3) throw unexpectedLine(source, line);
      listed++;
    } else if ((kind === "n" || kind === "v") && fields.length === 3) {
      if (!TERMINAL.test(text)) graph.weigh(graph.numbered(fields[1], line), fields[2], line);
    } else if (listed >= header.declared && !/^[npv]$/.test(kind)) unread ??= line;
    else throw unexpectedLine(source, line);
  }
  if (misspelt)
    source.warn(misspelt, 'Lines such as this one were read as edges, although they start with "p".');
  if (unread) {
    const text = quoted(source.lines[unread - 1].trim());
    source.warn(unread, `The text below the last declared edge, from ${text} on, was left out.`);
  }
  if (!header) throw missingProblem(source, source.lines.length);
  return { graph, listed, ...header };
}

function readProblem(source: Source, graph: GraphBuilder, fields: readonly string[], line: number): number {
  if (OTHER_PROBLEMS.includes(fields[1]?.toLowerCase())) {
    const flag = /cnf/i.test(fields[1]) ? "max-2-sat" : /qubo/i.test(fields[1]) && "qubo";
    throw source.error(
      line,
      `This is a ${quoted(fields[1])} problem, not a graph.`,
      flag ? `Give --problem ${flag}.` : "Check the file.",
    );
  }
  const vertices = source.wholeNumber(fields[2], line, "the number of vertices");
  const edges = source.wholeNumber(fields[3], line, "the number of edges");
  graph.declare({ vertices, edges, first: 1 }, line);
  return edges;
}

function missingProblem(source: Source, line: number): Error {
  return source.error(line, "No problem line has come yet.", 'Start the file with "p edge VERTICES EDGES".');
}

function unexpectedLine(source: Source, line: number): Error {
  return source.error(
    line,
    `The line ${quoted(source.lines[line - 1].trim())} does not belong here.`,
    'Expected an edge "e U V", a weight "n VERTEX WEIGHT" or a comment "c ...".',
  );
}

/** The binary form starts with the length of its text part; the lower triangle follows, bit by bit. */
export function readBinaryDimacs(bytes: Uint8Array, options: SourceOptions): GraphBuilder | undefined {
  const length = /^ *(\d{1,6})\n(?=[cp]\s)/.exec(latin1Of(bytes.subarray(0, 16)));
  if (!length) return undefined;
  let offset = length[0].length + Number(length[1]);
  const source = new Source(`\n${latin1Of(bytes.subarray(length[0].length, offset))}`, options);
  if (!PROBLEM_LINE.test(source.text) || /^e /m.test(source.text)) return undefined;
  const { graph } = readLines(source);
  for (let u = 0; graph.has(String(u + 1)); offset += (u++ >> 3) + 1) {
    if (offset + (u >> 3) >= bytes.length) {
      throw source.error(undefined, `The binary matrix ends in the row of vertex ${u + 1}.`, CUT_SHORT);
    }
    for (let v = 0; v <= u; v++) if (bytes[offset + (v >> 3)] & (0x80 >> (v & 7))) graph.edge(u, v);
  }
  if (latin1Of(bytes.subarray(offset)).trim() === "") return graph;
  throw source.error(undefined, "Data follows the binary matrix.", "Copy the file again, in binary mode.");
}
