import { z } from "zod";
import { MITIGATIONS } from "../../src/analysis/mitigation.js";
import { PROBLEMS } from "../../src/problems/vertex-cover/problems.js";

const qubit = z.int().min(0);

export const graphSchema = z
  .object({
    vertices: z.array(z.string()),
    edges: z.array(z.tuple([qubit, qubit])),
    weights: z.array(z.number()).optional(),
    interior: qubit.optional(),
    order: z.array(qubit).optional(),
  })
  .refine(({ vertices, edges }) => edges.every((edge) => Math.max(...edge) < vertices.length));

/** What `loadSubject` keeps in a run folder. */
export const subjectSchema = z.object({
  graph: graphSchema,
  problem: z.enum(PROBLEMS),
  seed: z.number(),
  mitigate: z.array(z.enum(MITIGATIONS)),
});
