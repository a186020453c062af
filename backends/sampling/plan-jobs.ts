import { randomUUID } from "node:crypto";
import { range, sum } from "../../src/arrays.js";
import type { Circuit } from "../../src/circuit/circuit.js";
import { InputError } from "../../src/errors.js";
import { deriveSeed } from "../../src/random.js";
import type { Ask } from "./fingerprint.js";
import type { JobCircuit } from "./journal/format.js";
import type { Device, JobRequest } from "./provider.js";

/** An experiment, ready for the device. */
export interface Prepared {
  readonly ask: Ask;
  readonly circuit: Circuit;
  readonly summary: JobCircuit;
  /** How long one shot's gates take, as far as the calibration tells. */
  readonly seconds: number;
}

/** The shots that an experiment still lacks, and how many pieces of it exist. */
export interface Need {
  readonly prepared: Prepared;
  readonly shots: number;
  readonly earlierPieces: number;
}

export interface Batch {
  readonly shots: number;
  readonly parts: readonly Prepared[];
  readonly estimatedSeconds?: number;
}

export interface PlannedJob extends Batch {
  readonly backend: string;
  readonly scope?: string;
  readonly remote: boolean;
  readonly device: Device;
}

/** The plan as a provider gets it, under a new token. */
export function requestFor({ device, shots, parts, estimatedSeconds }: PlannedJob): JobRequest {
  return {
    token: `qiro-${randomUUID().replaceAll("-", "")}`,
    createdAt: new Date().toISOString(),
    device,
    circuits: parts.map(({ circuit }) => circuit),
    shots,
    seeds: parts.map(({ summary }) => summary.seed),
    estimatedSeconds,
  };
}

/** Pieces as equal as can be, so that none falls under the device's minimum and they can share jobs. */
function splitShots(shots: number, { name, limits = {} }: Device): number[] {
  const { minShots = 1, maxShots = Infinity, shotsPerJob = Infinity } = limits;
  const pieces = Math.max(1, Math.ceil(shots / Math.min(maxShots, shotsPerJob)));
  const smallest = Math.floor(shots / pieces);
  if (smallest < minShots) {
    throw new InputError(`${name} takes at least ${minShots} shots a circuit, but would get ${smallest}.`, {
      hint: `Ask for ${minShots * pieces} shots or more.`,
    });
  }
  return range(pieces).map((piece) => smallest + (piece < shots % pieces ? 1 : 0));
}

/** Packs the needs into as few jobs as the device's limits allow. All circuits of a job take the same shots. */
export function planBatches(needs: readonly Need[], device: Device): Batch[] {
  const { circuitsPerJob = Infinity, shotsPerJob = Infinity, gatesPerJob = Infinity } = device.limits ?? {};
  const batches: { shots: number; gates: number; parts: Prepared[] }[] = [];
  const filling = new Map<number, (typeof batches)[number]>();
  for (const { prepared, shots: lacking, earlierPieces } of needs) {
    const { summary } = prepared;
    for (const [i, shots] of splitShots(lacking, device).entries()) {
      let batch = filling.get(shots);
      const room = Math.min(circuitsPerJob, Math.floor(shotsPerJob / shots));
      if (!batch || batch.parts.length >= room || batch.gates + summary.gates > gatesPerJob) {
        batch = { shots, gates: 0, parts: [] };
        batches.push(batch);
        filling.set(shots, batch);
      }
      const piece = earlierPieces + i;
      const seed = piece === 0 ? summary.seed : deriveSeed(summary.seed, "piece", piece);
      batch.parts.push({ ...prepared, summary: { ...summary, seed } });
      batch.gates += summary.gates;
    }
  }
  const { overhead } = device;
  return batches.map(({ shots, parts }) => ({
    shots,
    parts,
    estimatedSeconds:
      overhead &&
      overhead.secondsPerJob + shots * sum(parts.map((part) => overhead.secondsPerShot + part.seconds)),
  }));
}
