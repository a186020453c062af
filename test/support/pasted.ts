import { range } from "../../src/arrays.js";
import { type Case, type Export, labelOf } from "./exports.js";

/** A graph in the forms that people type, or paste from a paper, a chat or another program. */
export function pastedForms({ vertices, edges, edgeWeights }: Case): Export[] {
  const names = vertices.map(labelOf);
  const literals = vertices.map((vertex) => (typeof vertex === "string" ? `'${vertex}'` : labelOf(vertex)));
  const plain = names.every((name) => /^[\p{L}\d]+$/u.test(name)) ? "!" : "";
  const n = vertices.length;
  type Write = (u: string, v: string, k: number) => string;
  const each = (write: Write, joint = "\n", labels = names) =>
    edges.map(([u, v], k) => write(labels[u], labels[v], k)).join(joint);
  const code = (write: Write, joint = ", ") => each(write, joint, literals);
  const numbered = (first: number, write: Write, joint = "\n") =>
    each(
      write,
      joint,
      range(n).map((v) => `${v + first}`),
    );
  const neighbours = (v: number, labels = names) =>
    edges.flatMap(([a, b]) => (a === v ? [labels[b]] : b === v ? [labels[a]] : []));
  const lists = (write: (v: number) => string) => `${range(n).map(write).join("\n")}\n`;
  const tuples = code((u, v) => `(${u}, ${v})`);
  const rows = (write: Write) => `${each(write)}\n`;
  const pairs = (first: number) => `${numbered(first, (u, v) => `${u} ${v}`)}\n`;
  const edgesOnly: Record<string, string> = {
    "list!": `[${tuples}]`,
    "no brackets!": tuples,
    "assignment!": `edges = [\n    ${code((u, v) => `(${u}, ${v}),  # an edge`, "\n    ")}\n]\n`,
    "tuple of tuples!": `(${tuples})`,
    "pair a line!": code((u, v) => `[${u}, ${v}]`, "\n"),
    "pair and comma a line!": code((u, v) => `(${u}, ${v}),`, "\n"),
    "script!": `import networkx as nx\n\nG = nx.Graph()\nG.add_edges_from([${tuples}])\n`,
    "add_edge!": code((u, v, k) => `G.add_edge(${u}, ${v}, weight=${edgeWeights[k]})`, "\n"),
    "constructor!": `edges = [${tuples}]\nG = nx.Graph(edges)`,
    "console!": `>>> G.edges\nEdgeView([${tuples}])\n`,
    "notebook!": `Out[3]: [${tuples}]`,
    "code fence!": `\`\`\`python\n[${tuples}]\n\`\`\`\n`,
    "curly quotes!": `[${tuples}]`.replace(/'([^']*)'/g, "‘$1’"),
    "rustworkx!": `EdgeList[${tuples}]`,
    "frozensets!": `{${code((u, v) => `frozenset({${u}, ${v}})`)}}`,
    triples: `[${code((u, v, k) => `(${u}, ${v}, ${edgeWeights[k]})`)}]`,
    "pair and weight": code((u, v, k) => `(${u}, ${v}): ${edgeWeights[k]}`, "\n"),
    "two a line": code((u, v, k) => `(${u}, ${v})${k % 2 ? "\n" : ", "}`, ""),
    "Qiskit!": `{"edge list": [${code((u, v) => `{"nodes": [${u}, ${v}], "weight": 1.0}`)}]}`,
    YAML: `edges:\n${code((u, v) => `  - [${u}, ${v}]`, "\n")}\n`,
    "YAML records": rows((u, v) => `- source: ${u}\n  target: ${v}`),
    [`sets${plain}`]: `E = {${each((u, v) => `{${u},${v}}`, ", ")}}`,
    [`dashes${plain}`]: each((u, v) => `${u}-${v}`, ", "),
    [`dashes and spaces${plain}`]: each((u, v) => `${u}-${v}`, " "),
    [`dash a line${plain}`]: rows((u, v) => `${u}-${v}`),
    [`arrows${plain}`]: rows((u, v) => `${u} -> ${v};`),
    [`Mathematica${plain}`]: `Graph[{${each((u, v) => `${u} <-> ${v}`, ", ")}}]`,
    [`bullets${plain}`]: rows((u, v) => `- ${u} – ${v}`),
    "bullets of pairs": rows((u, v) => `* ${u} ${v}`),
    "numbered list": rows((u, v, k) => `${k + 1}. ${u} ${v}`),
    "arrows with weights": rows((u, v, k) => `${u} -> ${v}: ${edgeWeights[k]}`),
    "pairs in one line": each((u, v) => `${u} ${v}`, ", "),
    "semicolons in one line": each((u, v) => `${u},${v}`, "; "),
    "all in one line": each((u, v) => `${u} ${v}`, " "),
    MATLAB: `[${each((u, v) => `${u} ${v}`, "; ")}]`,
    facts: rows((u, v) => `edge(${u},${v}).`),
    "a word first": rows((u, v) => `edge ${u} ${v}`),
    sentences: rows((u, v) => `${u} knows ${v}`),
    "weight between": rows((u, v, k) => `${u}\t${edgeWeights[k] + 0.1}\t${v}`),
    "weight first": rows((u, v, k) => `${edgeWeights[k] + 0.1}\t${u}\t${v}`),
    "SIF!": rows((u, v) => `${u}\tpp\t${v}`),
    "Markdown!": `| From | To |\n|:--|:--|\n${rows((u, v) => `| ${u} | ${v} |`)}`,
    LaTeX: rows((u, v) => `${u} & ${v} \\\\`),
    Mermaid: `graph TD\n${rows((u, v) => `  ${u} --> ${v}`)}`,
    "STRING!": `protein1\tprotein2\tscore\n${rows((u, v, k) => `${u}\t${v}\t${100 * edgeWeights[k]}`)}`,
    "subject and object": `subject,predicate,object\n${rows((u, v) => `"${u}",knows,"${v}"`)}`,
  };
  const whole: Record<string, string> = {
    "V and E!": `V = [${literals.join(", ")}]\nE = [${tuples}]\n`,
    "dictionary!": `graph = {${range(n)
      .map((v) => `${literals[v]}: [${neighbours(v, literals).join(", ")}]`)
      .join(",\n")}}`,
    [`colons${plain}`]: lists((v) => `${names[v]}: ${neighbours(v).join(", ")}`),
    "colons and brackets": lists((v) => `${names[v]}: [${neighbours(v, literals).join(", ")}]`),
    "arrows to lists": lists((v) => `${names[v]} -> ${neighbours(v).join(", ")}`),
    "rows of neighbours": lists((v) => [names[v], ...neighbours(v)].join("\t")),
    "a cell of neighbours": `node,neighbours\n${lists((v) => `"${names[v]}","${neighbours(v).join(";")}"`)}`,
    "TGF!": `${lists((v) => `n${v} ${names[v]}`)}#\n${numbered(0, (u, v) => `n${u} n${v}`)}\n`,
    "DOT!": `graph {\n${lists((v) => `"${names[v]}"`)}${rows((u, v) => `"${u}" -- "${v}"`)}}`,
  };
  const counted: Record<string, string> = {
    counts: `${n} ${edges.length}\n${pairs(1)}`,
    "counts and k": `${n} ${edges.length} 2\n${pairs(1)}`,
    "counts and k over weights": `${n} ${edges.length} 2\n${numbered(1, (u, v) => `${u} ${v} 1`)}\n`,
    "counts the other way round": `${edges.length} ${n}\n${pairs(1)}`,
    "Gset!": `${n} ${edges.length}\n${numbered(1, (u, v, k) => `${u} ${v} ${edgeWeights[k]}`)}\n`,
    "count of vertices": `${n}\n${pairs(1)}`,
    "counts on two lines": `${n}\n${edges.length}\n${pairs(1)}`,
  };
  const forms = (texts: Record<string, string>, labels: Export["labels"], isWhole: boolean) =>
    Object.entries(texts).map(([form, data]) => ({ form, data, labels, whole: isWhole }));
  return [...forms(edgesOnly, "kept", false), ...forms(whole, "kept", true), ...forms(counted, 1, true)];
}
