// dimod's serialised model, and its dictionaries of biases.
import { type Dictionary, isList, type List, textOf, type Value } from "../../../graph/read/data/value.js";
import type { Source } from "../../../graph/read/source.js";
import { quoted } from "../../../text/lines.js";
import type { Qubo } from "../qubo.js";
import { QuboBuilder, vartypeOf } from "./builder.js";
import { statedVartype } from "./coo.js";

const WRITE_AGAIN = "Write it again with json.dump(bqm.to_serializable(), file).";
/** JSON has no tuples, so people write a pair as "(0, 1)", "('a', 'b')" or "0,1". */
const PAIR_AS_TEXT = /^[([]?(["']?)([^,()"']+)\1, *(["']?)([^ ,()"'\]][^,()"'\]]*)\3[)\]]?$/;

export const labelText = (value: Value): string =>
  isList(value) ? `(${value.map(labelText).join(", ")})` : textOf(value);

export const offsetOf = (source: Source, offset: Value = 0): number =>
  new QuboBuilder(source).number(textOf(offset));

export const isDimod = (fields: Dictionary): boolean =>
  ["linear_biases", "variable_labels", "variable_type"].some((name) => fields.has(name));

export function readDimod(source: Source, fields: Dictionary): Qubo {
  const refuse = (problem: string): Error => source.error(undefined, problem, WRITE_AGAIN);
  const type = textOf(fields.get("type") ?? "BinaryQuadraticModel");
  if (type !== "BinaryQuadraticModel") throw refuse(`This is a ${quoted(type)}, not a BinaryQuadraticModel.`);
  const list = (name: string, length: Value | undefined): List => {
    const values = fields.get(name);
    if (!isList(values)) throw refuse(`The list "${name}" is missing.`);
    if (values.length === (length ?? values.length)) return values;
    throw refuse(`"${name}" has ${values.length} entries, not ${textOf(length ?? null)}.`);
  };
  const labels = list("variable_labels", fields.get("num_variables"));
  const linear = list("linear_biases", labels.length);
  const quadratic = list("quadratic_biases", fields.get("num_interactions"));
  const [heads, tails] = ["quadratic_head", "quadratic_tail"].map((name) => list(name, quadratic.length));
  const vartype = fields.get("variable_type");
  if (typeof vartype !== "string") throw refuse('The "variable_type" is missing.');
  const placeOf = (index: Value): number => {
    if (typeof index === "number" && labels[index] !== undefined) return index;
    throw refuse(`${quoted(textOf(index))} is no index into the ${labels.length} "variable_labels".`);
  };
  const qubo = new QuboBuilder(source);
  qubo.declare(labels.map(labelText));
  for (const [i, bias] of linear.entries()) qubo.term(i, i, qubo.number(textOf(bias)));
  for (const [k, bias] of quadratic.entries()) {
    if (heads[k] === tails[k]) throw refuse(`Interaction ${k} joins a variable to itself.`);
    qubo.term(placeOf(heads[k]), placeOf(tails[k]), qubo.number(textOf(bias)));
  }
  return qubo.build(vartypeOf(source, vartype), offsetOf(source, fields.get("offset")));
}

interface Biases {
  /** From variables to values. */
  readonly linear?: Dictionary;
  /** From pairs of variables to values. */
  readonly quadratic: Dictionary;
  readonly offset?: Value;
  readonly vartype?: string;
}

export function readDictionaries(source: Source, { linear, quadratic, offset, vartype }: Biases): Qubo {
  const qubo = new QuboBuilder(source);
  qubo.limit("terms", quadratic.size, 0);
  const kinds = new Map<string, string>();
  const placeOf = (variable: Value): number => {
    const label = labelText(variable);
    if ((kinds.get(label) ?? typeof variable) !== typeof variable)
      throw source.error(
        undefined,
        `Two variables are both written ${quoted(label)}.`,
        "Rename one of them.",
      );
    kinds.set(label, typeof variable);
    return qubo.variable(label);
  };
  // The parser gives every key that is no tuple as text.
  for (const [variable, bias] of linear ?? []) {
    const i = qubo.variable(labelText(variable));
    qubo.term(i, i, qubo.number(textOf(bias)));
  }
  const seen = new Set<string>();
  for (const [key, bias] of quadratic) {
    const typed = typeof key === "string" ? PAIR_AS_TEXT.exec(key) : null;
    const pair = typed ? [typed[2], typed[4]] : key;
    const refuse = (fault: string, hint: string): Error =>
      source.error(undefined, `The key ${quoted(labelText(key))} ${fault}.`, hint);
    if (!isList(pair) || pair.length !== 2)
      throw refuse("is not a pair of variables", "Write (i, j) for a product, and (i, i) for a linear term.");
    const [i, j] = pair.map(placeOf);
    if (seen.has(`${i} ${j}`)) throw refuse("comes twice", "Python would keep only the last; keep one.");
    if (i === j && linear) throw refuse("joins a variable to itself", "Move it to the linear biases.");
    seen.add(`${i} ${j}`);
    qubo.term(i, j, qubo.number(textOf(bias)));
  }
  const stated = vartype === undefined ? statedVartype(source) : vartypeOf(source, vartype);
  return qubo.build(stated, offsetOf(source, offset));
}
