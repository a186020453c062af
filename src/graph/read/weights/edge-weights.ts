import { quoted } from "../../../text/lines.js";
import { counted } from "../../../text/printable.js";
import { GRAPH_LIMITS } from "../../limits.js";
import type { Source } from "../source.js";
import { chooseWeights, isVertexWeight } from "./choose.js";
import type { EdgeData, Field, Series } from "./field.js";
import { mayGroupThousands, warnIfRounded, weightIn } from "./number.js";

/** The same number for both directions of an edge. */
export const pairOf = (u: number, v: number): number =>
  Math.min(u, v) * GRAPH_LIMITS.vertices + Math.max(u, v);

/**
 * Keeps each listing of an edge with its fields. Which field is the weight shows only when all are there, so nothing
 * is said or refused before `settle`.
 */
export class EdgeWeights {
  /** Spreadsheets that separate with semicolons write a thousand as 1.000. */
  pointMayGroup = false;
  hasVertexWeights = false;
  private readonly tails: number[] = [];
  private readonly heads: number[] = [];
  private readonly lines: (number | undefined)[] = [];
  private readonly series = new Map<string | number | undefined, Series>();

  constructor(private readonly source: Source) {}

  get listings(): number {
    return this.tails.length;
  }

  add(u: number, v: number, line: number | undefined, data: EdgeData): void {
    const listing = this.listings;
    // Many files list each edge in both directions.
    this.source.limit("edges", listing / 2, line);
    this.tails.push(u);
    this.heads.push(v);
    this.lines.push(line);
    if (data === undefined || !this.source.readsEdgeWeights) return;
    for (const field of typeof data === "string" ? [{ name: "weight", text: data }] : data())
      this.describe(listing, field);
  }

  describe(listing: number, field: Field): void {
    const text = field.text.trim();
    if (text === "") return;
    const { texts, lines } = this.seriesOf(field);
    // Two values are no number, and so are refused if the field is the weight.
    texts[listing] = (texts[listing] ?? text) === text ? text : `${texts[listing]} and ${text}`;
    if (field.line) lines[listing] = field.line;
  }

  setDefault(field: Field): void {
    const text = field.text.trim();
    if (text !== "" && this.source.readsEdgeWeights) this.seriesOf(field).fallback = { ...field, text };
  }

  /** The weight of each `pairOf`; undefined if the file gives none. */
  settle(labels: readonly string[]): ReadonlyMap<number, number> | undefined {
    const { source } = this;
    const all = [...this.series.values()];
    if (source.readsEdgeWeights && (this.hasVertexWeights || all.some(({ name }) => isVertexWeight(name))))
      source.note(undefined, "The vertex weights are not used.");
    const chosen = source.readsEdgeWeights && this.listings > 0 ? chooseWeights(source, all) : undefined;
    const edgeAt = (k: number): string =>
      `edge between ${quoted(labels[this.tails[k]])} and ${quoted(labels[this.heads[k]])}`;
    const totals = this.merged(chosen && this.numbersIn(chosen, edgeAt), edgeAt);
    return chosen && totals;
  }

  private seriesOf({ name, column }: Field): Series {
    const series = this.series.get(column ?? name) ?? { name, column, texts: [], lines: [] };
    this.series.set(column ?? name, series);
    return series;
  }

  private numbersIn({ texts, lines, fallback }: Series, edgeAt: (k: number) => string): number[] {
    const { source } = this;
    // One weight such as 0,5 shows what the comma is in all of them.
    const doubtful = (this.pointMayGroup ? ([",", "."] as const) : ([","] as const)).filter(
      (mark) => !texts.some((text) => showsDecimalMark(text, mark)),
    );
    const missing: number[] = [];
    let hasWarned = false;
    const weights = this.lines.map((edgeLine, k) => {
      const text = (texts[k] ?? fallback?.text)?.replace("−", "-");
      if (text === undefined) {
        missing.push(k);
        return 1;
      }
      const line = (k in texts ? lines[k] : fallback?.line) ?? edgeLine;
      if (doubtful.some((mark) => mayGroupThousands(text.replace(/^[-+]/, ""), mark))) {
        const hint = "Write it with no thousands separator, or with another number of decimals.";
        throw source.error(line, `The ${edgeAt(k)} has the ambiguous weight ${text}.`, hint);
      }
      const weight = weightIn(text);
      if (!Number.isFinite(weight)) {
        const hint = "Give a plain number, or pass --unweighted.";
        throw source.error(line, `The ${edgeAt(k)} has the weight ${quoted(text)}.`, hint);
      }
      if (!hasWarned) hasWarned = warnIfRounded(source, text, weight, line);
      return weight;
    });
    if (missing.length > 0) {
      const problem = `The ${edgeAt(missing[0])} has no weight, and counts 1${andMore(missing)}.`;
      source.warn(this.lines[missing[0]], problem, "Give every edge a weight, or pass --unweighted.");
    }
    return weights;
  }

  /** Listings in one direction add up. So do the two directions, unless they weigh the same. */
  private merged(weights: readonly number[] | undefined, edgeAt: (k: number) => string): Map<number, number> {
    const { source, tails, heads, lines } = this;
    const [forward, backward] = [new Map<number, number>(), new Map<number, number>()];
    const repeats = new Map<number, number>();
    for (const [k, u] of tails.entries()) {
      const [pair, weight] = [pairOf(u, heads[k]), weights?.[k] ?? 1];
      const [own, other] = u <= heads[k] ? [forward, backward] : [backward, forward];
      if (own.has(pair) || (other.get(pair) ?? weight) !== weight) repeats.set(pair, repeats.get(pair) ?? k);
      own.set(pair, (own.get(pair) ?? 0) + weight);
    }
    for (const [pair, weight] of backward)
      if (forward.get(pair) !== weight) forward.set(pair, (forward.get(pair) ?? 0) + weight);
    const repeated = [...repeats.values()];
    if (repeated.length === 0) return forward;
    const huge = [...repeats].find(([pair]) => !Number.isFinite(forward.get(pair)))?.[1];
    if (huge !== undefined)
      throw source.error(
        lines[huge],
        `The weights of the ${edgeAt(huge)} add up to too much.`,
        "Scale them down.",
      );
    const [k] = repeated;
    const outcome = weights
      ? `its weights were added up to ${forward.get(pairOf(tails[k], heads[k]))}`
      : "counts once";
    const problem = `The ${edgeAt(k)} is listed again, and ${outcome}${andMore(repeated)}.`;
    source.warn(lines[k], problem, "If that is not meant, list each edge once, with its whole weight.");
    return forward;
  }
}

function showsDecimalMark(typed: string, mark: "," | "."): boolean {
  const text = typed.replace(/^[-+−]/, "");
  return text.replace(/^\d*|\d+$/g, "") === mark && !mayGroupThousands(text, mark);
}

const andMore = ({ length }: readonly number[]): string =>
  length > 1 ? `; the same goes for ${counted(length - 1, "other edge")}` : "";
