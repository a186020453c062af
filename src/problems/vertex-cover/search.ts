import { range } from "../../arrays.js";
import type { IndexedGraph } from "../../graph/indexed-graph.js";

/**
 * A minimum cover of a small graph, or undefined if it takes more than `maxNodes` to prove. It is a branch and bound
 * for the heaviest independent set, which can hold only one vertex of each clique. Weights are added as doubles.
 */
export function searchCover(
  { neighbours, weights, loops }: IndexedGraph,
  maxNodes: number,
): number[] | undefined {
  const vertices = range(weights.length);
  const joined = neighbours.map((adjacent) => Uint8Array.from(vertices, (v) => Number(adjacent.includes(v))));
  const chosen: number[] = [];
  let best = { weight: 0, members: [] as number[] };
  let nodes = 0;

  /** Each starts with its heaviest vertex, as `open` is in that order. */
  function cliquesOf(open: readonly number[]): number[][] {
    const cliques: number[][] = [];
    for (const v of open) {
      const home = cliques.find((clique) => clique.every((u) => joined[v][u]));
      if (home) home.push(v);
      else cliques.push([v]);
    }
    return cliques;
  }

  /** False if the nodes ran out. */
  function extend(open: readonly number[], weight: number): boolean {
    if (++nodes > maxNodes) return false;
    if (weight > best.weight) best = { weight, members: [...chosen] };
    const cliques = cliquesOf(open);
    const bounds = [weight];
    for (const [k, [heaviest]] of cliques.entries()) bounds.push(bounds[k] + weights[heaviest]);
    let left = open;
    for (let k = cliques.length - 1; k >= 0; k--) {
      for (const v of cliques[k]) {
        if (bounds[k + 1] <= best.weight) return true;
        left = left.filter((u) => u !== v);
        chosen.push(v);
        if (
          !extend(
            left.filter((u) => !joined[v][u]),
            weight + weights[v],
          )
        )
          return false;
        chosen.pop();
      }
    }
    return true;
  }

  const free = vertices
    .filter((v) => !loops.includes(v))
    .sort((u, v) => weights[v] - weights[u] || neighbours[u].length - neighbours[v].length);
  return extend(free, 0) ? vertices.filter((v) => !best.members.includes(v)) : undefined;
}
