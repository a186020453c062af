import { counted } from "../../src/text/printable.js";

const MAX_NAMES = 8;

/** Quoted where a list of them would otherwise be ambiguous. */
export const shown = (label: string): string => (/^[^\s",]+$/.test(label) ? label : JSON.stringify(label));

export function shortList(names: readonly (string | number)[], most = MAX_NAMES): string {
  const first = names.slice(0, most).join(", ");
  return names.length > most ? `${first} and ${counted(names.length - most, "more", "more")}` : first;
}

export const vertexList = (labels: readonly string[], most = MAX_NAMES): string =>
  shortList(labels.map(shown), most);

export const vertexCount = (count: number): string => counted(count, "vertex", "vertices");

export const entryName = (vertices: readonly string[]): string =>
  `${"Z".repeat(vertices.length)}(${vertexList(vertices)})`;
