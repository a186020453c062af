import type { Source } from "../source.js";

const ABRIDGED =
  /^\s*(\.{2,3}|…|⋮)(\s+(\.{2,3}|…|⋮))*\s*$|^\s*\[ reached .*max\.print|^# \S+ (with )?[\d,]+ more row|^\s*\d+(\s+\S+){1,20}?\s+\.\.\.\s/;
/** Most lines are two plain cells, and are spared the slower patterns. */
const PLAIN_ROW = /^\w+[,\t ]\w*\d$/;
const FRAME = /[│┆┃║]/g;
/** A rule, a count of the rows, or the types of the columns. */
const NO_DATA = new RegExp(
  [
    String.raw`^(?=.{0,200}?(?:[-=─═]{3}|\|:?-+:?\|))[\s|+:=\u2500-\u257f-]+$`,
    String.raw`^\s*(?:\[\d+ rows x \d+ columns\]|\(\d+ rows?(?: affected)?\)|\d+ rows? (?:in set|selected).*|\d+ (?:nodes|vertices|edges)(?:,? (?:and )?\d+ edges)?|shape: \([\d_]+, \d+\)|\d+ x \d+ sparse Matrix of class .*)\s*$`,
    String.raw`^(?:[\s|]+(?:<(?:chr|int|dbl|fct|lgl|char|num|fctr)>|[iuf](?:8|16|32|64)(?= +\|)|(?:str|bool|boolean|varchar|double|u?int\d+)(?= +\|))){2,}[\s|]*$`,
  ].join("|"),
);

/** Blanks what pandas, R, Markdown and databases draw around a table, and refuses one that they shortened. */
export function withoutPrintedMarks(source: Source, lines: readonly string[]): readonly string[] {
  // In a tibble, the count of hidden rows is a comment.
  const cut = source.lines.findIndex((text) => ABRIDGED.test(text));
  const isDataTable = /^\s+\d+: /m.test(source.text.slice(0, 1000)) && /\n *--- *\n/.test(source.text);
  if (cut !== -1 || isDataTable) {
    const hint = "Write the whole table to a file, such as with to_csv or write.csv.";
    throw source.error(cut + 1 || undefined, "This is a printout that leaves out rows or columns.", hint);
  }
  const isFramed = lines.every((text) => !/^\s*[^\s|+│┃║\u2500-\u257f]/.test(text) || !/[|│]/.test(text));
  const filled = lines.filter((text) => text.trim() !== "");
  if (filled.length > 1 && filled.every((text, i) => text.startsWith(`${i + 1}. `) && /[,;]/.test(text)))
    return lines.map((text) => text.replace(/^\d+\. /, ""));
  if (filled.length > 0 && filled.every((text) => /^[^;,]*,[^;]*;$/.test(text) && !text.startsWith('"')))
    return lines.map((text) => text.slice(0, -1));
  return lines.map((typed, index) => {
    // pandas prints the name of the index on a line of its own, padded to the width of the header.
    if (index === 1 && /^ .*\S$/.test(lines[0]) && typed.length === lines[0].length && typed.endsWith("   "))
      return "";
    if (PLAIN_ROW.test(typed)) return typed;
    const text = /^\s*[│┃║]/.test(typed) ? typed.replace(FRAME, "|") : typed;
    if (NO_DATA.test(text)) return "";
    // R prints the rows of a matrix as [1,] and its columns as [,1].
    if (/^\s*\[(\d+,|,\d+)\]/.test(text))
      return text.replace(/\[(\d+),\]/, "$1").replace(/\[,(\d+)\]/g, "V$1");
    return isFramed ? text.replace(/^\s*\|(.*?)\|? ?$/, "$1") : text;
  });
}
