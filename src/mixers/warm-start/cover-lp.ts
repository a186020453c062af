import { range } from "../../arrays.js";
import type { IndexedGraph } from "../../graph/indexed-graph.js";

interface Arc {
  readonly to: number;
  /** The capacity that is left. */
  room: number;
  back: Arc;
}

/**
 * An optimum of vertex cover's linear relaxation, with every value 0, ½ or 1 (Nemhauser and Trotter). It is half of
 * a lightest cover of the bipartite graph that has two copies of each vertex, and that cover is a minimum cut.
 * HiGHS would do, but it has to be awaited, and `ansatzFor` cannot wait.
 */
export function coverLpValues({ neighbours, weights, loops }: IndexedGraph): number[] {
  const count = weights.length;
  const [source, sink] = [2 * count, 2 * count + 1];
  const arcs = range(2 * count + 2).map((): Arc[] => []);
  const join = (from: number, to: number, room: number): void => {
    const arc = { to, room } as Arc;
    arc.back = { to: from, room: 0, back: arc };
    arcs[from].push(arc);
    arcs[to].push(arc.back);
  };
  const looped = new Set(loops);
  for (const v of range(count).filter((v) => !looped.has(v))) {
    join(source, v, weights[v]);
    join(count + v, sink, weights[v]);
    for (const u of neighbours[v]) if (!looped.has(u)) join(v, count + u, Infinity);
  }
  const reached = sourceSide(arcs, source, sink);
  return range(count).map((v) =>
    looped.has(v) ? 1 : (Number(!reached[v]) + Number(reached[count + v])) / 2,
  );
}

/** Which nodes are on the source's side of a minimum cut, by Dinic's algorithm. */
function sourceSide(arcs: readonly Arc[][], source: number, sink: number): boolean[] {
  for (;;) {
    const levels = new Int32Array(arcs.length).fill(-1);
    levels[source] = 0;
    const queue = [source];
    for (const node of queue) {
      for (const { to, room } of arcs[node]) {
        if (room === 0 || levels[to] >= 0) continue;
        levels[to] = levels[node] + 1;
        queue.push(to);
      }
    }
    if (levels[sink] < 0) return Array.from(levels, (level) => level >= 0);
    fillPaths(arcs, levels, source, sink);
  }
}

/** Sends flow from each level to the next, until every such path to the sink has a full arc. */
function fillPaths(arcs: readonly Arc[][], levels: Int32Array, source: number, sink: number): void {
  const tried = new Int32Array(arcs.length);
  const path: Arc[] = [];
  while (tried[source] < arcs[source].length) {
    const node = path.at(-1)?.to ?? source;
    const next = arcs[node].at(tried[node]);
    if (node === sink) {
      const flow = path.reduce((least, { room }) => Math.min(least, room), Infinity);
      for (const arc of path.splice(0)) {
        arc.room -= flow;
        arc.back.room += flow;
      }
    } else if (!next) tried[(path.pop() as Arc).back.to]++;
    else if (next.room > 0 && levels[next.to] === levels[node] + 1) path.push(next);
    else tried[node]++;
  }
}
