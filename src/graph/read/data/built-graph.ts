import type { Arguments } from "./literal.js";
import { isDictionary, isList, isPair, labelOf, type Value } from "./value.js";

/** What the `add_` methods of NetworkX, igraph and rustworkx make of one graph. */
export class BuiltGraph {
  owner?: string;
  private readonly nodes = new Map<string | undefined, Value>();
  private readonly edges: Value[] = [];

  /** False if the call is not one of them. */
  apply(owner: string, method: string, { positional, named }: Arguments): boolean {
    this.owner ??= owner;
    const [first] = positional;
    if (owner !== this.owner || first === undefined) return false;
    if (method === "add_edge") this.addEdge(positional.slice(0, 2));
    else if (method === "add_node") this.addNode(first, named);
    else if (method === "add_nodes_from" && isList(first)) {
      for (const node of first) {
        if (isPair(node) && isDictionary(node[1])) this.addNode(node[0], new Map([...named, ...node[1]]));
        else this.addNode(node, named);
      }
    } else if (/^add_(weighted_)?edges|edge_list$/.test(method) && isList(first)) {
      for (const edge of first) this.addEdge(isList(edge) ? edge.slice(0, 2) : edge);
    } else return false;
    return true;
  }

  /** `start` is what the graph was made from. Undefined unless that is a list of pairs, or nothing. */
  document(start: Value = []): Value | undefined {
    if (!isList(start) || !start.every(isPair)) return undefined;
    for (const edge of start) this.addEdge(edge);
    return new Map([
      ["nodes", [...this.nodes.values()]],
      ["edges", this.edges],
    ]);
  }

  private addNode(id: Value, attributes: ReadonlyMap<Value, Value> = new Map()): void {
    const label = labelOf(id);
    if (attributes.size > 0 || !this.nodes.has(label)) this.nodes.set(label, [id, attributes]);
  }

  private addEdge(edge: Value): void {
    for (const end of isList(edge) ? edge.slice(0, 2) : []) this.addNode(end);
    this.edges.push(edge);
  }
}
