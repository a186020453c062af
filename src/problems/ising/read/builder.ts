import { range } from "../../../arrays.js";
import { numberIn, type Source } from "../../../graph/read/source.js";
import { quoted } from "../../../text/lines.js";
import { checkSize } from "../../read-text.js";
import type { Qubo } from "../qubo.js";

export type Vartype = NonNullable<Qubo["vartype"]>;

const INTEGER = /^-?\d+$/;
const MAY_GROUP_THOUSANDS = /^[-+]?[1-9]\d{0,2},\d{3}$/;

/** NaN unless the text is a number. Documents write the minus sign as U+2212. */
const valueIn = (text: string): number => numberIn(text.replace("−", "-"));
export const isValue = (text: string): boolean => !Number.isNaN(valueIn(text));

export function vartypeOf(source: Source, name: string, line?: number): Vartype {
  const vartype = name.toLowerCase();
  if (vartype === "binary" || vartype === "spin") return vartype;
  throw source.error(line, `The vartype ${quoted(name)} is not supported.`, "Use BINARY or SPIN.");
}

/** Gathers variables and terms, within the limits. A line is 0 for data that has none. */
export class QuboBuilder {
  private readonly places = new Map<string, number>();
  private readonly terms: [number, number, number][] = [];
  /** The first number of each kind: with a point, with a decimal comma, and with a comma that could be either. */
  private readonly marks: Partial<Record<"point" | "comma" | "unsure", { text: string; line: number }>> = {};

  constructor(private readonly source: Source) {}

  variable(label: string, line = 0): number {
    const { places } = this;
    const known = places.get(label);
    if (known !== undefined) return known;
    this.limit("variables", places.size + 1, line);
    places.set(label, places.size);
    return places.size - 1;
  }

  /** Variables that are new, in this order. */
  declare(labels: readonly string[], line = 0): void {
    this.limit("variables", labels.length, line);
    for (const [i, label] of labels.entries()) {
      if (this.variable(label, line) !== i)
        throw this.source.error(line, `The label ${quoted(label)} comes twice.`, "Rename one of them.");
    }
  }

  term(i: number, j: number, value: number, line = 0): void {
    if (value === 0) return;
    if (!Number.isFinite(value)) throw this.source.error(line, "A value is too large.", "Scale the model.");
    this.limit("terms", this.terms.push([i, j, value]), line);
  }

  number(text: string, line = 0): number {
    const value = valueIn(text);
    if (!Number.isFinite(value))
      throw this.source.error(line, `${quoted(text)} is not a finite number.`, "Correct the value.");
    if (text.includes(".")) this.marks.point ??= { text, line };
    else if (text.includes(","))
      this.marks[MAY_GROUP_THOUSANDS.test(text.replace("−", "")) ? "unsure" : "comma"] ??= { text, line };
    return value;
  }

  limit(unit: "variables" | "terms", count: number, line: number): void {
    checkSize(unit, count, { file: this.source.options.file, line: line || undefined });
  }

  /** Labels that are all integers are put in ascending order. */
  build(vartype: Vartype = "binary", offset = 0): Qubo {
    this.checkDecimalMarks();
    const { terms } = this;
    const labels = [...this.places.keys()];
    if (!labels.every((label) => INTEGER.test(label))) return { labels, terms, offset, vartype };
    const numbers = labels.map(Number);
    const order = range(labels.length).sort((a, b) => numbers[a] - numbers[b]);
    const placeOf = new Int32Array(order.length);
    for (const [place, old] of order.entries()) placeOf[old] = place;
    for (const term of terms) [term[0], term[1]] = [placeOf[term[0]], placeOf[term[1]]];
    return { labels: order.map((old) => labels[old]), terms, offset, vartype };
  }

  private checkDecimalMarks(): void {
    const { point, comma, unsure } = this.marks;
    const hint = "Write decimal points, and no marks between thousands.";
    const other = comma ?? unsure;
    if (point && other) {
      const problem = `${quoted(other.text)} has a comma, but ${quoted(point.text)} has a point.`;
      throw this.source.error(other.line, problem, hint);
    }
    if (unsure && !comma)
      this.source.warn(unsure.line, `The comma in ${quoted(unsure.text)} was read as a decimal mark.`, hint);
  }
}
