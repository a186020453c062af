import type { UndirectedGraph } from "graphology";
import { gnpRandomGraph, randomGeometricGraph, randomRegularGraph } from "../graph/generators.js";

export const FAMILY_NAMES = ["gnp", "regular", "geometric"] as const;
export type FamilyName = (typeof FAMILY_NAMES)[number];

/** Random graphs with one parameter beside their size. */
export interface Family {
  /** The option that lists the parameter's values, and the field that holds a graph's own. */
  readonly option: "densities" | "degrees" | "radii";
  readonly field: "probability" | "degree" | "radius";
  readonly defaults: readonly number[];
  /** For people: the graphs, and their parameter. */
  readonly title: string;
  readonly label: string;
  build(n: number, parameter: number, seed: number): UndirectedGraph;
  expectedEdges(n: number, parameter: number): number;
}

const pairs = (n: number): number => (n * (n - 1)) / 2;

/** The chance that two points of the unit square are this near. Past a radius of 1, it is above 0.97. */
const chanceWithin = (radius: number): number =>
  radius > 1 ? 1 : Math.PI * radius ** 2 - (8 * radius ** 3) / 3 + radius ** 4 / 2;

export const FAMILIES: Readonly<Record<FamilyName, Family>> = {
  gnp: {
    option: "densities",
    field: "probability",
    defaults: [0.1, 0.3, 0.5, 0.7, 0.9],
    title: "G(n, q), as NetworkX draws them",
    label: "Edge probability",
    build: gnpRandomGraph,
    expectedEdges: (n, probability) => probability * pairs(n),
  },
  regular: {
    option: "degrees",
    field: "degree",
    defaults: [3],
    title: "Random regular graphs",
    label: "Degree",
    build: randomRegularGraph,
    expectedEdges: (n, degree) => (n * degree) / 2,
  },
  geometric: {
    option: "radii",
    field: "radius",
    defaults: [0.3, 0.5, 0.7],
    title: "Random geometric graphs in the unit square, as NetworkX draws them",
    label: "Radius",
    build: randomGeometricGraph,
    expectedEdges: (n, radius) => chanceWithin(radius) * pairs(n),
  },
};
