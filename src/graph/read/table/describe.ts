import { quoted } from "../../../text/lines.js";
import type { Source } from "../source.js";
import type { Layout } from "./layout.js";

const MAX_LISTED = 6;

/** Says which columns were read, unless they are the only two. It is a warning if there is a doubt. */
export function describeColumns(source: Source, layout: Layout, weightColumns: readonly number[] = []): void {
  const { header, body, ends, doubt } = layout;
  const filled = new Set<number>();
  for (const { cells } of body) for (let i = 0; i < cells.length; i++) if (cells[i]) filled.add(i);
  for (const used of [...ends, ...weightColumns]) filled.delete(used);
  const { readsEdgeWeights } = source;
  const isPlain = filled.size === 0 || (readsEdgeWeights && filled.size === 1 && Math.max(...ends) === 1);
  if (isPlain && doubt === undefined) return;
  // The choice of the weights speaks of the other columns.
  if (readsEdgeWeights) filled.clear();
  const title = (i: number): string =>
    header?.cells[i] ? `${i + 1} (${quoted(header.cells[i])})` : `${i + 1}`;
  const others = [...filled]
    .sort((a, b) => a - b)
    .slice(0, MAX_LISTED)
    .map(title);
  const more = filled.size > MAX_LISTED ? ` and ${filled.size - MAX_LISTED} more` : "";
  const leftOut =
    filled.size === 0 ? "" : `, leaving out column${filled.size > 1 ? "s" : ""} ${others.join(", ")}${more}`;
  const fact = `The edges were read from columns ${title(ends[0])} and ${title(ends[1])}${leftOut}.`;
  if (doubt) source.warn(undefined, fact, doubt);
  else
    source.note(
      undefined,
      fact,
      header || source.options.columns ? undefined : "For other ends, pass --columns.",
    );
}
