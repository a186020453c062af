import { postselected } from "../analysis/mitigation.js";
import { bitOf, promisedBitPairs } from "../circuit/observable.js";
import { QiroError } from "../errors.js";
import type { Instance } from "../problems/problem.js";
import { obstacleTo } from "./capacity.js";
import { wholeCircuitOf } from "./circuits.js";
import { type Run, tooLargeForOneCircuit } from "./run.js";

/** Answers with the most frequent bitstring, the smallest among equals. It may not be valid, and is left so. */
export async function qaoa(instance: Instance, shots: number, run: Run): Promise<void> {
  const { labels } = instance;
  if (labels.length === 0) return;
  const circuit = wholeCircuitOf(instance, run, false);
  const obstacle = await obstacleTo(circuit.ansatz.circuit, {
    ...run.limits,
    shots,
    needsWholeShots: true,
  });
  if (obstacle) throw tooLargeForOneCircuit("QAOA", obstacle, run, run.problem.start(instance));
  const [{ record, reading, outcome }] = await run.runner.measure([circuit], { wholeShots: shots });
  const counts = outcome?.counts;
  if (!counts) {
    throw new QiroError(
      `The backend ${run.limits.backend.name} gave no counts, although shots were asked for.`,
      {
        hint: "QAOA needs them; QIRO does not.",
      },
    );
  }
  const promises = reading.mitigation?.includes("postselect") ? promisedBitPairs(circuit.ansatz.circuit) : [];
  const winner = Object.keys(postselected(counts, promises)).reduce((a, b) =>
    counts[b] > counts[a] || (counts[b] === counts[a] && b < a) ? b : a,
  );
  const [zeros, ones] = [0, 1].map((bit) => labels.filter((_, v) => bitOf(winner, v) === bit));
  const step = {
    kind: "sample",
    rule: "most-frequent",
    count: counts[winner],
    ones,
    zeros,
    ...record,
  } as const;
  await run.record({ step, instance, outcome });
}
