/** Those of the variables that have a neighbour, and these neighbours, ascending. */
export function withNeighbours(
  variables: readonly number[],
  neighboursOf: (variable: number) => Iterable<number>,
): number[] {
  const found = new Set<number>();
  for (const v of variables) for (const u of neighboursOf(v)) found.add(v).add(u);
  return Array.from(Int32Array.from(found).sort());
}
