import { fieldsInLine } from "../data/fields.js";
import type { Row, Source } from "../source.js";
import type { EdgeData, Field } from "../weights/field.js";
import type { Layout } from "./layout.js";

/** As in `a -2.5-> b`. */
const IN_ARROW = /\s-+([\d.]+)-+>?\s/;

/** What each row of a table says of its edge. */
export function edgeFields(source: Source, { header, ends }: Layout): (row: Row) => EdgeData {
  if (!source.readsEdgeWeights) return () => undefined;
  return ({ line, cells, hidden }) =>
    () => {
      const fields = cells.flatMap((text, column): Field | [] =>
        ends.includes(column) ? [] : { text, column, name: header?.cells[column] },
      );
      if (hidden) return [...fields, ...hidden(ends)];
      // The cells leave these two out.
      const [arrow, weight] = IN_ARROW.exec(source.lines[line - 1] ?? "") ?? [];
      if (arrow && !cells.some((cell) => cell.includes(arrow.trim())))
        fields.push({ name: "weight", text: weight });
      return cells.some((cell) => /\{['"]/.test(cell)) ? fields : [...fields, ...fieldsInLine(source, line)];
    };
}
