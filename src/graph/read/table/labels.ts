import { quoted } from "../../../text/lines.js";
import { SPREADSHEET_ERROR } from "../comments.js";
import { isNumber, type Source } from "../source.js";
import { reviewSyntax } from "../stray-syntax.js";

const INTEGER = /^[-+]?\d+$/;
/** How NumPy, pandas and spreadsheets write an integer that they hold as a float. */
const FLOAT = /^-?\d+(\.0+|(\.\d+)?e[-+]\d+)$/i;
const MISSING = /^(nan|n\/?a|null|none|-?inf(inity)?|-)$/i;
/** What terminals, web pages and Markdown leave around a word. */
const MARKUP = /\p{Cc}\[[\d;]*m|<\/?\w+>|&nbsp;|\*\*/gu;
/** How R, Python, databases and people write a missing name. */
const GAP = /^(NA|<NA>|NaN|nan|[Nn]one|NULL|\(?null\)?|N\/A|n\/a|n\.a\.|\\N|[-–—?])$/;

/**
 * Looks over a table's labels, given with the line where each first stands, for the damage that typing and
 * spreadsheets do. Returns each label's vertex.
 */
export function reviewLabels(source: Source, lines: ReadonlyMap<string, number>): (label: string) => string {
  reviewSyntax(source, lines);
  const twins = invisibleTwins(lines.keys());
  const distinct = twins.size === 0 ? lines : new Map([...lines].filter(([label]) => !twins.has(label)));
  const numbers = reviewNumbers(source, distinct);
  return (typed) => {
    const label = twins.get(typed) ?? typed;
    return numbers.get(label) ?? label;
  };
}

/** What a reader sees: web pages leave no-break and zero-width spaces, and East Asian keyboards wide letters. */
export function appearanceOf(label: string): string {
  if (/^[!-~]*$/.test(label)) return label;
  return label
    .replace(/[\0\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, "")
    .replace(/\s+/g, " ")
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .normalize()
    .trim();
}

/** Maps each label that looks just like another to that one: to the plain spelling if it is there, or the first. */
function invisibleTwins(typed: Iterable<string>): Map<string, string> {
  const labels = new Set(typed);
  const firsts = new Map<string, string>();
  const twins = new Map<string, string>();
  for (const label of labels) {
    const appearance = appearanceOf(label);
    if (appearance === label) continue;
    const twin = labels.has(appearance) ? appearance : firsts.get(appearance);
    if (twin === undefined) firsts.set(appearance, label);
    else twins.set(label, twin);
  }
  return twins;
}

/** Returns the labels to respell: 3.0 and 3E+00 are vertex 3 in a table of whole numbers. */
function reviewNumbers(source: Source, lines: ReadonlyMap<string, number>): Map<string, string> {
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
  const negatives = labels.filter((label) => label.startsWith("-"));
  const gap = others.find((label) => GAP.test(label)) ?? (negatives.join() === "-1" ? "-1" : undefined);
  const rounded = others.find((label) => /^\d\.\d{1,6}E\+\d+$/.test(label));
  if (rounded !== undefined)
    source.warn(
      lines.get(rounded),
      `A spreadsheet seems to have rounded an id to ${rounded}.`,
      "Export the ids as text.",
    );
  if (gap !== undefined) {
    const problem = `${quoted(gap)} was read as a vertex, but may stand for a missing one.`;
    source.warn(lines.get(gap), problem, "If so, leave the cell empty.");
  } else if (mostlyWhole && others.length > 0) {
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
          .replace(MARKUP, "")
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
