import { z } from "zod";
import { MITIGATIONS } from "../../src/analysis/mitigation.js";
import { fromCircuitGraph } from "../../src/graph/circuit-graph.js";
import type { Instance } from "../../src/problems/problem.js";

const qubit = z.int().min(0);

const graphSchema = z
  .object({
    vertices: z.array(z.string()),
    edges: z.array(z.tuple([qubit, qubit])),
    weights: z.array(z.number()).optional(),
    interior: qubit.optional(),
    order: z.array(qubit).optional(),
  })
  .refine(({ vertices, edges }) => edges.every((edge) => Math.max(...edge) < vertices.length));

/** A cover's records hold a `graph`, and those of any other problem an `instance`. */
export const subjectFields = {
  graph: graphSchema.optional(),
  instance: z.looseObject({ labels: z.array(z.string()) }).optional(),
};

/** What `loadSubject` keeps in a run folder. The problem, the mixer and the rules are as their flags gave them. */
export const subjectSchema = z.object({
  ...subjectFields,
  problem: z.string(),
  mixer: z.string().optional(),
  rules: z.string().optional(),
  maximise: z.boolean().optional(),
  seed: z.number(),
  mitigate: z.array(z.enum(MITIGATIONS)),
});

export function storedInstance({
  graph,
  instance,
}: Partial<z.infer<typeof subjectSchema>> = {}): Instance | undefined {
  return instance ?? (graph && fromCircuitGraph(graph));
}
