import type { CsvCell } from "../csv.js";

/** The numbers that a figure draws. */
export type FigureData = readonly [header: readonly string[], rows: readonly (readonly CsvCell[])[]];

/** A figure as its page holds it, with what the page around it says. */
export interface PlacedFigure {
  readonly name: string;
  readonly title: string;
  readonly caption: string;
  /** What it is of, such as a backend and a step. */
  readonly subjects: readonly string[];
  /** Where its values came from, if the page's badges do not say. */
  readonly badges?: readonly string[];
  /** The chart and its legend, as SVG elements. */
  readonly markup: string;
  readonly width: number;
  readonly height: number;
  readonly data: FigureData;
}
