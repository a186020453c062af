import { cvarOfCounts } from "../analysis/cvar.js";
import { postselected } from "../analysis/mitigation.js";
import { energyOf, runAndRead } from "../analysis/reading.js";
import { DEFAULT_SHOTS } from "../backend.js";
import { promisedBitPairs } from "../circuit/observable.js";
import { QiroError } from "../errors.js";
import type { Ansatz } from "../mixers/ansatz.js";
import { checkpoint, type WorkOptions } from "../work.js";
import type { Values } from "./schedules.js";
import { descendWithoutGradients, firstStarts, lowestFrom, type Search } from "./search.js";
import type { BackendSource } from "./settings.js";
import type { Evaluation, StoredTraining } from "./stored-training.js";

/** The angles of lowest energy that the backend's runs lead to. */
export function trainOnBackend(stored: StoredTraining, search: Search, earlierEnd?: Values): Promise<Values> {
  const { space, settings } = search;
  const starts = firstStarts(search, earlierEnd);
  return stored.minimise(starts.length * settings.maxEvaluations, async (energies, evaluations, from) => {
    const { point } = await (from
      ? descendWithoutGradients(search, energies, space.pointOf(from), evaluations)
      : lowestFrom(starts, (start) => descendWithoutGradients(search, energies, start), search));
    return space.finalAngles(point);
  });
}

export async function measureEnergies(
  ansatz: Ansatz,
  batch: readonly Evaluation[],
  { backend, shots, mitigate }: BackendSource,
  work: WorkOptions,
): Promise<number[]> {
  await checkpoint(work.signal);
  const observables = ansatz.cost.terms.map(({ bits }) => bits);
  const experiments = batch.map((evaluation) => ({
    circuit: ansatz.circuit,
    observables,
    shots,
    ...evaluation,
  }));
  const results = await runAndRead(backend, experiments, mitigate, work);
  return results.map(({ reading }) => energyOf(ansatz, observables, reading.values));
}

/** CVaR ranks single shots, so of the mitigations only post-selection applies. */
export async function measureCvars(
  ansatz: Ansatz,
  batch: readonly Evaluation[],
  { backend, shots = DEFAULT_SHOTS, mitigate }: BackendSource,
  alpha: number,
  work: WorkOptions,
): Promise<number[]> {
  await checkpoint(work.signal);
  if (mitigate.some((name) => name !== "postselect"))
    work.onWarning?.(
      "Training on CVaR uses no readout correction or extrapolation: they give only mean values.",
    );
  const { circuit } = ansatz;
  const promises = mitigate.includes("postselect") ? promisedBitPairs(circuit) : [];
  const outcomes = await backend.run(
    batch.map((evaluation) => ({ circuit, observables: [], shots, ...evaluation })),
    work,
  );
  return batch.map((_, i) => {
    const counts = outcomes[i]?.counts;
    if (counts) return cvarOfCounts(postselected(counts, promises), ansatz.cost, alpha);
    throw new QiroError(`The backend ${backend.name} gave no counts, although shots were asked for.`, {
      hint: "Training on CVaR needs them.",
    });
  });
}
