import { Heap } from "heap-js";

/** Vertices by ascending score, then by number. Scoring a vertex again replaces its earlier score. */
export class VertexQueue {
  private readonly current = new Map<number, Scored>();
  private readonly heap = new Heap<Scored>((a, b) => a.score - b.score || a.vertex - b.vertex);

  set(vertex: number, score: number): void {
    if (this.current.get(vertex)?.score === score) return;
    const item = { vertex, score };
    this.current.set(vertex, item);
    this.heap.push(item);
  }

  delete(vertex: number): void {
    this.current.delete(vertex);
  }

  /** Removes the vertex of lowest score and returns it. */
  pop(): number | undefined {
    for (let item = this.heap.pop(); item; item = this.heap.pop()) {
      if (this.current.get(item.vertex) !== item) continue;
      this.current.delete(item.vertex);
      return item.vertex;
    }
    return undefined;
  }
}

interface Scored {
  readonly vertex: number;
  readonly score: number;
}
