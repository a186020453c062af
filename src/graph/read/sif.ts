import { GraphBuilder } from "./builder.js";
import { type Source, wordsOf } from "./source.js";

/** The kinds of interaction that Cytoscape's manual lists, and the one that it gives by default. */
const INTERACTION = /^(pp|pd|pr|rc|cr|gl|pm|mp|interacts([ _]with)?)$/;

/** With a tab anywhere in the file, spaces belong to the labels. */
function splitterOf({ text }: Source): (line: string) => string[] {
  if (!text.includes("\t")) return wordsOf;
  return (line) => line.split("\t").flatMap((cell) => cell.trim() || []);
}

export function looksLikeSif(source: Source): boolean {
  if (source.hasExtension("sif")) return true;
  const split = splitterOf(source);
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
    for (const neighbour of neighbours) graph.edge(u, graph.vertex(neighbour, line), line);
  }
  source.note(undefined, "Read as SIF: the second cell of a line is a kind of interaction, and no vertex.");
  return graph;
}
