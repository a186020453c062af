import type { IndexedGraph } from "../../graph/indexed-graph.js";
import { weightedDegree } from "./instance.js";
import { ResidualGraph } from "./residual-graph.js";
import { VertexQueue } from "./vertex-queue.js";

/**
 * The classical baseline: keep the vertex of lowest (weighted) degree out of the cover, the first among equals,
 * put its neighbours in, and repeat on what is left.
 */
export function greedyCover(graph: IndexedGraph): number[] {
  const residual = new ResidualGraph(graph);
  const changed = residual.watch();
  const queue = new VertexQueue();
  const cover = [...graph.loops];
  residual.take(cover);
  while (residual.vertices.size > 0) {
    for (const v of changed) {
      if (residual.vertices.has(v))
        queue.set(v, weightedDegree(residual.neighbourWeight(v), graph.weights[v]));
      else queue.delete(v);
    }
    changed.clear();
    const neighbours = residual.adjacent[queue.pop() as number];
    for (const v of neighbours) cover.push(v);
    residual.take(neighbours);
  }
  return cover.sort((a, b) => a - b);
}
