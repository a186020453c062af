import { quoted } from "../../../text/lines.js";
import { isComment } from "../comments.js";
import { Source } from "../source.js";
import { type Arguments, LiteralParser, NAME } from "./literal.js";
import { isDictionary, isList, isPair, isScalar, labelOf, type Value } from "./value.js";

const JSON_START = /^\s*(\/\/.*\n\s*)*(\{\s*(["'}]|\/\/|\w+:|$)|\[\s*([[\]{]|$))/;
/** Nested brackets, an assignment, an import, a prompt, a call, or the head of SciPy's printout. */
const CODE_START =
  /^([[({]\s*([[({]|$)|\{\s*([-\w.]+\s*:|\w+\()|\[\w+(\.\w+)?\(|\w+ *(=|<-) *([[({]|\d+$|[\w.]+\()|(from \S+ )?import \w[\w.]*( as \w+|, .*)?$|>>> |(In |Out)\[\d+\]:|[\w.]+(\([[({)]|List\[|\(\w+ *= *(c\(|\[))|\w+\.add_\w+\(|<.* sparse (array|matrix))/;
const GROUP = String.raw`(?:\((?:[^()]|\([^()]*\))*\)|\[[^[\]]*\]|\{[^{}:]+\})`;
/** Pairs in brackets, any number to a line, or one pair and its weight. */
const GROUPS = new RegExp(
  String.raw`^\s*(?:[-*] )?${GROUP}(?:\s*[,:=]?\s*[-+\d.e]+,?|(?:[,;]?\s*${GROUP})*[,;]?)\s*$`,
);
const TWO_GROUPS = new RegExp(String.raw`^\s*${GROUP}[,;]?\s*${GROUP}\s*$`);
const PROMPT = /^(>>>|In \[\d+\]:| *\.\.\.:?)( |$)/;
const SKIPPED =
  /^(from \S+ )?import .*|^Out\[\d+\]:|^<.* sparse (array|matrix).*|^\twith \d+ stored .*|^ +Coords\tValues|^edges:$|^ *- (?=[[({])/;

export const looksLikeJson = ({ text }: Source): boolean => JSON_START.test(text);

export function looksLikePython({ lines }: Source): boolean {
  const isCode = (text: string): boolean => !/^\s*(edges:)?\s*$/.test(text.slice(0, 100)) && !isComment(text);
  const first = lines.find(isCode)?.trim().slice(0, 200) ?? "";
  if (!/^(- )?[[({]/.test(first)) return CODE_START.test(first);
  const code = lines.filter(isCode).map((text) => text.replace(/ #.*/, ""));
  // Two tuples on each line are an edge list whose vertices are tuples.
  if (code.every((text) => text.length < 1000 && TWO_GROUPS.test(text))) return false;
  if (CODE_START.test(first)) return true;
  return (
    /^(- )?[[({][^,\s]+[,\s]/.test(first) && code.every((text) => text.length > 1000 || GROUPS.test(text))
  );
}

/** The data in JSON, in lines of JSON, or in the few statements that a notebook builds a graph with. */
export function parseDocument(source: Source): Value {
  const isJson = looksLikeJson(source);
  const parser = isJson ? new LiteralParser(source, "JSON") : new LiteralParser(codeOf(source), "Python");
  const { scanner, variables, usedVariables } = parser;
  const values: Value[] = [];
  const built = new BuiltGraph();
  while (scanner.peek() !== "") {
    const { line } = scanner;
    const target = scanner.accept(/\w+ *(=|<-)/y)?.replace(/\W+$/, "");
    if (target !== undefined) {
      if (variables.has(target) && !usedVariables.has(target))
        throw source.error(line, `${quoted(target)} is given a second value.`, "Keep one graph a file.");
      variables.set(target, parser.value());
      usedVariables.delete(target);
    } else if (scanner.sees(/\w+\.(add|extend)_\w+\(/y)) {
      const [owner, method] = scanner.expect(NAME).split(".");
      if (!built.apply(owner, method, parser.arguments()))
        throw source.error(
          line,
          `This call of ${owner}.${method} cannot be followed.`,
          "Paste list(G.edges).",
        );
    } else values.push(parser.value());
    scanner.accept(/[,;:=]/y);
  }
  const unused = new Map([...variables].filter(([name]) => !usedVariables.has(name) && name !== built.owner));
  if (built.owner !== undefined && values.length === 0 && [...unused.values()].every(isScalar))
    return built.document(variables.get(built.owner));
  if (built.owner === undefined && values.length === 0)
    return unused.size === 1 ? [...unused.values()][0] : unused;
  if (built.owner === undefined && unused.size === 0) return joined(source, values);
  throw source.error(undefined, "The text holds data beside the graph's.", "Keep the list of edges alone.");
}

/** Without prompts and imports. If some lines are what a console printed, they count and not what was typed. */
function codeOf(source: Source): Source {
  const { lines, options } = source;
  const hasOutput = lines.some((text) => text.trim() !== "" && !PROMPT.test(text));
  const isSession = /^(>>>|In \[)/m.test(source.text);
  const code = lines.map((text) =>
    isSession && PROMPT.test(text) ? (hasOutput ? "" : text.replace(PROMPT, "")) : text,
  );
  return new Source(code.map((text) => text.replace(SKIPPED, "")).join("\n"), options);
}

/** Values side by side are a list. SciPy prints each edge as a pair, and then its weight. */
function joined(source: Source, values: readonly Value[]): Value {
  const [first] = values;
  if (values.length === 1)
    return isList(first) && first.length > 1 && first.length < 4 && first.slice(0, 2).every(isScalar)
      ? values
      : first;
  if (/\)[ \t;]+\(/.test(source.text))
    source.note(
      undefined,
      "Each pair in brackets was read as an edge.",
      "If it is a vertex, pass --format adjacency-list.",
    );
  const alternate =
    values.length % 2 === 0 && values.every((value, i) => (i % 2 ? isScalar(value) : isPair(value)));
  return alternate
    ? new Map(values.flatMap((value, i) => (i % 2 ? [] : [[value, values[i + 1]] as const])))
    : values;
}

/** What the `add_` methods of NetworkX, igraph and rustworkx make of one graph. */
class BuiltGraph {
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

  /** `start` is what the graph was made from. */
  document(start: Value | undefined): Value {
    for (const edge of isList(start) ? start : []) this.addEdge(edge);
    // Any other start is kept, and so refused as data that is no edge.
    if (start !== undefined && !isList(start)) this.edges.push(start);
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
