import { quoted } from "../../text/lines.js";
import { GraphBuilder } from "./builder.js";
import { isComment } from "./comments.js";
import { isNumber, type Source } from "./source.js";

const WORD = String.raw`"[^"\n]+"|[\p{L}\p{N}_]+(?:\.[\p{L}\p{N}_]+)*`;
const ARROW = String.raw`<?-{1,3}>?|<?=>|[—–−→↔]|\\\[(?:Und|D)irectedEdge\]`;
const WORD_OR_ARROW = new RegExp(`(${WORD})|(${ARROW})`, "gu");

/** The ways to write edges, each with what separates it from the next. One line keeps to one way. */
const NOTATIONS = [
  // a-b, a -- b, a -> b -> c, and Julia's "Edge 1 => 2"
  new RegExp(String.raw`(?:Edge )?((?:${WORD})(?: *(?:${ARROW}) *(?:${WORD}))+)(?: *[,;] *|\s+|$)`, "uy"),
  // 1-2 0.5, alone on its line
  /^((?:\d+|\p{L})-(?:\d+|\p{L}))[ ,:\t]+-?[\d.]+$/uy,
  // 0 1, 1 2
  /(\d+ +\d+)(?: *[,;] *|$)/y,
  // 0,1; 1,2
  /(\d+, ?\d+)(?: *; *|\s+|$)/y,
];

/** As the second notation, with any number: otherwise `1-2 1e-3` is two edges, and `1-2 -3` none. */
const WITH_WEIGHT = /^((?:\d+|\p{L})-(?:\d+|\p{L}))[ ,:\t]+(-?[\d.]+|-?\d(?:\.\d+)?e[-+]?\d+)$/u;

/** A bullet or a number, a name, and a bracket. */
const OPENING =
  /^\s*(?:[-*•] +|\d+[.)] +|\[\d+\] +)?(?:(?:\p{L}+ *=(?!>)|(?:[Ee]dges|E|[Ll]inks|[Gg]raph) *:) *)?(?:Graph\[)?[[{]? */u;
const CLOSING = / ?[\]}]{1,2}[;.]?$|\.$/;
const VERTICES = /^\s*(?:nodes|vertices|V) *[:=] *[[{]?([\p{L}\p{N}_, ]+)[\]}]?\s*$/iu;
/** The end of a linked list. */
const NO_VERTEX = /^(none|null|nil)$/i;
/** Brackets alone, and the first lines of R's igraph and of Mermaid. */
const HEADING = /^([[\]{}]*|\+ \d+\/\d+ edges? .*:|edges:?|(graph|flowchart) (T[BD]|BT|LR|RL);?)$/i;

const bareOf = (text: string): string =>
  text
    .replace(OPENING, "")
    .trimEnd()
    .replace(CLOSING, "")
    .replace(/,? and /, ", ");

/** The chains of vertices on a line, or undefined if anything else is there. */
function chainsOf(source: Source, text: string): string[] | undefined {
  if (isComment(text) || HEADING.test(text.trim())) return [];
  const listed = VERTICES.exec(text)?.[1];
  if (listed) return listed.split(/[, ]+/).filter(Boolean);
  const bare = bareOf(text);
  const weighted = source.options.edgeWeights && WITH_WEIGHT.exec(bare);
  if (weighted) return [weighted[1]];
  // In `6 -7`, the dash is the sign of a weight.
  if (source.options.edgeWeights && / -[\d.]+$/.test(bare)) return undefined;
  for (const notation of NOTATIONS) {
    const chains: string[] = [];
    notation.lastIndex = 0;
    for (let match = notation.exec(bare); match; match = notation.exec(bare)) {
      chains.push(match[1]);
      if (notation.lastIndex === bare.length) return chains.every(hasOneArrow) ? chains : undefined;
    }
  }
  return undefined;
}

/** In `IL-6 -> TNF`, the dash is part of a label. */
function hasOneArrow(chain: string): boolean {
  const arrows = [...chain.matchAll(WORD_OR_ARROW)].filter((match) => match[2]);
  return new Set(arrows.map(({ 0: arrow, index }) => `${arrow}${chain[index - 1] === " "}`)).size < 2;
}

/** A table has two cells on a line and can have dashes in its labels, so this takes only what no table looks like. */
export function looksLikePairs(source: Source): boolean {
  const counts = new Set<number>();
  let rows = 0;
  let isListed = false;
  let hasHyphenatedWords = false;
  for (const text of source.lines) {
    const chains = chainsOf(source, text);
    // Three parts with plain dashes are a date, or a name.
    if (!chains || chains.some((chain) => /^\w+-\w+-/.test(chain))) return false;
    if (chains.length === 0 || VERTICES.test(text)) continue;
    if (rows++ === 0) {
      isListed = /[^,;][\]},;]$/.test(text.trimEnd()) || /^\w+ *[:=]| and /.test(text);
      const isPlainRow = chains.length === 1 && /^[\d, ]+$/.test(chains[0]);
      if (isPlainRow && !(isListed && /\d \d/.test(text))) return false;
    }
    hasHyphenatedWords ||= /\p{L}{2}-[\p{L}\d]|[\p{L}\d]-\p{L}{2}/u.test(text);
    counts.add(chains.length);
  }
  if (hasHyphenatedWords && rows > 1) return counts.size === 1 && counts.has(1);
  return rows > 0 && (isListed || counts.size > 1 || !counts.has(2));
}

/** Edges as people type them, any number to a line: `0-1, 1-2`, `a -> b -> c`, `{1 <-> 2}` or `0 1; 1 2`. */
export function readPairs(source: Source): GraphBuilder {
  const graph = new GraphBuilder(source);
  for (const [index, text] of source.lines.entries()) {
    const line = index + 1;
    const chains = chainsOf(source, text);
    if (!chains)
      throw source.error(
        line,
        `${quoted(text.trim())} is not a list of pairs.`,
        'Write them as in "a-b, b-c".',
      );
    const lineWeight = graph.edgeWeights && WITH_WEIGHT.exec(bareOf(text))?.[2];
    for (const chain of chains) {
      const words = [...chain.matchAll(WORD_OR_ARROW)].flatMap(([, word]) => word ?? []);
      // As in "a -- 5 -- b".
      const isWeighted = words.length === 3 && words.map(isNumber).join() === "false,true,false";
      const labels = words.filter(
        (word, i) => !(isWeighted && i === 1) && !(i > 0 && i === words.length - 1 && NO_VERTEX.test(word)),
      );
      const vertices = labels.map((word) => graph.vertex(word.replace(/^"(.*)"$/, "$1"), line));
      const weight = isWeighted ? words[1] : lineWeight;
      for (let i = 1; i < vertices.length; i++) graph.edge(vertices[i - 1], vertices[i], line, weight);
    }
  }
  return graph;
}
