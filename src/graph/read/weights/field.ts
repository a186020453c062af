/** One thing that a file says of an edge: an attribute, or a cell beside its ends. */
export interface Field {
  readonly text: string;
  readonly name?: string;
  /** From 0, for a cell. */
  readonly column?: number;
  /** If it is not the edge's own. */
  readonly line?: number;
}

/** An edge's weight where the format has a place for it, or else its fields. Those are made only if weights are read. */
export type EdgeData = string | (() => Iterable<Field>) | undefined;

/** One field over all edges. Its arrays go by the order in which the edges are listed, and have gaps. */
export interface Series extends Pick<Field, "name" | "column"> {
  readonly texts: string[];
  readonly lines: number[];
  /** For the edges that have no text of their own. */
  fallback?: Field;
}

export function namedFields(entries: Iterable<readonly [string, string | undefined]>): Field[] {
  return Array.from(entries, ([name, text = ""]) => ({ name, text }));
}
