import { quoted } from "../../text/lines.js";
import { SPREADSHEET_ERROR } from "./rows.js";
import { isNumber, type Source } from "./source.js";

const INTEGER = /^[-+]?\d+$/;
/** How NumPy, pandas and spreadsheets write an integer that they hold as a float. */
const FLOAT = /^-?\d+(\.0+|(\.\d+)?e[-+]\d+)$/i;
const MISSING = /^(nan|n\/?a|null|none|-?inf(inity)?|-)$/i;

/**
 * Looks over a table's labels, given with the line where each first stands, for the damage that typing and
 * spreadsheets do. Returns the labels to respell: 3.0 and 3E+00 are vertex 3 in a table of whole numbers.
 */
export function reviewLabels(source: Source, lines: ReadonlyMap<string, number>): Map<string, string> {
  const labels = [...lines.keys()];
  const floats = labels.filter((label) => FLOAT.test(label) && Number.isSafeInteger(Number(label)));
  const whole = new Set([...labels.filter((label) => INTEGER.test(label)), ...floats]);
  const others = labels.filter((label) => !whole.has(label));
  const mostlyWhole = whole.size > 2 * others.length;
  const missing = others.find(
    (label) => SPREADSHEET_ERROR.test(label) || (mostlyWhole && MISSING.test(label)),
  );
  if (missing !== undefined) {
    throw source.error(
      lines.get(missing),
      `${quoted(missing)} stands where a vertex should.`,
      "Fill in the cell, or remove the row.",
    );
  }
  if (mostlyWhole && others.length > 0) {
    source.warn(
      lines.get(others[0]),
      `Most labels are whole numbers, but ${quoted(others[0])} is not.`,
      "It was kept as a vertex of its own.",
    );
  }
  const respelled = others.length === 0 ? floats : [];
  const grouped = respelled.find((label) => /^[1-9]\d{0,2}\.000$/.test(label));
  if (grouped !== undefined && floats.length < labels.length) {
    const problem = `${grouped} may be ${Number(grouped)} or ${grouped.replace(".", "")}.`;
    throw source.error(lines.get(grouped), problem, "Write vertex numbers as plain digits.");
  }
  if (respelled.length === 0) warnOfLookalikes(source, lines);
  return new Map(respelled.map((label) => [label, String(Number(label))]));
}

function warnOfLookalikes(source: Source, lines: ReadonlyMap<string, number>): void {
  const seen = new Map<string, string>();
  for (const [label, line] of lines) {
    const key = isNumber(label)
      ? label.replace(/^\+?0*(?=\d)/, "")
      : label
          .normalize("NFKC")
          .toLowerCase()
          .replace(/[\s\p{Cc}\p{Cf}]|[.,;]$/gu, "");
    const twin = seen.get(key) ?? label;
    if (twin.normalize() !== label.normalize()) {
      const problem = `${quoted(label)} looks like ${quoted(twin)} on line ${lines.get(twin)}, but is another vertex.`;
      source.warn(line, problem, "If they are one, spell them alike.");
      return;
    }
    seen.set(key, label);
  }
}
