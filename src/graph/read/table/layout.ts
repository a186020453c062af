import type { Row } from "../source.js";

/** The columns of an edge's two ends, from 0. */
export type Ends = readonly [number, number];

export interface Rows {
  readonly header?: Row;
  readonly body: readonly Row[];
  /** Whether white space separates the cells, so that a label may have been cut in two. */
  readonly spaced?: boolean;
}

export interface Layout extends Rows {
  readonly ends: Ends;
  /** What else the table could mean, and the flag that says so. */
  readonly doubt?: string;
}
