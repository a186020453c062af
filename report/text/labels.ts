import type { Move } from "../../src/problems/problem.js";
import { counted } from "../../src/text/printable.js";

const MAX_NAMES = 8;

/** Quoted where a list of them would otherwise be ambiguous. */
export const shown = (label: string): string => (/^[^\s",]+$/.test(label) ? label : JSON.stringify(label));

export function shortList(names: readonly (string | number)[], most = MAX_NAMES): string {
  const first = names.slice(0, most).join(", ");
  return names.length > most ? `${first} and ${counted(names.length - most, "more", "more")}` : first;
}

/** Of ascending integers: such as "1–15" and "17". */
export function numberRanges(numbers: readonly number[]): string[] {
  const firsts = numbers.filter((number, i) => numbers[i - 1] !== number - 1);
  const lasts = numbers.filter((number, i) => numbers[i + 1] !== number + 1);
  return firsts.map((first, i) => (first === lasts[i] ? `${first}` : `${first}–${lasts[i]}`));
}

export const vertexList = (labels: readonly string[], most = MAX_NAMES): string =>
  shortList(labels.map(shown), most);

export const vertexCount = (count: number): string => counted(count, "vertex", "vertices");

/** What the qubits of a problem stand for. */
export const variableCount = (count: number, isCover: boolean): string =>
  isCover ? vertexCount(count) : counted(count, "variable");

/** Such as "a = 1, b = 0, c ≠ d". */
export function moveText(
  { ones = [], zeros = [], links = [] }: Omit<Move<string>, "rule">,
  most = MAX_NAMES,
): string {
  const fixed = [
    ...ones.map((label) => `${shown(label)} = 1`),
    ...zeros.map((label) => `${shown(label)} = 0`),
  ];
  const linked = links.map(
    ({ variable, leader, same }) => `${shown(variable)} ${same ? "=" : "≠"} ${shown(leader)}`,
  );
  return shortList([...fixed, ...linked], most);
}

export const entryName = (vertices: readonly string[]): string =>
  `${"Z".repeat(vertices.length)}(${vertexList(vertices)})`;
