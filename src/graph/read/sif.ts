import { GraphBuilder } from "./builder.js";
import { isNumber, type Source, wordsOf } from "./source.js";
import { namedEnds } from "./table/column-names.js";

/** The kinds of interaction that Cytoscape's manual lists, and the one that it gives by default. */
const INTERACTION = /^(pp|pd|pr|rc|cr|gl|pm|mp|interacts([ _]with)?)$/;

/** With a tab anywhere in the file, spaces belong to the labels. */
function splitterOf({ text }: Source): (line: string) => string[] {
  if (!text.includes("\t")) return wordsOf;
  return (line) => line.split("\t").flatMap((cell) => cell.trim() || []);
}

export function looksLikeSif(source: Source): boolean {
  const split = splitterOf(source);
  if (source.hasExtension("sif")) {
    // Edge lists get that name too. Their second cells are vertices, or the last on the line.
    const rows = source.lines.map(split);
    const firsts = new Set(rows.map(([label]) => label));
    return (
      rows.every((cells) => cells.length < 2 || (cells.length > 2 && !firsts.has(cells[1]))) &&
      !namedEnds(rows[0])
    );
  }
  const fits = (cells: readonly string[]): boolean =>
    cells.length < 2 || (cells.length > 2 && INTERACTION.test(cells[1]));
  return (
    source.lines.every((text) => fits(split(text))) && source.lines.some((text) => split(text).length > 2)
  );
}

/** Cytoscape's simple interaction format: a vertex, a kind of interaction, and any number of neighbours. */
export function readSif(source: Source): GraphBuilder {
  const graph = new GraphBuilder(source);
  const split = splitterOf(source);
  for (const [index, text] of source.lines.entries()) {
    const line = index + 1;
    const [label, kind, ...neighbours] = split(text);
    if (label === undefined) continue;
    if (kind !== undefined && neighbours.length === 0)
      throw source.error(line, "The interaction has no partner.", "Add it, or pass --format edge-list.");
    const u = graph.vertex(label, line);
    for (const neighbour of neighbours)
      graph.edge(u, graph.vertex(neighbour, line), line, () => [{ name: "interaction", text: kind }]);
  }
  const [first] = graph.labels;
  const score = isNumber(first ?? "0") ? undefined : graph.labels.find((label) => isNumber(label));
  if (score)
    source.warn(
      undefined,
      `${score} was read as a vertex.`,
      "If the lines end in scores, pass --columns 1,3.",
    );
  source.note(undefined, "Read as SIF: the second cell of a line is a kind of interaction, and no vertex.");
  return graph;
}
