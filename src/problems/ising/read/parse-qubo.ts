import { InputError } from "../../../errors.js";
import { looksLikeMatrixMarket } from "../../../graph/read/matrix-market.js";
import type { Source } from "../../../graph/read/source.js";
import { lineAt, quoted } from "../../../text/lines.js";
import { checkMatches, problemSource, type ReadOptions, refuseOtherProblem } from "../../read-text.js";
import type { Qubo } from "../qubo.js";
import { statedVartype } from "./coo.js";
import { looksLikeQbsolv, readMatrixMarket, readQbsolv } from "./counted.js";
import { looksLikeData, readData } from "./data.js";
import { QUBO_FORMATS, type QuboFormat } from "./format-names.js";
import { readTable } from "./table.js";

export interface ParseQuboOptions extends ReadOptions {
  /** By default it is detected from the content. `mqlib` never is. */
  readonly format?: QuboFormat;
}

/** A word and what ends it, or an empty cell. */
const VALUE = /[^\s,;|]+[,;|\t]?|[,;|\t]/g;
const OFFSET_COMMENT = /^[#%c][ \t]*(offset|constant)[ \t:=]+[-+]?[0.]*[1-9]/im;

/** Reads a QUBO or an Ising model from a file's bytes or text. */
export function parseQubo(input: string | Uint8Array, options: ParseQuboOptions = {}): Qubo {
  const source = problemSource("parseQubo", input, options, ["format"]);
  const { format } = options;
  if (format !== undefined && !QUBO_FORMATS.includes(format)) {
    throw new InputError(`The format ${quoted(String(format))} is not known for a QUBO.`, {
      hint: `Use one of: ${QUBO_FORMATS.join(", ")}.`,
    });
  }
  if (format === undefined) refuseOtherProblem(source, "qubo");
  checkMatches(source, "values", VALUE);
  const qubo = read(source, format);
  if (qubo.labels.length === 0)
    throw source.error(undefined, "The model has no variables.", "Check what wrote the file.");
  const offset = qubo.offset === 0 ? OFFSET_COMMENT.exec(source.start) : null;
  if (offset)
    source.warn(
      lineAt(source.text, offset.index),
      "An offset in a comment is not read.",
      "Add it to the objective.",
    );
  if ((statedVartype(source) ?? qubo.vartype) === qubo.vartype) return qubo;
  const problem = `A comment states a vartype, but the variables of this format are ${qubo.vartype}.`;
  throw source.error(undefined, problem, "Remove the comment, or write the model as lines of: i j bias");
}

function read(source: Source, format: QuboFormat | undefined): Qubo {
  const signed = looksLikeQbsolv(source) ? "qbsolv" : looksLikeMatrixMarket(source) ? "matrix" : undefined;
  if (signed && (format ?? signed) !== signed)
    throw source.error(undefined, `The file's header says ${signed}, not ${format}.`, "Leave out --format.");
  if (signed === "matrix") return readMatrixMarket(source);
  if (signed || format === "qbsolv") return readQbsolv(source);
  const isData = format === "dimod" || (format !== "mqlib" && looksLikeData(source));
  return isData ? readData(source, format) : readTable(source, format);
}
