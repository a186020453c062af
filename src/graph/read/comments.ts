import { quoted } from "../../text/lines.js";
import type { GraphBuilder } from "./builder.js";
import { isNumber, type Source } from "./source.js";
import { namedEnds, twinsIn } from "./table/column-names.js";

export const SPREADSHEET_ERROR = /^#(N\/A|(DIV\/0|REF|VALUE|NUM|NULL)!|NAME\?)/;
const NETWORKX_PREAMBLE = /^#.*\n# GMT .*\n#/;

const COMMENT = /^\s*([#%]|\/\/)/;
/** A mark that no space follows, as in a hashtag, and the word after it. */
const MARKED = /^\s*([#%]|\/\/)([^\s#%,;|:][^\s,;|:]*)/;
const MARKED_SECOND = /^(?:[^,;|\t]*[,;|\t] *| *\S+ +)\[?["']?([#%]|\/\/)[^\s#%]/;
/** Labels are looked for in this many lines, which bounds the work on a long file. */
const SAMPLE_LINES = 10_000;
const SETTLE = "Pass --comments if they are comments, and --no-comments if not.";

const wordsIn = (text: string): string[] => text.match(/[^\s,;|:"'[\]]+/g) ?? [];

/** How many lines NetworkX's own comment takes: its command, the time and the graph's name. 0 in other files. */
export const preambleLines = ({ text }: Source): number => (NETWORKX_PREAMBLE.test(text) ? 3 : 0);

export function isComment(text: string): boolean {
  return COMMENT.test(text) && !SPREADSHEET_ERROR.test(text.trim());
}

/** The lines, with comments left empty. */
export function withoutComments(source: Source): readonly string[] {
  const { comments } = source.options;
  const preamble = preambleLines(source);
  const lines = preamble > 0 ? source.lines.map((text, i) => (i < preamble ? "" : text)) : source.lines;
  if (comments === false) return lines;
  const marks = comments ? new Set() : marksOfLabels(source, lines, preamble > 0);
  return lines.map((text) => (isComment(text) && !marks.has(MARKED.exec(text)?.[1]) ? "" : text));
}

/** The marks that start labels in this file, and so start no comment unless a space follows. */
function marksOfLabels(
  source: Source,
  lines: readonly string[],
  isGenerated: boolean,
): Set<string | undefined> {
  const isMarked = (text: string): boolean => MARKED.test(text) && isComment(text);
  const marked = lines.filter(isMarked);
  if (marked.length === 0) return new Set();
  const data = lines.filter((text) => text !== "" && !isComment(text));
  const words = new Set(data.slice(0, SAMPLE_LINES).flatMap(wordsIn));
  // Above numbers, "#nodes #edges" is a comment.
  const isNumbered = data.slice(-1).some((text) => isNumber(wordsIn(text)[0] ?? ""));
  const sure = new Set(
    [
      ...[...(isNumbered ? [] : marked), ...data].map((text) => MARKED_SECOND.exec(text)?.[1]),
      ...marked.map((text) =>
        isGenerated || words.has(wordsIn(text)[0]) ? MARKED.exec(text)?.[1] : undefined,
      ),
    ].filter(Boolean),
  );
  const fact = "Lines such as this one were read as edges, and not as comments.";
  const used = marked.find((text) => sure.has(MARKED.exec(text)?.[1]));
  if (used !== undefined) {
    source.note(lines.indexOf(used) + 1, fact, SETTLE);
    return sure;
  }
  // Below a header, "#go,rust" is an edge, unless "go" is a vertex: then someone switched that edge off.
  const names = data[0]?.split(/[,;|\t]/) ?? [];
  const row = marked.find((text) => {
    const word = MARKED.exec(text)?.[2] ?? "";
    return text.split(/[,;|\t]/).length === names.length && !words.has(word) && !isNumber(word);
  });
  const isBelowHeader =
    row !== undefined &&
    lines.indexOf(row) > lines.indexOf(data[0]) &&
    (namedEnds(names) || twinsIn(names).some(({ stem }) => stem.length > 1));
  if (!isBelowHeader || isNumbered) return new Set();
  source.warn(lines.indexOf(row) + 1, fact, SETTLE);
  return new Set([MARKED.exec(row)?.[1]]);
}

/** Warns of a comment that could be an edge: a hashtag that is no vertex, and then a vertex. */
export function warnOfLostEdges(source: Source, graph: GraphBuilder): void {
  if (source.options.comments !== undefined) return;
  const skipped = preambleLines(source);
  const lost = source.lines.findIndex((text, i) => {
    if (i < skipped || !MARKED.test(text)) return false;
    const [first, second = ""] = wordsIn(text.replace(/<?-+>?/g, " "));
    const label = first.replace(COMMENT, "");
    const isEdge = graph.has(second) && !isNumber(second);
    return (
      isEdge &&
      !graph.has(wordsIn(text)[0]) &&
      !graph.has(label) &&
      !graph.has(text.split(/[,;|\t]/)[0].trim())
    );
  });
  if (lost === -1) return;
  const problem = `Lines such as ${quoted(source.lines[lost])} were read as comments, but could be edges.`;
  source.warn(lost + 1, problem, SETTLE);
}
