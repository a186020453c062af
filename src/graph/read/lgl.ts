import { GraphBuilder } from "./builder.js";
import { isNumber, isWhole, type Source, wordsOf } from "./source.js";

const HEAD = /^# (\S+)\s*$/;

/** It is also an edge list with comments of one word, so the heads must pass for vertices. */
export function looksLikeLgl(source: Source): boolean {
  if (source.hasExtension("lgl")) return true;
  if (!/^# \S+[^\S\n]*\n[^#\n]/.test(source.text)) return false;
  const heads = source.lines.flatMap((text) => HEAD.exec(text)?.[1] ?? []);
  const isNumbered = isNumber(heads[0]);
  const fits = ([label, weight = "1", more]: readonly string[]): boolean =>
    label === undefined ||
    (!/[,;|]/.test(label) && isNumber(label) === isNumbered && isNumber(weight) && more === undefined);
  if (!source.lines.every((text) => HEAD.test(text) || fits(wordsOf(text)))) return false;
  const rows = source.lines.filter((text) => !HEAD.test(text)).map(wordsOf);
  const neighbours = new Set(rows.map(([label]) => label));
  const hasNoEdge = rows.every(([, second]) => second === undefined);
  const isWeight = (cell: string): boolean =>
    !isWhole(cell) || (source.readsEdgeWeights && cell.startsWith("-"));
  const hasWeights = rows.some(([, second]) => second !== undefined && isWeight(second));
  if (hasNoEdge || hasWeights || heads.slice(1).some((head) => neighbours.has(head))) return true;
  source.warn(1, "This line was read as a comment.", "If its neighbours follow it, pass --format lgl.");
  return false;
}

/** The Large Graph Layout format of igraph: `# VERTEX`, and then a line for each neighbour. */
export function readLgl(source: Source): GraphBuilder {
  const graph = new GraphBuilder(source);
  let u: number | undefined;
  for (const [index, text] of source.lines.entries()) {
    const line = index + 1;
    const head = HEAD.exec(text)?.[1];
    const [neighbour, weight, more] = wordsOf(text);
    if (head !== undefined) u = graph.vertex(head, line);
    else if (neighbour === undefined) continue;
    else if (u !== undefined && isNumber(weight ?? "1") && !more)
      graph.edge(u, graph.vertex(neighbour, line), line, weight);
    else throw source.error(line, 'Expected "# VERTEX" or a neighbour.', "Check the file and --format.");
  }
  source.note(undefined, 'Read as LGL: each line "# VERTEX" is followed by its neighbours.');
  return graph;
}
