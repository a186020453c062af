import { isComment } from "../comments.js";
import type { Source } from "../source.js";

const JSON_START = /^\s*(\/\/.*\n\s*)*(\{\s*(["'}]|\/\/|\w+:|$)|\[\s*([[\]{]|$))/;

/** How code starts, and no table does. */
const CODE_STARTS = [
  // [(0, 1), ...   {0: [1], ...   {frozenset(...   [np.int64(...
  /^[[({]\s*([[({]|$)|^\{\s*([-\w.]+\s*:|\w+\()|^\[\w+(\.\w+)?\(/,
  // edges = [...   G = nx.Graph(...
  /^\w+ *(=|<-) *([[({]|[\w.]+\()/,
  /^from \S+ import |^import (\S+ as \w+|networkx|numpy|igraph|pandas|rustworkx|torch)$/,
  /^>>> |^(In |Out)\[\d+\]:/,
  // EdgeView([...   EdgeList[...   data.frame(from = c(...   G.add_edge(...
  /^[\w.]+(\([[({)]|List\[|\(\w+ *= *(c\(|\[))|^\w+\.add_\w+\(/,
  /^<.* sparse (array|matrix)/,
];

/** What introduces data in JavaScript, in prose and in a contest's statement. */
export const CAPTION =
  /^(?:(?:const|let|var) (?=\w+ *=)|(?:edges|links|graph|input|output): *(?=[[({]|\w+ *=))/i;

/** Lines that code and a table's title have in common. */
const NEUTRAL = /^\s*(edges:|\w+ *= *\d+)?\s*$/i;
const GROUP = String.raw`(?:\((?:[^()]|\([^()]*\))*\)|\[[^[\]]*\]|\{[^{}:]+\})`;
/** Pairs in brackets, any number to a line, or one pair and its weight. */
const GROUPS = new RegExp(
  String.raw`^\s*(?:[-*] )?${GROUP}(?:\s*[,:=]?\s*[-+\d.e]+,?|(?:[,;]?\s*${GROUP})*[,;]?)\s*$`,
);
const TWO_GROUPS = new RegExp(String.raw`^\s*${GROUP}[,;]?\s*${GROUP}\s*$`);
/** A line longer than this is no row of a table, and is left to the parser. */
const LONG_LINE = 1000;

export const looksLikeJson = ({ text }: Source): boolean => JSON_START.test(text);

export function looksLikePython({ lines }: Source): boolean {
  const isCode = (text: string): boolean => !NEUTRAL.test(text.slice(0, 100)) && !isComment(text);
  const typed = lines.find(isCode)?.trim().slice(0, LONG_LINE) ?? "";
  const first = typed.replace(CAPTION, "").replace(/^\w+ *= *\d+, */, "");
  const startsAsCode = CODE_STARTS.some((start) => start.test(first));
  if (!/^(- )?[[({]/.test(first)) return startsAsCode;
  const code = lines.filter(isCode).map((text) => text.replace(CAPTION, "").replace(/ #.*/, ""));
  // Two tuples on each line are an edge list whose vertices are tuples.
  if (code.every((text) => text.length < LONG_LINE && TWO_GROUPS.test(text))) return false;
  const startsWithPair = /^(- )?[[({][^,\s]+[,\s]/.test(first);
  return (
    startsAsCode || (startsWithPair && code.every((text) => text.length > LONG_LINE || GROUPS.test(text)))
  );
}
