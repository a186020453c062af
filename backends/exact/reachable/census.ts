/** Sets never get this large: one of them alone would have more subsets than a memory has bytes. */
const MAX_SET_SIZE = 40;

/**
 * Counts the independent sets of a graph without storing them, one vertex at a time. A vertex at most doubles
 * the count, so a caller that stops at a limit has never counted far past it.
 */
export class Census {
  /** The sets among the vertices added so far. */
  states = 1;
  /** Their sizes, summed. */
  pairs = 0;
  /** By vertex: the sets that hold it. */
  readonly holding: number[] = [];
  /** By vertex: the sets in which it is the last. */
  readonly blockSizes: number[] = [];
  /** By vertex: its earlier neighbours, as bits. */
  private readonly earlier: Int32Array[] = [];
  /** One row of candidate vertices for each depth of the search. */
  private readonly rows: Int32Array;
  private readonly rowLength: number;

  constructor(private readonly neighbours: readonly (readonly number[])[]) {
    this.rowLength = (neighbours.length >> 5) + 1;
    this.rows = new Int32Array(this.rowLength * Math.min(MAX_SET_SIZE, neighbours.length + 1));
  }

  get complete(): boolean {
    return this.earlier.length === this.neighbours.length;
  }

  addVertex(): void {
    const vertex = this.earlier.length;
    const lastWord = vertex >> 5;
    const adjacent = new Int32Array(lastWord + 1);
    for (const other of this.neighbours[vertex]) if (other < vertex) adjacent[other >> 5] |= 1 << other;
    this.earlier.push(adjacent);
    for (let word = 0; word <= lastWord; word++) this.rows[word] = ~adjacent[word];
    this.rows[lastWord] &= ~(-1 << vertex);
    const size = this.count(0, lastWord, 1);
    this.holding.push(size);
    this.blockSizes.push(size);
    this.states += size;
    this.pairs += size;
  }

  /** The independent sets among the candidates at `row`, each of which stands for `weight` sets in all. */
  private count(row: number, lastWord: number, weight: number): number {
    const { rows } = this;
    const next = row + this.rowLength;
    let total = 1;
    for (let word = lastWord; word >= 0; word--) {
      while (rows[row + word] !== 0) {
        const vertex = 32 * word + 31 - Math.clz32(rows[row + word]);
        rows[row + word] ^= 1 << vertex;
        const adjacent = this.earlier[vertex];
        let excluded = 0;
        for (let i = 0; i <= word; i++) {
          excluded |= rows[row + i] & adjacent[i];
          rows[next + i] = rows[row + i] & ~adjacent[i];
        }
        // A vertex that excludes no candidate leaves the same sets with it as without it.
        const sets = this.count(next, word, excluded === 0 ? 2 * weight : weight);
        this.holding[vertex] += weight * sets;
        this.pairs += weight * sets;
        if (excluded === 0) return total - 1 + 2 * sets;
        total += sets;
      }
    }
    return total;
  }
}
