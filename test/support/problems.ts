import fc from "fast-check";
import { UndirectedGraph } from "graphology";
import { range, sum } from "../../src/arrays.js";

/** An input with its objective by the plain formula, on bits in label order; undefined where they are not valid. */
export interface Example {
  input: any;
  options: { problem: any; maximise?: boolean };
  labels: string[];
  maximise: boolean;
  objective(bits: readonly number[]): number | undefined;
}

export const allBits = (size: number) =>
  range(2 ** size).map((code) => range(size).map((i) => ((code >> i) & 1) as 0 | 1));

export function bruteForce({ labels, objective, maximise }: Example): number | undefined {
  const values = allBits(labels.length).flatMap((bits) => objective(bits) ?? []);
  return values.length > 0 ? (maximise ? Math.max : Math.min)(...values) + 0 : undefined;
}

/** Up to `most` variables, with weighted pairs that may repeat or name one variable twice. Quarters add up exactly. */
const triples = (most: number) =>
  fc.integer({ min: 1, max: most }).chain((size) =>
    fc.tuple(
      fc.constant(range(size).map((v) => String(v + 1))),
      fc.array(
        fc.tuple(
          fc.nat(size - 1),
          fc.nat(size - 1),
          fc.integer({ min: -12, max: 12 }).map((x) => x / 4),
        ),
        { minLength: size, maxLength: 4 * size, size: "max" },
      ),
    ),
  );

export const EXAMPLES: Record<string, (most: number) => fc.Arbitrary<Example>> = {
  "max-cut": (most) =>
    triples(most).map(([labels, edges]) => {
      const input = new UndirectedGraph();
      for (const label of labels) input.addNode(label);
      for (const [u, v, w] of edges)
        input.updateEdge(labels[u], labels[v], ({ weight = 0 }) => ({ weight: weight + w }));
      const objective = (bits) => sum(edges.map(([u, v, w]) => (bits[u] === bits[v] ? 0 : w)));
      return { input, options: { problem: "max-cut" }, labels, maximise: true, objective };
    }),
  qubo: (most) =>
    fc
      .tuple(triples(most), fc.constantFrom("binary", "spin"), fc.boolean())
      .map(([[labels, terms], vartype, maximise]) => {
        const x = (bit: number) => (vartype === "spin" && bit === 0 ? -1 : bit);
        const objective = (bits) =>
          3 + sum(terms.map(([i, j, w]) => w * x(bits[i]) * (i === j ? 1 : x(bits[j]))));
        return {
          input: { labels, terms, vartype, offset: 3 },
          options: { problem: "qubo", maximise },
          labels,
          maximise,
          objective,
        };
      }),
  "max-2-sat": (most) =>
    fc.tuple(triples(most), fc.infiniteStream(fc.nat(19))).map(([[labels, pairs], draws]) => {
      const signed = (v: number) => (draws.next().value % 2 ? v + 1 : -v - 1);
      const clauses = pairs.map(([i, j, w]) => {
        const kind = draws.next().value;
        return {
          literals: kind < 3 ? [signed(i)] : [signed(i), signed(j)],
          weight: kind === 19 ? "hard" : Math.abs(4 * w),
        };
      });
      const objective = (bits) => {
        const violated = clauses.filter(
          ({ literals }) => !literals.some((l) => (l > 0 ? bits[l - 1] : !bits[-l - 1])),
        );
        return violated.some(({ weight }) => weight === "hard")
          ? undefined
          : sum(violated.map(({ weight }) => weight as number));
      };
      return {
        input: { variables: labels.length, clauses },
        options: { problem: "max-2-sat" },
        labels,
        maximise: false,
        objective,
      };
    }),
};
