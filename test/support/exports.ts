import { range } from "../../src/arrays.js";
import { InputError } from "../../src/errors.js";
import { type Edge, edgesOf, indexGraph } from "../../src/graph/indexed-graph.js";
import { parseGraph } from "../../src/graph/parse.js";
import { Random } from "../../src/random.js";
import { randomGraph } from "./graphs.js";

type Vertex = string | number | number[];

export interface Case {
  vertices: Vertex[];
  edges: Edge[];
  edgeWeights: number[];
}

export interface Export {
  /** An ordinary form's name ends in "!". */
  form: string;
  data: string | Uint8Array;
  /** The vertices keep their labels, are numbered by position from 0 or 1, or only keep their order. */
  labels: "kept" | "any" | 0 | 1;
  /** Whether it holds isolated vertices. */
  whole: boolean;
}

const NAMES = "Ann Bob Cyd Dee Eve Fay Gus Hal Ivy Jon Kim Lea Max Ned Oda Pia".split(" ");

const LABELLINGS: Record<string, (v: number) => Vertex> = {
  "from 0": (v) => v,
  "from 1": (v) => v + 1,
  shuffled: (v) => (7 * v + 2) % 17,
  "with gaps": (v) => 1000 + 37 * v,
  letters: (v) => "abcdefghijklmnop"[v],
  names: (v) => NAMES[v],
  prefixed: (v) => `v${v + 1}`,
  accents: (v) => `${NAMES[v]}é`,
  spaces: (v) => (v % 3 ? `San ${NAMES[v]}` : NAMES[v]),
  hashtags: (v) => (v % 3 ? `#${NAMES[v]}` : NAMES[v]),
  tuples: (v) => [v >> 2, v & 3],
};

/** Rows of stars, paths and cycles are the easiest to take for something else. */
const SHAPES: ((n: number, random: Random) => Edge[])[] = [
  (n, random) => edgesOf(randomGraph(n, 0.3, random.word())),
  (n, random) => edgesOf(randomGraph(n, 0.6, random.word())),
  (n, random) => range(n - 1).map((v) => [random.below(v + 1), v + 1]),
  (n) => range(n - 1).map((v) => [v, n - 1]),
  (n) => range(n - 1).map((v) => [v, v + 1]),
  (n) => range(n).map((v) => [v, (v + 1) % n]),
  (n, random) => edgesOf(randomGraph(n, 0.45, random.word())),
];

/** Every labelling in turn, on 4 to 16 vertices. */
export function exportCases(count: number): Case[] {
  const random = new Random(Number(process.env.QIRO_TEST_SEED ?? 20261219));
  const labellings = Object.values(LABELLINGS);
  return range(count).map((i) => {
    const n = 4 + random.below(i % 2 ? 3 : 13);
    const drawn = SHAPES[i % SHAPES.length](n, random);
    const edges = drawn.length > 2 ? drawn : SHAPES[2](n, random);
    const step = random.below(2) ? 1 : 0.25;
    const edgeWeights = edges.map(() => step * (1 + random.below(9)));
    return { vertices: range(n).map(labellings[i % labellings.length]), edges, edgeWeights };
  });
}

/** The same graphs with weights of either sign and any size. None is 0, which a matrix cannot tell from no edge. */
export function withSignedWeights(cases: readonly Case[]): Case[] {
  const random = new Random(Number(process.env.QIRO_TEST_SEED ?? 20261220));
  const weights = [-1, 1, -2.5, 0.001, 1e-5, -7, 12, 1500];
  return cases.map((each) => ({
    ...each,
    edgeWeights: each.edges.map(() => weights[random.below(weights.length)]),
  }));
}

export const labelOf = (vertex: Vertex) =>
  Array.isArray(vertex) ? `(${vertex.join(", ")})` : String(vertex);

/**
 * What came of reading it: the graph, a refusal, or another graph. That one is `told` if a warning came with it, or
 * a note that names the flag for the other reading.
 */
function verdictOn({ vertices, edges }: Case, { data, labels, whole }: Export, weights?: readonly number[]) {
  const said: string[] = [];
  const onNote = (note: string) => /pass --/.test(note) && said.push(note);
  try {
    const onWarning = (warning: string) => said.push(warning);
    const parsed = parseGraph(data, { onWarning, onNote, edgeWeights: weights !== undefined });
    const graph = indexGraph(parsed);
    const expected = vertices.map((vertex, v) =>
      labels === "kept" ? labelOf(vertex) : labels === "any" ? graph.labels[v] : String(v + labels),
    );
    const spelt = (pairs: readonly Edge[], names: readonly string[], values?: readonly unknown[]) =>
      pairs
        .map((pair, k) => [...pair.map((v) => names[v]).sort(), ...(values ? [values[k]] : [])].join("~"))
        .sort()
        .join(" ");
    const order = whole ? vertices.length : new Set(edges.flat()).size;
    const weightOf = ([u, v]: Edge) =>
      parsed.getEdgeAttribute(graph.labels[u], graph.labels[v], "weight") ?? 1;
    const found = spelt(edgesOf(graph), graph.labels, weights && edgesOf(graph).map(weightOf));
    const isSame =
      found === spelt(edges, expected, weights) && graph.loops.length === 0 && graph.labels.length === order;
    return { verdict: isSame ? "same" : said.length > 0 ? "told" : "silent", said, found };
  } catch (error) {
    if ((error as Error).name !== InputError.name) throw error;
    return { verdict: "refused", said: [(error as Error).message] };
  }
}

/** The forms that were written from the weighted graph, less those whose writer leaves the weights out. */
const WEIGHTED = /weight|edge attributes|adj view|triples|add_edge|Gset/;
const WEIGHTS_LEFT_OUT =
  /networkx (weighted_|edges with|json triples)|edgelist (bare|tabs)|weightedadjlist|dict_of_lists|(print|repr|set of|json|multigraph) edges|edge a line|igraph weighted (edgelist|adjacency|dimacs)|counts and k/;

export const holdsWeights = ({ form }: Export) => WEIGHTED.test(form) && !WEIGHTS_LEFT_OUT.test(form);

/**
 * The exports that gave another graph in silence, and the ordinary ones that did not give the graph. With `weights`,
 * the edges must have those too.
 */
export function failuresAmong(each: Case, exports: readonly Export[], weights?: readonly number[]) {
  return exports.flatMap((file) => {
    const outcome = verdictOn(each, file, weights);
    const passes = file.form.endsWith("!") ? outcome.verdict === "same" : outcome.verdict !== "silent";
    return passes
      ? []
      : { form: file.form, text: Buffer.from(file.data).toString().slice(0, 300), ...outcome };
  });
}
