import { InputError } from "../../errors.js";
import { type Row, Source } from "../../graph/read/source.js";
import { tableOf } from "../../graph/read/table/rows.js";
import { ANSWER_FIELDS, COVER_PROBLEMS } from "../../problems/vertex-cover/problems.js";
import { type DecodeOptions, decodeText } from "../../text/decode.js";
import { parseJson } from "../../text/json.js";
import { checkValue, type GivenStart } from "./given.js";

const FORMS =
  "Give the JSON of qiro solve, a label and its value on each line, or the labels that are 1, one on each line.";

/** A user's start, from JSON or a table. `problem` is the name of a built-in one, and undefined for a user's own. */
export function parseStart(
  bytes: Uint8Array,
  problem: string | undefined,
  options: DecodeOptions,
): GivenStart {
  const { file } = options;
  const text = decodeText(bytes, options);
  if (/^\s*[[{]/.test(text)) return startInJson(parseJson(text, file) as object, problem, file);
  const { rows } = tableOf(new Source(text, { file, onWarning: options.onWarning, comments: true }));
  if (rows.length === 0) throw new InputError("The file of the warm start is empty.", { file, hint: FORMS });
  return rows.every(({ cells }) => cells.length === 1)
    ? rows.map(({ cells }) => cells[0])
    : valuesInRows(rows, file);
}

function startInJson(json: object, problem: string | undefined, file?: string): GivenStart {
  if (Array.isArray(json)) {
    if (json.every((label) => typeof label === "string" || Number.isInteger(label))) return json.map(String);
    throw new InputError("A list must hold the labels that are 1, and this one holds something else.", {
      file,
      hint: 'Give values by label, such as {"a": 0.2, "b": 0.9}.',
    });
  }
  const fields = new Map<string, unknown>(Object.entries(json));
  const isResult = typeof fields.get("settings") === "object";
  if (!isResult)
    return Object.fromEntries(
      [...fields].map(([label, value]) => [label, checkValue(label, value, { file })]),
    );
  const solved = fields.get("problem");
  const isOfAnother = typeof solved === "string" && solved !== (problem ?? solved);
  const cover = COVER_PROBLEMS.find((name) => name === problem);
  const answer = fields.get(cover ? ANSWER_FIELDS[cover] : "assignment");
  if (!isOfAnother && typeof answer === "object" && answer) return startInJson(answer, problem, file);
  const found = isOfAnother ? `an answer to ${solved}, not to ${problem}` : "no answer to start from";
  throw new InputError(`This result holds ${found}.`, {
    file,
    hint: "Give the JSON of qiro solve, with the same --problem.",
  });
}

function valuesInRows(rows: readonly Row[], file?: string): GivenStart {
  const values = new Map<string, number>();
  for (const [i, { cells, line }] of rows.entries()) {
    const [label, text] = cells;
    if (cells.length !== 2)
      throw new InputError("This line is not a label and a value.", { file, line, hint: FORMS });
    const value = Number.isNaN(Number(text)) ? text : Number(text);
    // Were this a variable's line and no header, that variable would be reported as missing.
    if (i === 0 && rows.length > 1 && value === text) continue;
    if (values.has(label))
      throw new InputError(`The warm start gives ${JSON.stringify(label)} a second value.`, {
        file,
        line,
        hint: "Keep one line for each label.",
      });
    values.set(label, checkValue(label, value, { file, line }));
  }
  return Object.fromEntries(values);
}
