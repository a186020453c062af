import { asAttributes, withData } from "./fields.js";
import type { Arguments } from "./literal.js";
import { type Dictionary, isDictionary, isList, isPair, labelOf, lineOf, type Value } from "./value.js";

/** What the `add_` methods of NetworkX, igraph and rustworkx make of one graph. */
export class BuiltGraph {
  owner?: string;
  private readonly nodes = new Map<string | undefined, Value>();
  private readonly edges: Value[] = [];

  constructor(private readonly keepsEdgeData: boolean) {}

  /** False if the call is not one of them. */
  apply(owner: string, method: string, { positional, named }: Arguments): boolean {
    this.owner ??= owner;
    const [first] = positional;
    if (owner !== this.owner || first === undefined) return false;
    if (method === "add_edge") this.addEdge(positional, named);
    else if (method === "add_node") this.addNode(first, named);
    else if (method === "add_nodes_from" && isList(first)) {
      for (const node of first) {
        if (isPair(node) && isDictionary(node[1])) this.addNode(node[0], new Map([...named, ...node[1]]));
        else this.addNode(node, named);
      }
    } else if (/^add_(weighted_)?edges|edge_list$/.test(method) && isList(first)) {
      // The `weight` of add_weighted_edges_from is the attribute's name.
      for (const edge of first) this.addEdge(edge, method.includes("weighted") ? undefined : named);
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

  private addEdge(edge: Value, shared: Dictionary = new Map()): void {
    const ends = isList(edge) ? edge.slice(0, 2) : [];
    for (const end of ends) this.addNode(end);
    if (!isList(edge)) this.edges.push(edge);
    else if (!this.keepsEdgeData || ends.length < 2) this.edges.push(ends);
    else {
      const own = edge.length > 2 ? asAttributes(edge[edge.length - 1]) : [];
      this.edges.push(withData(ends, new Map([...shared, ...own]), lineOf(edge)));
    }
  }
}
