import { InputError } from "../../../errors.js";
import { quoted } from "../../../text/lines.js";
import { Source } from "../source.js";
import type { Field } from "../weights/field.js";
import { LiteralParser } from "./literal.js";
import {
  type Dictionary,
  isDictionary,
  isList,
  isScalar,
  LINES,
  type List,
  lineOf,
  textOf,
  type Value,
} from "./value.js";

/** Keys under which formats keep an edge's attributes. */
const ATTRIBUTES = /^(data|attributes|attrs?|properties|metadata|edge)$/i;
const END = /^(source|from|u|target|to|v|nodes)$/i;

/** A list shows its items, so that numbers in it are noticed. */
function fieldText(value: Value): string {
  if (isList(value)) return `[${value.map(fieldText).join(", ")}]`;
  return value === null ? "" : textOf(value);
}

/** Those of inner dictionaries too, named as in `style.width`. */
export function fieldsOf(attributes: Dictionary, prefix = ""): Field[] {
  return [...attributes].flatMap(([key, value]) => {
    const name = textOf(key);
    if (END.test(name) || (/^edge$/i.test(name) && isList(value))) return [];
    if (isDictionary(value)) return fieldsOf(value, ATTRIBUTES.test(name) ? prefix : `${prefix}${name}.`);
    return { name: prefix + name, text: fieldText(value) };
  });
}

/** Of an edge that is a list. */
export function fieldsBeside(values: List, ends: readonly number[], names?: readonly string[]): Field[] {
  return values.flatMap((value, column) => {
    if (ends.includes(column)) return [];
    return isDictionary(value) ? fieldsOf(value) : { column, name: names?.[column], text: fieldText(value) };
  });
}

/** What stands beside an edge or a neighbour is its attributes or its weight. `true` only says that it is there. */
export function asAttributes(data: Value): Dictionary {
  return isDictionary(data) ? data : new Map(data === true ? [] : [["weight", data]]);
}

/** An edge as NetworkX lists it with its data. */
export function withData(ends: List, data: Value, line = lineOf(ends)): List {
  const edge = [...ends, asAttributes(data)];
  if (line) LINES.set(edge, line);
  return edge;
}

/** A list with one value for each edge, which PyTorch may wrap in a list of its own. */
export function textsOfList(values: List): string[] {
  return values.map((value) =>
    fieldText(isList(value) && value.length === 1 && isScalar(value[0]) ? value[0] : value),
  );
}

/** The `{'weight': 3}` that NetworkX writes at the end of a line. */
export function fieldsInLine(source: Source, line: number): Field[] {
  const [text] = /(?<=[\s,;|])\{['"].*/.exec(source.lines[line - 1] ?? "") ?? [];
  if (text === undefined) return [];
  try {
    return fieldsOf(asAttributes(new LiteralParser(new Source(text, {}), "Python").value()));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const hint = "Keep only plain values there, or pass --unweighted.";
    throw source.error(line, `The attributes ${quoted(text)} cannot be read.`, hint);
  }
}
