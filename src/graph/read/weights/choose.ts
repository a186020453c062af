import { quoted } from "../../../text/lines.js";
import type { Source } from "../source.js";
import { NAMES, plainName } from "../table/column-names.js";
import { columnNamed, isColumnNumber } from "../table/given-columns.js";
import type { Series } from "./field.js";
import { weightIn } from "./number.js";

/** How surely a column or an attribute holds the edge weights, the surest first. */
enum Rank {
  /** weight */
  Named,
  /** cost, capacity, w */
  Likely,
  /** Numbers in a table, or as labels. */
  Possible,
  /** Never taken unasked, but worth a warning if nothing else is. */
  Doubtful,
  None,
}

const MAX_LISTED = 6;
const WEIGHT = /^(edge|link)?weights?$/;
const LIKE_WEIGHT =
  /weight|^(edge|link)?(w|wt|wgt|[wj]ij|j|val|value|cost|capacity|cap|score|length|len|distance|dist|strength|coupling|count|attr)s?$/;
const OF_VERTEX =
  /^(node|vertex|source|src|from|u|target|dst|to|v)(weight|cost)|^weight(source|src|from|u|target|dst|to|v)$/;
const NO_WEIGHT = /^(id|key|networkxkey|suid|index|fontsize|(source|target)(id|port))$/;
const NO_QUANTITY = /(date|time|timestamp|year|type|kind|group|class|category|colou?r|id)$|^(start|end)$/;
/** What pandas and R call a column that has no name. */
const STAND_IN = /^[vx]?\d*$/;
/** Such as `$5`, `w=3`, `[0.5]` and `12 km`. */
const HOLDS_NUMBER =
  /^[^\p{L}\d#]*(\w+ ?[=:] ?-?)?\d[\d.,/]*(e[-+]?\d+)?\D{0,10}$|weight|^-?(nan|inf(inity)?)$/iu;
/** Seconds or milliseconds since 1970. */
const TIME = /^1\d{9}(\d{3})?$/;
const SETTLE = "Name the weights with --weight-column, or pass --unweighted.";

const isNumeric = (text: string): boolean => !Number.isNaN(weightIn(text.replace("−", "-")));
const isUnnamed = ({ name = "" }: Series): boolean => STAND_IN.test(plainName(name));
const textsOf = ({ texts, fallback }: Series): string[] => Object.values(texts).concat(fallback?.text ?? []);

export const isVertexWeight = (name = ""): boolean => OF_VERTEX.test(plainName(name));

function titleOf({ name, column }: Series): string {
  if (column === undefined) return `the attribute ${quoted(name ?? "")}`;
  return `column ${column + 1}${name ? ` (${quoted(name)})` : ""}`;
}

const listOf = (all: readonly Series[]): string =>
  all.slice(0, MAX_LISTED).map(titleOf).join(", ") + (all.length > MAX_LISTED ? " and more" : "");

function namesRows(name: string | undefined, texts: readonly string[]): boolean {
  if (name !== undefined) return name === "" || NAMES.rowId.test(plainName(name));
  const first = Number.parseFloat(texts[0]);
  return (first === 0 || first === 1) && texts.every((text, i) => Number.parseFloat(text) === first + i);
}

function rankOf(series: Series): Rank {
  const name = plainName(series.name ?? "");
  if (WEIGHT.test(name)) return Rank.Named;
  if (isVertexWeight(name) || NO_WEIGHT.test(name) || (name && NAMES.edgeId.test(name))) return Rank.None;
  const texts = textsOf(series);
  const hasNumbers = texts.some(isNumeric);
  if (LIKE_WEIGHT.test(name)) return hasNumbers ? Rank.Likely : Rank.Doubtful;
  if (series.column === 0 && namesRows(series.name, texts)) return Rank.None;
  if (!hasNumbers) return texts.some((text) => HOLDS_NUMBER.test(text)) ? Rank.Doubtful : Rank.None;
  const isQuantity = !NO_QUANTITY.test(name) && !texts.every((text) => TIME.test(text));
  return isQuantity && (series.column !== undefined || name === "label") ? Rank.Possible : Rank.Doubtful;
}

/** The column or attribute that holds the edge weights, if there is one. */
export function chooseWeights(source: Source, all: readonly Series[]): Series | undefined {
  const { weightColumn } = source.options;
  if (weightColumn !== undefined) return given(source, all, weightColumn);
  const ranks = all.map(rankOf);
  const best = ranks.reduce((least, rank) => Math.min(least, rank), Rank.None);
  if (best === Rank.None) return undefined;
  const rivals = all.filter((_, i) => ranks[i] === best);
  if (best === Rank.Doubtful) {
    source.warn(undefined, `Every edge counts 1, but ${listOf(rivals)} may hold weights.`, SETTLE);
    return undefined;
  }
  if (rivals.length > 1)
    throw source.error(undefined, `The edge weights could be any of: ${listOf(rivals)}.`, SETTLE);
  const others = all.filter((_, i) => ranks[i] > best && ranks[i] < Rank.None);
  describeChoice(source, rivals[0], best, others);
  return rivals[0];
}

function describeChoice(source: Source, chosen: Series, rank: Rank, others: readonly Series[]): void {
  const leftOut = others.length > 0 ? `, and not from ${listOf(others)}` : "";
  const fact = `The edge weights were read from ${titleOf(chosen)}${leftOut}.`;
  const isCutInTwo = others.some(
    ({ name, column = 0 }) => name === undefined && column - 1 === chosen.column,
  );
  if (isCutInTwo && chosen.name !== undefined)
    source.warn(undefined, fact, `If a separator cuts the weights in two, put them in quotes. ${SETTLE}`);
  // The third value of a multigraph's edge is its key, which is mostly 0.
  else if (rank === Rank.Possible && (!isUnnamed(chosen) || textsOf(chosen).every((text) => text === "0")))
    source.warn(undefined, fact, `Nothing says that these are weights. ${SETTLE}`);
  else if (leftOut || (rank !== Rank.Named && !(isUnnamed(chosen) && chosen.column === 2)))
    source.note(undefined, fact);
}

function given(source: Source, all: readonly Series[], wanted: string | number): Series {
  const names = all.map(({ name = "" }) => name);
  const found = isColumnNumber(wanted)
    ? all.find(({ column }) => column === Number(wanted) - 1)
    : all[columnNamed(names, wanted)];
  if (found) return found;
  throw source.error(
    undefined,
    `Beside their ends, the edges have nothing in a column or attribute ${quoted(String(wanted))}.`,
    all.length > 0 ? `Give --weight-column one of: ${listOf(all)}.` : "Leave out --weight-column.",
  );
}
