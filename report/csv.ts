import { stringify } from "csv-stringify/sync";

export type CsvCell = string | number | boolean | null | undefined;

/** What a spreadsheet would evaluate, also after blanks and in the full-width forms of East Asian keyboards. */
const FORMULA = /^([\t\r]|\s*[=+\-@＝＋－＠])/;
const WHOLE_NUMBER = /^-\d+$/;

/** RFC 4180. Text that looks like a formula gets a leading apostrophe; numbers stay numbers. */
export function csvText(header: readonly string[], rows: readonly (readonly CsvCell[])[]): string {
  return stringify([header, ...rows], {
    // Spreadsheets in many locales split at semicolons, which could start a new cell inside a bare one.
    quoted_match: /[;\t\r]/,
    cast: {
      boolean: String,
      string: (text) => (FORMULA.test(text) && !WHOLE_NUMBER.test(text) ? `'${text}` : text),
    },
  });
}
