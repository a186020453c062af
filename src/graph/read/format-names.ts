export const GRAPH_FORMATS = [
  ...(["edge-list", "csv", "adjacency-list", "matrix", "pairs", "xlsx", "json", "python"] as const),
  ...(["dimacs", "pace", "metis", "matrix-market", "graph6", "sparse6"] as const),
  ...(["graphml", "gexf", "gml", "dot", "pajek", "sif", "tgf", "lgl"] as const),
] as const;

export type GraphFormat = (typeof GRAPH_FORMATS)[number];
