import { quoted } from "../../../text/lines.js";
import { Source } from "../source.js";
import { BuiltGraph } from "./built-graph.js";
import { CAPTION, looksLikeJson } from "./detect.js";
import { LiteralParser, NAME } from "./literal.js";
import { isList, isPair, isScalar, type Value } from "./value.js";

/** The lists that one graph is made of. */
const PARTS = /^(V|E|nodes|vertices|edges|links|edge_?list|(node_|vertex_)?weights)$/i;
const PROMPT = /^(>>>|In \[\d+\]:| *\.\.\.:?)( |$)/;
/** Imports, the heads of what notebooks and SciPy print, and YAML's key and bullets. */
const SKIPPED =
  /^(from \S+ )?import .*|^Out\[\d+\]:|^<.* sparse (array|matrix).*|^\twith \d+ stored .*|^ +Coords\tValues|^[Ee]dges:$|^ *- (?=[[({])/;

/** The data in JSON, in lines of JSON, or in the few statements that a notebook builds a graph with. */
export function parseDocument(source: Source): Value {
  const isJson = looksLikeJson(source);
  const parser = isJson ? new LiteralParser(source, "JSON") : new LiteralParser(codeOf(source), "Python");
  const { scanner, variables, usedVariables } = parser;
  const values: Value[] = [];
  const built = new BuiltGraph(source.readsEdgeWeights);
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
  const isBuilt = built.owner !== undefined && values.length === 0 && [...unused.values()].every(isScalar);
  const document = isBuilt ? built.document(variables.get(built.owner as string)) : undefined;
  if (document) return document;
  const isOneGraph =
    unused.size === 1 || [...unused].every(([name, value]) => isScalar(value) || PARTS.test(name));
  if (built.owner === undefined && values.length === 0 && isOneGraph)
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
  return new Source(code.map((text) => text.replace(SKIPPED, "").replace(CAPTION, "")).join("\n"), options);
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
