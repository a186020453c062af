import { z } from "zod";
import type { Circuit } from "../../src/circuit/circuit.js";
import { GATES, type GateName } from "../../src/circuit/gates.js";
import type { Target } from "../../src/compiler/target.js";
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
const probability = z.number().min(0).max(1);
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

export const readoutSchema = z.object({ zeroToOne: probability, oneToZero: probability });

const calibration = z.object({ error: probability, seconds: seconds.optional() });

const targetSchema: z.ZodType<Target> = z.looseObject({
  name: z.string(),
  synthetic: z.boolean(),
  calibratedAt: z.string().optional(),
  oneQubitGates: z.array(gateName),
  twoQubitGate: z.enum(["cx", "cz", "ecr", "rzz", "rxx"]),
  qubits: z.array(
    z.looseObject({
      dead: z.boolean().optional(),
      gates: z.partialRecord(gateName, calibration.optional()).optional(),
      readout: readoutSchema.optional(),
      readoutSeconds: seconds.optional(),
      t1Seconds: seconds.optional(),
      t2Seconds: seconds.optional(),
      position: z.tuple([z.number(), z.number()]).optional(),
    }),
  ),
  couplers: z.union([
    z.array(calibration.extend({ qubits: pair, dead: z.boolean().optional() })),
    z.object({ allToAll: calibration }),
  ]),
});

export const deviceSchema: z.ZodType<Device> = z.looseObject({
  name: z.string().min(1),
  target: z.union([z.enum(["cx", "logical"]), targetSchema]),
  simulated: z.boolean(),
  paid: z.boolean(),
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

export const countsSchema = z.object({ counts: z.record(bitstring, index) });
export const marginalsSchema = z.object({
  marginals: z.array(countsSchema.extend({ truncation: z.number().optional() })),
});
export const failureSchema = z.object({ failure: z.string() });

export const resultsSchema: z.ZodType<CircuitResult[]> = z.array(
  z.union([
    countsSchema,
    z.object({ frequencies: weights }),
    z.object({ probabilities: weights }),
    failureSchema,
  ]),
);

/** The first fault, with its place. Of a union's alternatives it takes the one that came closest. */
export function describeFault(
  issues: readonly z.core.$ZodIssue[],
  above: readonly PropertyKey[] = [],
): string {
  const [issue] = issues;
  const path = [...above, ...issue.path];
  if (issue.code === "invalid_union" && issue.errors.length > 0) {
    const closest = issue.errors.reduce((a, b) => (b[0].path.length > a[0].path.length ? b : a));
    return describeFault(closest, path);
  }
  return path.length === 0 ? issue.message : `${issue.message} at ${path.join(".")}`;
}
