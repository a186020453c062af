import { looksLikeAdjacencyList, readAdjacencyList } from "./adjacency-list.js";
import type { GraphBuilder } from "./builder.js";
import { looksLikeJson, looksLikePython } from "./data/detect.js";
import { readData } from "./data/document.js";
import { looksLikeDimacs, readDimacs } from "./dimacs.js";
import { looksLikeDot, readDot } from "./dot.js";
import { refuseForeign } from "./foreign.js";
import type { GraphFormat } from "./format-names.js";
import { looksLikeGexf, readGexf } from "./gexf.js";
import { looksLikeGml, readGml } from "./gml.js";
import { looksLikeGraph6 } from "./graph6.js";
import { looksLikeGraphml, readGraphml } from "./graphml.js";
import { looksLikeLgl, readLgl } from "./lgl.js";
import { looksLikeMatrixMarket, readMatrixMarket } from "./matrix-market.js";
import { looksLikeMetis, readMetis } from "./metis.js";
import { looksLikePairs, readPairs } from "./pairs.js";
import { looksLikePajek, readPajek } from "./pajek.js";
import { looksLikeSif, readSif } from "./sif.js";
import type { Source } from "./source.js";
import { readTable } from "./table/read-table.js";
import { tableOf } from "./table/rows.js";
import { checkTableSize } from "./table/size.js";
import { looksLikeTgf, readTgf } from "./tgf.js";

type Detectors = readonly (readonly [GraphFormat, (source: Source) => boolean])[];

const isData = (source: Source): boolean => looksLikeJson(source) || looksLikePython(source);

function readTextTable(source: Source): GraphBuilder {
  checkTableSize(source);
  return readTable(source, tableOf(source));
}

/** The formats of text that hold one graph. */
export const READERS: Readonly<
  Record<Exclude<GraphFormat, "graph6" | "sparse6" | "xlsx">, (source: Source) => GraphBuilder>
> = {
  "edge-list": readTextTable,
  csv: readTextTable,
  matrix: (source) => (isData(source) ? readData(source) : readTextTable(source)),
  "adjacency-list": readAdjacencyList,
  pairs: readPairs,
  dimacs: readDimacs,
  pace: readDimacs,
  metis: readMetis,
  "matrix-market": readMatrixMarket,
  graphml: readGraphml,
  gexf: readGexf,
  gml: readGml,
  dot: readDot,
  pajek: readPajek,
  sif: readSif,
  tgf: readTgf,
  lgl: readLgl,
  json: readData,
  python: readData,
};

/** The surest signs come first: a graph6 line can start with a brace, as JSON does. */
const SIGNED: Detectors = [
  ["graph6", looksLikeGraph6],
  ["json", looksLikeJson],
  ["graphml", looksLikeGraphml],
  ["gexf", looksLikeGexf],
  ["matrix-market", looksLikeMatrixMarket],
  ["dimacs", looksLikeDimacs],
  ["gml", looksLikeGml],
  ["dot", looksLikeDot],
  ["pajek", looksLikePajek],
];

/** These could pass for a table, so `--columns` rules them out. */
const UNSIGNED: Detectors = [
  ["metis", (source) => source.options.header === undefined && looksLikeMetis(source)],
  ["pairs", looksLikePairs],
  ["python", looksLikePython],
  ["lgl", looksLikeLgl],
  ["tgf", looksLikeTgf],
  ["adjacency-list", looksLikeAdjacencyList],
  ["sif", looksLikeSif],
];

/** A table is what is left, and its reader accounts for every cell. */
export function detectFormat(source: Source): GraphFormat {
  const first = (detectors: Detectors): GraphFormat | undefined =>
    detectors.find(([, detects]) => detects(source))?.[0];
  const signed = first(SIGNED);
  if (signed) return signed;
  refuseForeign(source);
  if (source.options.columns) return looksLikePython(source) ? "python" : "edge-list";
  return first(UNSIGNED) ?? "edge-list";
}
