// Not a parser from npm: dotparser turns the label 007 into 7, and @ts-graphviz/ast reads `a -- subgraph {b}`
// as an edge to a vertex named "subgraph".
import { quoted } from "../../text/lines.js";
import type { GraphBuilder } from "./builder.js";
import { NodeList } from "./node-list.js";
import { Scanner } from "./scanner.js";
import type { Source } from "./source.js";
import { type Field, namedFields } from "./weights/field.js";

type Attributes = ReadonlyMap<string, string>;

const COMMENT = /(#|\/\/).*|\/\*[\s\S]*?\*\//y;
const PLAIN_ID = /-?\d*\.\d+(?![\w.])|-?\d+\.?(?![\w.])|[\w\u0080-\uffff]+/y;
const QUOTED_ID = /"[^"\\]*(?:\\[\s\S][^"\\]*)*"/y;
const EDGE = /-[->]/y;
const keyword = (words: string): RegExp => new RegExp(`(?:${words})(?![\\w\\u0080-\\uffff])`, "iy");
const [STRICT, GRAPH, SUBGRAPH, DEFAULTS] = ["strict", "(di)?graph", "subgraph", "graph|node|edge"].map(
  keyword,
);
/** The attributes that `node [...]` can hand down and a cover can depend on. */
const INHERITED = /^weight$/i;

/** Against the limit, this many attributes count as one more edge. */
const ATTRIBUTES_PER_EDGE = 4;

export function looksLikeDot({ start }: Source): boolean {
  return /^[^\S\n]*(strict\s+)?(di)?graph\b *("[^"\n]*"|[^\s{[=:]*)\s*\{(?!['"]\w+['"]: )/im.test(start);
}

export function readDot(source: Source): GraphBuilder {
  const scanner = new Scanner(source, "DOT", COMMENT);
  const list = new NodeList(source);
  scanner.accept(STRICT);
  scanner.expect(GRAPH, '"graph" or "digraph"');
  new DotReader(scanner, list).block(new Map());
  scanner.accept(";");
  if (scanner.peek() === "") return list.finish(["name", "label"]);
  throw source.error(scanner.line, "More text follows the graph.", "Keep one graph a file.");
}

class DotReader {
  /** A subgraph that is named again gains the new vertices. */
  private readonly subgraphs = new Map<string, Set<number>>();
  /** What `edge [...]` has set in this block and those around it. */
  private edgeDefaults: Attributes = new Map();
  private steps = 0;
  private hasWarnedOfPort = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly list: NodeList,
  ) {}

  /** An optional name, and statements in braces. Returns the vertices in it. */
  block(outer: Attributes): ReadonlySet<number> {
    const { scanner, subgraphs, edgeDefaults } = this;
    const name = scanner.peek() === "{" ? undefined : this.id();
    const members = (name === undefined ? undefined : subgraphs.get(name)) ?? new Set<number>();
    if (name !== undefined) subgraphs.set(name, members);
    const defaults = new Map(outer);
    scanner.expect("{");
    scanner.nested(() => {
      while (!scanner.accept("}")) if (!scanner.accept(";")) this.statement(defaults, members);
    });
    this.edgeDefaults = edgeDefaults;
    return members;
  }

  private statement(defaults: Map<string, string>, members: Set<number>): void {
    const { scanner, list } = this;
    const subject = scanner.accept(DEFAULTS)?.toLowerCase();
    if (subject) {
      const attributes = this.attributes();
      for (const [name, value] of attributes)
        if (subject === "node" && INHERITED.test(name)) defaults.set("weight", value);
      if (subject === "edge" && scanner.source.readsEdgeWeights)
        this.edgeDefaults = this.overDefaults(attributes);
      return;
    }
    const groups = [this.group(defaults)];
    while (scanner.accept(EDGE)) groups.push(this.group(defaults));
    const { line } = scanner;
    const attributes = this.attributes();
    const fields = (): Field[] => namedFields(this.overDefaults(attributes));
    for (const [i, group] of groups.entries()) {
      this.spend(group.length * Math.max(1, groups[i - 1]?.length ?? attributes.size), line);
      for (const v of group) members.add(v);
      for (const u of groups[i - 1] ?? []) for (const v of group) list.graph.edge(u, v, line, fields);
    }
    if (groups.length > 1) return;
    // \N stands for the node's id, which is the label anyway.
    for (const [name, value] of attributes)
      if (value !== "\\N") for (const v of groups[0]) list.describe(v, name, value, line);
  }

  private overDefaults(attributes: Attributes): Attributes {
    this.spend((this.edgeDefaults.size + attributes.size) / ATTRIBUTES_PER_EDGE, this.scanner.line);
    return new Map([...this.edgeDefaults, ...attributes]);
  }

  /** Two groups make many edges of few words, and can be named again and again. */
  private spend(steps: number, line: number): void {
    const { source } = this.scanner;
    this.steps += steps;
    source.limit("edges", (this.steps - source.text.length) / 2, line);
  }

  /** A subgraph, or nodes with commas between. None for a setting of the graph, such as `rankdir = LR`. */
  private group(defaults: Attributes): number[] {
    const { scanner, list } = this;
    if (scanner.accept(SUBGRAPH) || scanner.peek() === "{") return [...this.block(defaults)];
    const vertices: number[] = [];
    do {
      const id = this.id();
      if (scanner.accept("=")) {
        this.id();
        break;
      }
      // A port, and a point of the compass.
      while (scanner.accept(":")) {
        const port = this.id();
        if (/^\d+$/.test(port) && !this.hasWarnedOfPort)
          scanner.source.warn(
            scanner.line,
            `${quoted(`${id}:${port}`)} was read as a port of ${quoted(id)}.`,
            "If it is a name, put it in quotes.",
          );
        this.hasWarnedOfPort ||= /^\d+$/.test(port);
      }
      const isNew = !list.graph.has(id);
      const vertex = list.graph.vertex(id, scanner.line);
      if (isNew) for (const [name, value] of defaults) list.describe(vertex, name, value, scanner.line);
      vertices.push(vertex);
    } while (scanner.accept(","));
    return vertices;
  }

  private attributes(): Attributes {
    const { scanner } = this;
    const attributes = new Map<string, string>();
    while (scanner.accept("[")) {
      while (!scanner.accept("]")) {
        attributes.set(this.id(), scanner.accept("=") ? this.id() : "true");
        scanner.accept(/[,;]/y);
      }
    }
    return attributes;
  }

  private id(): string {
    const { scanner } = this;
    if (scanner.accept("<")) return this.html();
    if (scanner.peek() !== '"') {
      const id = scanner.expect(PLAIN_ID, "a name");
      // Graphviz would take an arrow for a vertex, and IL-6 for two.
      if (/[→←↔—–]/.test(id)) throw scanner.invalid(`${quoted(id)} is no edge`, "Write -- or ->.");
      if (scanner.here(/-[\d.]/y))
        throw scanner.invalid(`a dash follows ${quoted(id)}`, "Put the name in quotes.");
      return id;
    }
    let text = "";
    do text += scanner.expect(QUOTED_ID, "a name in quotes").slice(1, -1);
    while (scanner.accept("+"));
    return text.replace(/\\([\s\S])/g, (whole, next) => (next === "\n" ? "" : next === '"' ? next : whole));
  }

  private html(): string {
    let text = "";
    for (let depth = 1; depth > 0; ) {
      const piece = this.scanner.here(/[^<>]*[<>]/y) ?? this.scanner.expect(">");
      depth += piece.endsWith("<") ? 1 : -1;
      text += piece;
    }
    return text.slice(0, -1);
  }
}
