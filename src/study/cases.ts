import type { UndirectedGraph } from "graphology";
import { sum } from "../arrays.js";
import { TooLargeError } from "../errors.js";
import type { CircuitGraph } from "../graph/circuit-graph.js";
import { hasRegularGraph } from "../graph/generators.js";
import { isCoverProblem } from "../options/built-in.js";
import { checkOptions, flag, integer, listOf, numberRule, oneOf, refuseIf } from "../options/validators.js";
import { graphOf } from "../problems/graph-of.js";
import type { Instance, Problem } from "../problems/problem.js";
import { deriveSeed, Random } from "../random.js";
import { FAMILIES, FAMILY_NAMES, type FamilyName } from "./families.js";

/** One graph, or other input, of a study. */
export interface Case extends CircuitGraph {
  readonly name: string;
  /** A generated graph has its family's parameter, and its seed. */
  readonly probability?: number;
  readonly degree?: number;
  readonly radius?: number;
  readonly seed?: number;
  /** Absent for vertex cover, where the graph is all. */
  readonly instance?: Instance;
}

export function caseOf(name: string, input: unknown, problem: Problem): Case {
  const instance = problem.instanceOf(input);
  return { name, ...graphOf(problem, instance), ...(!isCoverProblem(problem.name) && { instance }) };
}

/** Equal for equal graphs. Stored studies are recognised by it, so it is part of their format. */
export const identityOf = ({ name, vertices, edges, weights, instance }: Case): string =>
  JSON.stringify([name, vertices, edges, weights ?? null, ...(instance ? [instance] : [])]);

/** A study holds all its graphs and results in memory. */
export const MAX_GRAPHS = 20_000;
const MAX_ELEMENTS = 2_000_000;

export function checkSize(graphs: number, verticesAndEdges: number): void {
  if (graphs <= MAX_GRAPHS && verticesAndEdges <= MAX_ELEMENTS) return;
  const [most, largest] = [MAX_GRAPHS, MAX_ELEMENTS].map((limit) => limit.toLocaleString("en-US"));
  throw new TooLargeError(
    `A study is limited to ${most} graphs, with ${largest} vertices and edges in all.`,
    {
      hint: "Split it into several.",
    },
  );
}

/** The defaults are the published study's. */
export interface Sweep {
  /** Default: the one whose parameter is given, or else `gnp`. */
  readonly family?: FamilyName;
  readonly sizes?: readonly number[];
  /** For `gnp`, the edge probabilities. */
  readonly densities?: readonly number[];
  /** For `regular`. */
  readonly degrees?: readonly number[];
  /** For `geometric`. */
  readonly radii?: readonly number[];
  readonly seeds?: readonly number[];
  /** Otherwise, `gnp` joins each isolated vertex to a random other one. */
  readonly keepIsolated?: boolean;
}

export const PAPER_SWEEP = {
  sizes: [4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14],
  seeds: [1, 2, 3, 4, 5, 6, 7, 8, 9],
};
export const MAX_RADIUS = 2;

const numbersUpTo = (max: number) =>
  listOf(
    numberRule(`a number from 0 to ${max}`, (value) => value >= 0 && value <= max),
    1,
  );

export const SWEEP_RULES = {
  family: oneOf(FAMILY_NAMES),
  sizes: listOf(integer(2), 1),
  densities: numbersUpTo(1),
  degrees: listOf(integer(1), 1),
  radii: numbersUpTo(MAX_RADIUS),
  seeds: listOf(integer(0), 1),
  keepIsolated: flag,
};

export function sweepCases(options: Sweep, problem: Problem): Case[] {
  refuseIf(
    problem.read,
    `A sweep makes graphs, which are not what ${problem.name} reads.`,
    "Name the study's inputs.",
  );
  const sweep = checkOptions(SWEEP_RULES, options);
  const familyName = familyOf(sweep);
  const { option, field, defaults, build, expectedEdges } = FAMILIES[familyName];
  const [parameters, seeds] = [sweep[option] ?? defaults, sweep.seeds ?? PAPER_SWEEP.seeds];
  checkSize((sweep.sizes?.length ?? 1) * parameters.length * seeds.length, 0);
  const sizes =
    familyName === "regular" ? regularSizes(sweep, parameters) : (sweep.sizes ?? PAPER_SWEEP.sizes);
  const cells = sizes.flatMap((n) => parameters.map((parameter) => ({ n, parameter })));
  const elements = sum(cells.map(({ n, parameter }) => n + expectedEdges(n, parameter)));
  checkSize(cells.length * seeds.length, elements * seeds.length);
  return cells.flatMap(({ n, parameter }) =>
    seeds.map((seed) => {
      const graph = build(n, parameter, seed);
      if (familyName === "gnp" && !sweep.keepIsolated)
        joinIsolated(graph, new Random(deriveSeed(seed, "join", n, parameter)));
      const { name, ...made } = caseOf(`${familyName}-${n}-${parameter}-${seed}`, graph, problem);
      return { name, [field]: parameter, seed, ...made };
    }),
  );
}

function familyOf(sweep: Sweep): FamilyName {
  const described = FAMILY_NAMES.filter((name) => sweep[FAMILIES[name].option]);
  const { family = described[0] ?? "gnp" } = sweep;
  const other = described.find((name) => name !== family);
  refuseIf(
    other,
    `A study has one family of graphs, and ${family} graphs take no --${other && FAMILIES[other].option}.`,
    `They take --${FAMILIES[family].option}. Run a study for each family.`,
  );
  return family;
}

/** Of the default sizes, those that every degree allows. */
function regularSizes({ sizes }: Sweep, degrees: readonly number[]): readonly number[] {
  const impossibleAt = (n: number): number | undefined =>
    degrees.find((degree) => !hasRegularGraph(n, degree));
  const possible = (sizes ?? PAPER_SWEEP.sizes).filter((n) => impossibleAt(n) === undefined);
  const n = (sizes ?? (possible.length > 0 ? [] : PAPER_SWEEP.sizes.slice(-1))).find(impossibleAt);
  refuseIf(
    n,
    `No graph has ${n} vertices of degree ${n && impossibleAt(n)}.`,
    "Each size must be above each degree, and even if a degree is odd, as in --sizes 8-16:2.",
  );
  return possible;
}

function joinIsolated(graph: UndirectedGraph, random: Random): void {
  const n = graph.order;
  for (let v = 0; v < n; v++) if (graph.degree(v) === 0) graph.addEdge(v, (v + 1 + random.below(n - 1)) % n);
}
