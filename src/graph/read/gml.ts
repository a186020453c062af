// npm has no kept parser of GML. Its grammar is one rule: a list of keys, each with a scalar or a list.
import type { GraphBuilder } from "./builder.js";
import { ANY_ID, NodeList } from "./node-list.js";
import { Scanner } from "./scanner.js";
import type { Source } from "./source.js";
import type { Field } from "./weights/field.js";

const KEY = /[\p{L}_][\p{L}\p{N}_.]*/uy;
const SCALAR = /"[^"]*"|[^\s[\]"]+/y;
const ENTITIES: Readonly<Record<string, string>> = { quot: '"', amp: "&", lt: "<", gt: ">", apos: "'" };

export function looksLikeGml(source: Source): boolean {
  return /^[^\S\n]*graph\s*\[\s*(#|\]|\w+\s)/im.test(source.start);
}

export function readGml(source: Source): GraphBuilder {
  const scanner = new Scanner(source, "GML", /#.*/y);
  const list = new NodeList(source);
  let graphs = 0;
  while (scanner.peek() !== "") {
    if (scanner.expect(KEY, "a key").toLowerCase() !== "graph") readValue(scanner);
    else if (++graphs === 1)
      readList(scanner, (key) =>
        key === "node" || key === "edge" ? readPart(scanner, key, list) : readValue(scanner),
      );
    else throw source.error(scanner.line, "The file holds a second graph.", "Keep one graph a file.");
  }
  if (graphs === 0)
    throw source.error(undefined, "The file holds no GML graph.", "Check the file and --format.");
  return list.finish(["label", "name"], ANY_ID);
}

function readPart(scanner: Scanner, kind: string, list: NodeList): void {
  const { line } = scanner;
  const entries: Field[] = [];
  readList(scanner, (name) => entries.push({ name, line: scanner.line, text: readValue(scanner) }));
  const fields = new Map(entries.map(({ name = "", text }) => [name, text]));
  const required = (key: string): string => {
    const value = fields.get(key);
    if (value) return value;
    throw scanner.source.error(line, `This ${kind} has no ${key}.`, "Add it.");
  };
  if (kind === "edge")
    list.connect(required("source"), required("target"), line, () =>
      entries.filter(({ name }) => name !== "source" && name !== "target"),
    );
  else {
    const vertex = list.add(required("id"), line);
    for (const [key, value] of fields) list.describe(vertex, key, value, line);
  }
}

function readList(scanner: Scanner, readEntry: (key: string) => void): void {
  scanner.expect("[");
  scanner.nested(() => {
    while (!scanner.accept("]")) readEntry(scanner.expect(KEY, "a key").toLowerCase());
  });
}

/** Empty for a list, such as a node's graphics, unless it hides a weight that would be missed. */
function readValue(scanner: Scanner): string {
  if (scanner.peek() === "[") {
    const { line } = scanner;
    const keys = new Set<string>();
    readList(scanner, (key) => keys.add(key) && readValue(scanner));
    if (keys.has("source") && keys.has("target"))
      throw scanner.invalid(
        `the edge of line ${line} is not an "edge [...]" of the graph`,
        "Check the brackets above it.",
      );
    return scanner.source.readsEdgeWeights && keys.has("weight") ? "[ weight ... ]" : "";
  }
  const text = scanner.expect(SCALAR, "a value");
  if (!text.startsWith('"')) return text;
  return text
    .slice(1, -1)
    .replace(/&(?:#(\d{1,6}|x[\da-f]{1,5})|(quot|amp|lt|gt|apos));/g, (_, code, name) =>
      name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
    );
}
