import { readFileSync } from "node:fs";
import { join } from "node:path";
import { range } from "../../src/arrays.js";
import { gnpRandomGraph, numberedGraph } from "../../src/graph/generators.js";
import { parseFormula, parseGraph, parseQubo, type Qubo } from "../../src/index.js";
import { Random } from "../../src/random.js";

export interface Benchmark {
  readonly family: string;
  readonly name: string;
  readonly problem: "max-cut" | "qubo" | "max-2-sat";
  readonly input: unknown;
  /** The published optimum, or best known answer. */
  readonly known?: number;
}

const PUBLISHED = [
  [
    "Beasley's QUBOs",
    "qubo",
    { "bqp50_1.qubo": 2098, "bqp50_2.qubo": 3702, "bqp50_3.qubo": 4626, "bqp100_1.qubo": 7970 },
  ],
  ["Biq Mac's dense graphs", "max-cut", { "g05_60.0": 536, "g05_60.1": 532, "g05_60.2": 529 }],
  ["Gset's torus", "max-cut", { G11: 564 }],
  ["MaxSAT Evaluation", "max-2-sat", { "s2v120c1200-1.cnf": 161 }],
] as const;

const READERS = {
  qubo: parseQubo,
  "max-cut": (bytes: Uint8Array) => parseGraph(bytes, { edgeWeights: true }),
  "max-2-sat": parseFormula,
};

/** The files are not ours to keep, so the caller names a folder that has them. */
export function publishedInstances(folder: string): Benchmark[] {
  return PUBLISHED.flatMap(([family, problem, answers]) =>
    Object.entries(answers).map(([name, known]) => ({
      family,
      name,
      problem,
      known,
      input: READERS[problem](readFileSync(join(folder, name))),
    })),
  );
}

/** One instance like those of each published family. */
export function randomInstances(seed: number): Benchmark[] {
  const random = new Random(seed);
  const sign = (): number => (random.next() < 0.5 ? 1 : -1);
  const labels = range(50).map(String);
  const terms: Qubo["terms"] = range(50).flatMap((i) =>
    range(i + 1).flatMap((j) =>
      random.next() < 0.1 ? [[i, j, (i === j ? 1 : 2) * sign() * random.below(101)] as const] : [],
    ),
  );
  const torus = numberedGraph(800, []);
  for (const v of range(800)) {
    for (const u of [v - (v % 8) + ((v + 1) % 8), (v + 8) % 800]) torus.addEdge(v, u, { weight: sign() });
  }
  const clauses = range(1200).map(() => ({
    literals: random
      .shuffled(range(120))
      .slice(0, 2)
      .map((v) => sign() * (v + 1)),
  }));
  const made = [
    ["QUBO, 50 variables", "qubo", { labels, terms }],
    ["G(60, 0.5)", "max-cut", gnpRandomGraph(60, 0.5, seed)],
    ["±1 torus, 8 × 100", "max-cut", torus],
    ["2-SAT, 120 variables", "max-2-sat", { variables: 120, clauses }],
  ] as const;
  return made.map(([family, problem, input]) => ({
    family,
    name: `${family}, seed ${seed}`,
    problem,
    input,
  }));
}
