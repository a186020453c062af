import { z } from "zod";
import type { ChoiceKind } from "../../../src/backend.js";
import { readoutSchema } from "../../../src/compiler/devices/schema.js";
import { InputError } from "../../../src/errors.js";
import {
  circuitSchema,
  countsSchema,
  failureSchema,
  index,
  marginalsSchema,
  positiveCount,
  quoteSchema,
} from "../schemas.js";
import { usageSchema } from "../usage.js";
import type { Folder } from "./folder.js";

const FORMAT = { format: "qiro-run", version: 2 } as const;
const MARKER = "run.json";
const RESERVED =
  /^(jobs|devices|inputs|(command|result)\.json|(choices|assessments|decisions|setups)\.jsonl)$/;

const markerSchema = z.object({ format: z.literal(FORMAT.format), version: positiveCount });

/** False if it is not a run folder. Throws for one that this release cannot read. */
export async function isRunFolder(folder: Folder): Promise<boolean> {
  const marker = await folder.readJson(MARKER, markerSchema);
  if (marker && marker.version > FORMAT.version) {
    throw new InputError(
      `The run folder has format version ${marker.version}, and this release reads up to ${FORMAT.version}.`,
      { file: folder.path, hint: "Upgrade qiro to open it." },
    );
  }
  return marker !== undefined;
}

export async function markRunFolder(folder: Folder): Promise<void> {
  const clash = (await folder.list()).find((name) => RESERVED.test(name));
  if (clash !== undefined) {
    throw new InputError(`This is not a run folder, and a run would overwrite its "${clash}".`, {
      file: folder.path,
      hint: "Name a new or empty folder.",
    });
  }
  await folder.writeJson(MARKER, FORMAT, 2);
}

/** Version 2 only adds fields, which a release that knows version 1 would overlook, and so misread a job. */
export async function raiseVersion(folder: Folder): Promise<void> {
  const { version } = await folder.requireJson(MARKER, markerSchema);
  if (version < FORMAT.version) await folder.writeJson(MARKER, FORMAT, 2);
}

const executionSchema = z.object({
  device: z.string(),
  simulated: z.boolean(),
  qubits: index,
  twoQubitGates: index,
  twoQubitDepth: index,
  measuredQubits: z.array(index.nullable()).readonly(),
  deviceQubits: z.array(index).readonly(),
  successProbability: z.number().optional(),
  signalKept: z.number().optional(),
  noiseFactor: positiveCount.optional(),
  noiseScale: z.number().nonnegative().optional(),
  calibratedAt: z.string().optional(),
});

const jobCircuitSchema = z.object({
  /** The key of the experiment that these shots belong to. */
  experiment: z.string(),
  /** Which of the submitted circuits holds it, where some hold several. Otherwise, the one at its own place. */
  submitted: index.optional(),
  seed: z.number(),
  gates: index,
  /** For each bit that was asked for, the submitted circuit's bit that holds it. */
  bits: z.array(index.nullable()).readonly(),
  execution: executionSchema,
  readout: z.array(readoutSchema).readonly().optional(),
});

export const jobSchema = z.object({
  /**
   * `sending` is the intent: the service may or may not have the job. An `unsent` job was looked for in vain, and
   * goes out again as it is. A `refused` one is dropped, and its experiments are planned afresh.
   */
  state: z.enum(["sending", "unsent", "refused", "submitted", "completed", "failed", "cancelled"]),
  id: z.string().optional(),
  detail: z.string().optional(),
  /** The user allowed what failed in it to be submitted again. */
  retried: z.boolean().optional(),
  /** The user let the run go on without it. */
  setAside: z.boolean().optional(),
  backend: z.string(),
  /** Tells the backend from the first of its name. */
  scope: z.string().optional(),
  device: z.string(),
  /** Names a file in `devices`. */
  calibration: z.string().regex(/^[0-9a-f]+$/),
  remote: z.boolean(),
  token: z.string(),
  createdAt: z.string(),
  shots: positiveCount,
  estimatedSeconds: z.number().optional(),
  /** Its price as quoted, if the run had a cap on cost. */
  quote: quoteSchema.optional(),
  /** The QPU time at which the service was told to stop it. */
  maxSeconds: positiveCount.optional(),
  /** What the service says that it used. */
  usage: usageSchema.optional(),
  /** How often it was sent and then looked for in vain. */
  lost: positiveCount.optional(),
  circuits: z.array(jobCircuitSchema).min(1),
});

export type JobCircuit = z.infer<typeof jobCircuitSchema>;
export type JobRecord = z.infer<typeof jobSchema>;

/** One entry for each circuit that a job submitted. */
export const firstOfEachSubmitted = (circuits: readonly JobCircuit[]): JobCircuit[] =>
  circuits.filter(({ submitted }, i) => submitted === undefined || submitted !== circuits[i - 1]?.submitted);

export const storedResultsSchema = z.array(z.union([countsSchema, marginalsSchema, failureSchema]));

export const asksSchema = z.array(
  z.object({
    key: z.string(),
    circuit: circuitSchema,
    values: z.array(z.number()),
    observables: z.array(z.array(index)),
    shots: positiveCount,
    seed: z.number(),
    groups: z.array(z.array(index)).optional(),
    wantsWholeShots: z.boolean().optional(),
    noiseFactor: positiveCount.optional(),
    sharesChip: z.boolean().optional(),
  }),
);

const indices = z.array(index);
const numbers = z.array(z.number());
const labels = z.array(z.string());
const links = z.array(z.object({ vertex: index, leader: index, same: z.boolean() }));

/** Vertices are numbered as in the instance of their descent, and qubits as in their part, whose `graph` is any instance. */
export const CHOICE_SCHEMAS: Record<ChoiceKind, z.ZodType> = {
  settings: z.record(z.string(), z.unknown()),
  reduced: z.boolean(),
  reductions: z.array(
    z.object({
      rule: z.string(),
      cover: indices,
      excluded: indices,
      links,
    }),
  ),
  parts: z.array(
    z.object({
      vertices: indices,
      graph: z.union([
        z.looseObject({ labels, neighbours: z.array(indices), weights: numbers, loops: indices }),
        z.looseObject({ labels, loops: z.undefined().optional() }),
      ]),
      interior: index.optional(),
      order: indices.optional(),
    }),
  ),
  cones: z.array(
    z.object({ circuit: circuitSchema, variables: positiveCount, shots: positiveCount.optional() }),
  ),
  evaluations: z.array(numbers),
  energies: numbers,
  angles: numbers,
  seed: z.number(),
  decision: z.object({
    rule: z.string(),
    entry: indices,
    index,
    cover: indices,
    excluded: indices,
    links: links.optional(),
  }),
  elimination: z.object({ bits: indices, positive: z.boolean() }),
  trial: z.union([z.object({ open: indices, pivot: index, joins: z.boolean() }), z.object({ keeps: index })]),
};

export const assessmentSchema = z.looseObject({
  refusal: z.string().optional(),
  // JSON writes an infinite number as null.
  work: z.preprocess((work) => (work === null ? Number.MAX_VALUE : work), z.number().optional()),
  twoQubitGates: index.optional(),
  successProbability: z.number().optional(),
  signalKept: z.number().optional(),
  amplifiesNoise: z.boolean().optional(),
});

export const decisionSchema = z.object({ kind: z.string(), value: z.unknown() });
