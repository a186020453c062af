import { isNumber, isWhole, type Row } from "../source.js";
import { NAMES, plainName } from "./column-names.js";
import type { Layout } from "./layout.js";

/** Enough rows to see the ends of a million random edges meet again. */
const SAMPLE_ROWS = 20_000;
const DATE = /^(\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{2,4}\b|\d\d?:\d\d\b)/;
const SERIAL = /^(\D*)(\d+)(\D*)$/;

/** What a column of a table holds. */
export class Column {
  /** The plain form of its name; undefined if the table has none for it. */
  readonly name?: string;
  readonly cells: readonly string[];
  readonly values: ReadonlySet<string>;
  readonly kind: "whole" | "fraction" | "date" | "word";

  constructor(
    readonly index: number,
    body: readonly Row[],
    header?: Row,
  ) {
    const name = header?.cells[index];
    this.name = name === undefined ? undefined : plainName(name);
    this.cells = body
      .slice(0, SAMPLE_ROWS)
      .map(({ cells }) => (cells[index] ?? "").replace(/(?<=\d)\.0+$/, ""));
    const filled = this.cells.filter(Boolean);
    this.values = new Set(filled);
    if (filled.every(isNumber)) this.kind = filled.every(isWhole) ? "whole" : "fraction";
    else this.kind = filled.every((cell) => DATE.test(cell)) ? "date" : "word";
  }

  get couldHoldLabels(): boolean {
    return this.values.size > 0 && (this.kind === "whole" || this.kind === "word");
  }

  get couldBeEnd(): boolean {
    return this.couldHoldLabels && !this.isNamed(NAMES.attribute);
  }

  get isDistinct(): boolean {
    return this.values.size === this.cells.length;
  }

  /** If the cells count up from 0 or 1, as `e1`, `e2` do: the text around the number. */
  get counter(): string | undefined {
    const [, before, start, after] = SERIAL.exec(this.cells[0] ?? "") ?? [];
    const follows = (cell: string, i: number): boolean => {
      const parts = SERIAL.exec(cell);
      return parts?.[1] === before && parts[3] === after && Number(parts[2]) === Number(start) + i;
    };
    return Number(start) <= 1 && this.cells.every(follows) ? before + after : undefined;
  }

  isNamed(pattern: RegExp): boolean {
    return this.name !== undefined && pattern.test(this.name);
  }

  /** As e1 and e7 do. */
  startsLike(other: Column): boolean {
    const [a, b] = [this, other].map(({ cells }) => SERIAL.exec(cells[0])?.[1]);
    return a !== undefined && a === b;
  }

  meets(other: Column): boolean {
    return [...this.values].some((value) => other.values.has(value));
  }

  /** Whether the two could be the ends, as far as their kinds go. */
  isLike(other: Column): boolean {
    return this.couldBeEnd && other.couldBeEnd && this.kind === other.kind;
  }

  /** Whether they share words, as the ends mostly do. Numbers meet by chance. */
  isLinkedTo(other: Column): boolean {
    return this.isLike(other) && this.kind === "word" && this.meets(other);
  }

  /** Whether the two are edges with no loop and no repeat. */
  isSimpleWith(other: Column): boolean {
    return (
      this.cells.every((cell, i) => cell !== other.cells[i]) && this.pairsWith(other) === this.cells.length
    );
  }

  /** Whether both say the same in other words, as an id and a name do. */
  mirrors(other: Column): boolean {
    return [this, other].every(({ cells }) => new Set(cells).size === this.pairsWith(other));
  }

  private pairsWith(other: Column): number {
    return new Set(this.cells.map((cell, i) => `${cell}\n${other.cells[i]}`)).size;
  }
}

export type Choice = Pick<Layout, "ends" | "doubt">;

export const choose = (a: Column, b: Column, doubt?: string): Choice => ({ ends: [a.index, b.index], doubt });

export const flagFor = (a: Column, b: Column): string => `--columns ${a.index + 1},${b.index + 1}`;

export const orElse = (a: Column, b: Column): string =>
  `Columns ${a.index + 1} and ${b.index + 1} could be the ends too. If they are, pass ${flagFor(a, b)}.`;

/** The first two of these columns that share words. */
export function linkedPair(columns: readonly Column[]): [Column, Column] | undefined {
  const pairs = columns.flatMap((a, i) => columns.slice(i + 1).map((b): [Column, Column] => [a, b]));
  return pairs.find(([a, b]) => a.isLinkedTo(b));
}
