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
    looped.has(v) ? 1 : (Number(!reached.has(v)) + Number(reached.has(count + v))) / 2,
  );
}

/** The nodes on the source's side of a minimum cut, by Dinic's algorithm. */
function sourceSide(arcs: readonly Arc[][], source: number, sink: number): ReadonlyMap<number, number> {
  for (;;) {
    const levels = new Map([[source, 0]]);
    for (const [node, level] of levels)
      for (const { to, room } of arcs[node]) if (room > 0 && !levels.has(to)) levels.set(to, level + 1);
    if (!levels.has(sink)) return levels;
    const untried = arcs.map((out, node) =>
      out.filter(({ to }) => levels.get(to) === (levels.get(node) as number) + 1),
    );
    fillPaths(untried, source, sink);
  }
}

/** Sends flow along these arcs until every path to the sink has a full one. */
function fillPaths(untried: readonly Arc[][], source: number, sink: number): void {
  const path: Arc[] = [];
  while (untried[source].length > 0) {
    const node = path.at(-1)?.to ?? source;
    const next = untried[node].at(-1);
    if (node === sink) {
      const flow = path.reduce((least, { room }) => Math.min(least, room), Infinity);
      for (const arc of path.splice(0)) {
        arc.room -= flow;
        arc.back.room += flow;
      }
    } else if (!next) untried[(path.pop() as Arc).back.to].pop();
    else if (next.room > 0) path.push(next);
    else untried[node].pop();
  }
}
