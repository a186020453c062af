// JSON, and what Python prints.
import { looksLikeJson, looksLikePython } from "../../../graph/read/data/detect.js";
import { LiteralParser } from "../../../graph/read/data/literal.js";
import {
  type Dictionary,
  isDictionary,
  isList,
  type List,
  textOf,
  type Value,
} from "../../../graph/read/data/value.js";
import { Source } from "../../../graph/read/source.js";
import { quoted } from "../../../text/lines.js";
import type { Qubo } from "../qubo.js";
import { readCoo, statedVartype } from "./coo.js";
import { isDimod, labelText, offsetOf, readDictionaries, readDimod } from "./dimod.js";
import type { QuboFormat } from "./format-names.js";
import { isSquare, readMatrix, unlabelled } from "./matrix.js";
import { areTriples, THREE_BY_THREE } from "./table.js";

/** Calls that only hold their arguments. */
const HOLDER = /\b(?:dimod\.)?(?:BinaryQuadraticModel|BQM)\(|\bdefaultdict\((?:<class '[\w.]+'>|int|float),/;
const NO_DATA = /^(?:from \S+ )?import .*|^Out\[\d+\]:/gm;
const SHAPES = "Give dimod's to_serializable(), a square matrix, or a dictionary such as {(0, 1): 2.0}.";

/** A MATLAB matrix starts with one bracket, and so does R's printout, which is a table. */
export const looksLikeData = (source: Source): boolean =>
  looksLikeJson(source) ||
  looksLikePython(source) ||
  HOLDER.test(source.start) ||
  /^\s*\[ *[-+.\d]+[ ,] *[-+.\d]/.test(source.start);

export function readData(source: Source, format: QuboFormat | undefined): Qubo {
  const document = documentOf(source);
  if (isDictionary(document) && isDimod(document)) return readDimod(source, document);
  if (format === "dimod")
    throw source.error(undefined, 'The data has no "linear_biases", as dimod\'s has.', "Leave out --format.");
  if (isDictionary(document)) return readFields(source, document, format);
  if (!isList(document) || document.length === 0)
    throw source.error(undefined, "The data is no QUBO.", SHAPES);
  if (document.every(isList)) return readRows(source, document, format);
  const [first, second, third, fourth] = document;
  // What to_qubo() and to_ising() return, and what a model prints.
  if (isDictionary(first) && !isDictionary(second) && document.length < 3)
    return readDictionaries(source, { quadratic: first, offset: second });
  if (!isDictionary(first) || !isDictionary(second) || document.length > 4)
    throw source.error(undefined, "The data is no QUBO.", SHAPES);
  if (fourth !== undefined || typeof third === "string")
    return readDictionaries(source, {
      linear: first,
      quadratic: second,
      offset: fourth === undefined ? 0 : third,
      vartype: textOf(fourth ?? third),
    });
  source.note(
    undefined,
    "The two dictionaries were read as the h and J of spins, as to_ising() returns them.",
  );
  return readDictionaries(source, { linear: first, quadratic: second, offset: third, vartype: "spin" });
}

/** Values side by side are a list, and assignments are a dictionary. */
function documentOf(source: Source): Value {
  const code = source.text
    .replace(NO_DATA, "")
    .replace(HOLDER, (call) => (call.endsWith("(") ? "(" : "dict("));
  const language = /^\s*\{\s*"/.test(code) ? "JSON" : "JSON or Python";
  const parser = new LiteralParser(new Source(code, source.options), language);
  const { scanner } = parser;
  const values: Value[] = [];
  const named = new Map<Value, Value>();
  while (scanner.peek() !== "") {
    const name = scanner
      .accept(/\w+ *=/y)
      ?.slice(0, -1)
      .trim();
    if (name === undefined ? named.size > 0 : named.has(name) || values.length > 0)
      throw source.error(scanner.line, "This is code that would have to be run.", "Paste what it prints.");
    if (name === undefined) values.push(parser.value());
    else named.set(name, parser.value());
    scanner.accept(/[,;]/y);
  }
  if (named.size > 0) return named.size === 1 && !named.has("J") ? [...named.values()][0] : named;
  return values.length === 1 ? values[0] : values;
}

/** The terms themselves, or a dictionary that holds them under a name. */
function readFields(source: Source, fields: Dictionary, format: QuboFormat | undefined): Qubo {
  const held = [...fields].filter(([, value]) => isList(value) || isDictionary(value));
  if (held.length === 0) return readDictionaries(source, { quadratic: fields });
  const unread = new Map(fields);
  const take = (...names: string[]): Value | undefined => {
    const name = names.find((each) => fields.has(each));
    return name !== undefined && unread.delete(name) ? fields.get(name) : undefined;
  };
  const [offset, terms] = [take("offset", "constant"), take("Q", "q", "qubo", "QUBO", "matrix")];
  const [linear, quadratic] = terms ? [undefined, terms] : [take("h"), take("J")];
  const [stray] = unread.keys();
  if (stray !== undefined)
    throw source.error(undefined, `The field ${quoted(textOf(stray))} is not known.`, SHAPES);
  if (isList(terms) && terms.length > 0 && terms.every(isList))
    return { ...readRows(source, terms, format), offset: offsetOf(source, offset) };
  if (!isDictionary(quadratic) || (linear !== undefined && !isDictionary(linear)))
    throw source.error(undefined, "The data is no QUBO.", SHAPES);
  if (!terms) source.note(undefined, "h and J were read as the fields and couplings of spins.");
  return readDictionaries(source, { linear, quadratic, offset, vartype: terms ? undefined : "spin" });
}

function readRows(source: Source, lists: readonly List[], format: QuboFormat | undefined): Qubo {
  const rows = lists.map((list) => ({ line: 0, cells: list.map((cell) => labelText(cell) || '""') }));
  const matrix = unlabelled(rows);
  if (format === "coo" || (!format && statedVartype(source))) return readCoo(source, rows, true);
  if (format === "matrix" || !areTriples(rows)) return readMatrix(source, matrix);
  if (!isSquare(matrix)) return readCoo(source, rows, false);
  const areTuples = /\(\s*\d+\s*,/.test(source.text);
  const reading = areTuples ? "terms, but could be a matrix" : "a matrix, but could be terms";
  source.warn(undefined, `The three rows were read as ${reading}.`, THREE_BY_THREE);
  return areTuples ? readCoo(source, rows, true) : readMatrix(source, matrix);
}
