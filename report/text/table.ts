import stringWidth from "string-width";
import { printable } from "../../src/text/printable.js";

type Cell = string | number;

const NUMERIC = /^([-+−±<>]?[\d.,]+(e[-+]?\d+)?%?|-|)$/;

// Measuring is slow, and nearly every cell is plain ASCII.
const widthOf = (text: string): number => (/^[ -~]*$/.test(text) ? text.length : stringWidth(text));

function align(rows: readonly (readonly Cell[])[], alignsRight: (column: number) => boolean): string {
  const cells = rows.map((row) => row.map((cell) => printable(String(cell))));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, widthOf(row[column] ?? "")), 0),
  );
  const pad = (cell: string, column: number): string => {
    const gap = " ".repeat(widths[column] - widthOf(cell));
    return alignsRight(column) ? gap + cell : cell + gap;
  };
  return cells.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

/** Columns of numbers are aligned right, others left. */
export function table(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const numeric = header.map((_, column) => rows.every((row) => NUMERIC.test(String(row[column] ?? ""))));
  return align([header, ...rows], (column) => numeric[column]);
}

/** Names and values, one pair a line. Pairs without a value are left out. */
export function facts(pairs: readonly (readonly [name: string, value: Cell | undefined])[]): string {
  return align(
    pairs.flatMap(([name, value]) => (value === undefined ? [] : [[name, value]])),
    () => false,
  );
}
