import { z } from "zod";
import type { Circuit } from "../../src/circuit/circuit.js";
import { GATES, type GateName } from "../../src/circuit/gates.js";
import { readoutSchema, targetSchema } from "../../src/compiler/devices/schema.js";
import {
  type CircuitResult,
  type Device,
  type DeviceSummary,
  JOB_STATES,
  type JobSummary,
  type Quote,
} from "./provider.js";

export const index = z.int().nonnegative();
export const positiveCount = z.int().positive();
const seconds = z.number().nonnegative();
const gateName = z.enum(Object.keys(GATES) as GateName[]);
const pair = z.tuple([index, index]);

const angle = z.union([
  z.number(),
  z.object({ constant: z.number(), terms: z.array(z.tuple([index, z.number()])) }),
]);

export const circuitSchema: z.ZodType<Circuit> = z.object({
  qubitCount: index,
  parameters: z.array(z.string()),
  operations: z.array(
    z.object({ gate: gateName, qubits: z.array(index), angles: z.array(angle), controls: z.array(index) }),
  ),
  measurements: z.array(index.nullable()),
  neverBothZero: z.array(pair).optional(),
  physical: z.boolean().optional(),
});

export const deviceSchema: z.ZodType<Device> = z.looseObject({
  name: z.string().min(1),
  target: z.union([z.enum(["cx", "logical"]), targetSchema({ strict: false })]),
  simulated: z.boolean(),
  paid: z.boolean(),
  noiseScale: z.number().nonnegative().optional(),
  recompiles: z.boolean().optional(),
  // Strict, since a misspelt limit would silently not apply.
  limits: z
    .strictObject({
      qubits: positiveCount,
      minShots: index,
      maxShots: positiveCount,
      gatesPerCircuit: positiveCount,
      circuitsPerJob: positiveCount,
      shotsPerJob: positiveCount,
      gatesPerJob: positiveCount,
    })
    .partial()
    .optional(),
  overhead: z.object({ secondsPerJob: seconds, secondsPerShot: seconds }).optional(),
});

export const jobIdSchema = z.string().min(1);

export const statusSchema = z.object({ state: z.enum(JOB_STATES), detail: z.string().optional() });

export const jobSummarySchema: z.ZodType<JobSummary> = statusSchema.extend({
  id: jobIdSchema,
  device: z.string().optional(),
  createdAt: z.string().optional(),
});

export const deviceSummarySchema: z.ZodType<DeviceSummary> = z.object({
  name: z.string(),
  simulated: z.boolean(),
  qubits: index.optional(),
  status: z.string(),
  queue: z.string().optional(),
});

export const quoteSchema: z.ZodType<Quote> = z.object({
  amount: z.number().nonnegative(),
  unit: z.string(),
  note: z.string().optional(),
});

const bitstring = z.string().regex(/^[01]+$/);
const weights = z.record(bitstring, z.number().nonnegative());

const counts = z.record(bitstring, index);
const placement = z.object({
  measuredQubits: z.array(index).readonly(),
  deviceQubits: z.array(index).readonly(),
});
const runDetails = {
  placement: z.union([placement, z.literal("unknown")]).optional(),
  leakedShots: index.optional(),
};

/** As a run folder keeps them. */
export const countsSchema = z.object({
  counts,
  /** There only if the circuit ran elsewhere than planned, or may have. It has no qubits if they are unknown. */
  rewired: placement.extend({ readout: z.array(readoutSchema).readonly().optional() }).optional(),
  leakedShots: index.optional(),
});
export const marginalsSchema = z.object({
  marginals: z.array(z.object({ counts, truncation: z.number().optional() })),
});
export const failureSchema = z.object({ failure: z.string() });

export const resultsSchema: z.ZodType<CircuitResult[]> = z.array(
  z.union([
    z.object({ counts, ...runDetails }),
    z.object({ frequencies: weights, ...runDetails }),
    z.object({ probabilities: weights }),
    failureSchema,
  ]),
);
