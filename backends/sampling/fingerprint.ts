import { createHash } from "node:crypto";
import type { Experiment } from "../../src/backend.js";
import { type Circuit, identityOfOperations } from "../../src/circuit/circuit.js";

/** Run folders are matched by these hashes, so what goes into them is part of the folder's format. */
export function fingerprint(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 32);
}

const circuitKeys = new WeakMap<Circuit, string>();

export function circuitKey(circuit: Circuit): string {
  let key = circuitKeys.get(circuit);
  if (key === undefined) {
    const operations = identityOfOperations(circuit.operations);
    const { qubitCount, measurements, neverBothZero = [], physical = false } = circuit;
    key = fingerprint([qubitCount, operations, measurements, neverBothZero, physical]);
    circuitKeys.set(circuit, key);
  }
  return key;
}

/** An experiment as it was asked for, before any compiler or calibration had a say. */
export interface Ask extends Omit<Experiment, "name"> {
  readonly shots: number;
  readonly key: string;
}

/** Equal experiments of one call get different keys: whoever lists one twice wants it measured twice. */
export function keyExperiments(
  backend: string,
  experiments: readonly (Experiment & { shots: number })[],
  heedsGroups = false,
): Ask[] {
  const seen = new Map<string, number>();
  return experiments.map(({ name, circuit, values, observables, shots, seed, ...more }) => {
    const { groups, wantsWholeShots, noiseFactor, sharesChip } = more;
    const asked = { groups, wantsWholeShots, noiseFactor, sharesChip };
    // Added only where they apply, so that an experiment without them has the key it has in a version 1 folder.
    const extras: unknown[] = [];
    if (noiseFactor !== undefined) extras.push(noiseFactor);
    if (heedsGroups && groups) extras.push([groups, wantsWholeShots]);
    const identity = fingerprint(
      name === undefined ? [backend, circuitKey(circuit), values, shots, seed, ...extras] : [backend, name],
    );
    const repeat = seen.get(identity) ?? 0;
    seen.set(identity, repeat + 1);
    const key = repeat === 0 ? identity : `${identity}-${repeat}`;
    return { key, circuit, values, observables, shots, seed, ...asked };
  });
}
