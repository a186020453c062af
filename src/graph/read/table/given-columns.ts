import { quoted } from "../../../text/lines.js";
import type { Source } from "../source.js";
import type { Ends, Rows } from "./layout.js";

const MAX_LISTED_NAMES = 20;

/** Numbers start from 1, so 0 is a name: pandas gives it to the first column. */
export const isColumnNumber = (wanted: string | number): boolean => /^[1-9]\d*$/.test(String(wanted));

/** In any letter case; −1 if there is none. */
export function columnNamed(names: readonly string[], wanted: string | number): number {
  const plain = (name: string | number): string => String(name).trim().normalize().toLowerCase();
  const exact = names.indexOf(String(wanted));
  return exact !== -1 ? exact : names.findIndex((name) => plain(name) === plain(wanted));
}

/** The columns that the option `columns` means. */
export function givenEnds(source: Source, { header, body }: Rows, width: number): Ends {
  const { columns = [] } = source.options;
  const names = header?.cells ?? [];
  const [from, to] = columns.map((wanted) => {
    const named = columns.every(isColumnNumber) ? -1 : columnNamed(names, wanted);
    const index = named === -1 && isColumnNumber(wanted) ? Number(wanted) - 1 : named;
    if (index >= 0 && index < width) return index;
    const listed = names.filter(Boolean).slice(0, MAX_LISTED_NAMES).map(quoted).join(", ");
    const hint = `Give two numbers from 1 to ${width}${listed && `, or two of the names ${listed}`}.`;
    throw source.error((header ?? body[0])?.line, `There is no column ${quoted(String(wanted))}.`, hint);
  });
  if (from !== to) return [from, to];
  throw source.error(header?.line, "Both ends are in one column.", "Give --columns two different ones.");
}
