import { quoted } from "../../../text/lines.js";
import { CUT_SHORT, isNumber, type Row, type Source } from "../source.js";
import type { Layout } from "./layout.js";

/** Rows with one label declare vertices. Above the edges that is plain; among them, half an edge may be lost. */
export function checkLoneVertices(source: Source, layout: Layout): void {
  const { body, ends } = layout;
  const isEdge = ({ cells }: Row): boolean => ends.every((end) => cells[end]);
  const headless = body.find(({ cells }) => !cells[ends[0]]);
  if (headless)
    throw source.error(
      headless.line,
      "The first end of this edge is missing.",
      "Fill it in, or remove the row.",
    );
  const firstEdge = body.findIndex(isEdge);
  if (firstEdge === -1) checkEdgeless(source, layout);
  if (firstEdge === -1 || body.every(isEdge)) return;
  const linked = new Set(body.filter(isEdge).flatMap(({ cells }) => ends.map((end) => cells[end])));
  const isDeclaration = firstEdge > 1 || !linked.has(body[0].cells[ends[0]]);
  const lone = body.slice(isDeclaration ? firstEdge : 0).filter((row) => !isEdge(row));
  for (const { line, cells, written } of lone) {
    const label = cells[ends[0]];
    if (source.stopsIn(line))
      throw source.error(line, `The file ends after ${quoted(label)}, in the middle of an edge.`, CUT_SHORT);
    const parts = cells.length === 1 ? label.split(/[\s,;|]+/) : [];
    // Below a header, an empty cell is meant: the root of a tree has no parent.
    const isHalf = linked.has(label) && !(layout.header && written);
    if (isHalf || (parts.length > 1 && parts.some((part) => linked.has(part) || isNumber(part)))) {
      const hint =
        "Give both ends, with the same separator as on the other lines. If lines list neighbours, pass --format adjacency-list.";
      throw source.error(line, `The edge at ${quoted(label)} has no second end.`, hint);
    }
  }
  if (lone.length > 0)
    source.warn(
      lone[0].line,
      "A line with one label was read as no edge, and as an isolated vertex unless an edge names it.",
    );
}

function checkEdgeless(source: Source, { header, body }: Layout): void {
  const isVertexList = header ? header.cells.length > 1 : body.every(({ cells }) => /^\d+$/.test(cells[0]));
  if (body.length === 0) source.warn(undefined, "The file lists no edge and no vertex.");
  else if (isVertexList) source.warn(body[0].line, "No line names two vertices, so the graph has no edge.");
  else {
    const hint = "Write each edge as two labels on a line, or name the format with --format.";
    throw source.error(body[0].line, "No line names two vertices.", hint);
  }
}
