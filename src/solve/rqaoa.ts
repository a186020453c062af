import { InputError } from "../errors.js";
import { buildAnsatz } from "../mixers/ansatz.js";
import type { Instance } from "../problems/problem.js";
import { deriveSeed } from "../random.js";
import { obstacleTo } from "./capacity.js";
import { correlationsOf, entryOf } from "./circuit-runner.js";
import { type Run, tooLargeForOneCircuit } from "./run.js";
import { SpinModel } from "./spin-model.js";
import { effectOf, mapMove } from "./steps.js";
import { roundedCorrelation, strongestCorrelation } from "./strongest-correlation.js";

/** Recursive QAOA (Bravyi et al.) on the cost with its penalties. Its answer may not be valid, and is left so. */
export async function rqaoa(instance: Instance, cutoff: number, run: Run): Promise<void> {
  const { labels } = instance;
  const cost = run.problem.cost(instance, false);
  if (cost.terms.some(({ bits }) => bits.length > 2)) {
    throw new InputError(
      `RQAOA needs a quadratic cost, and that of ${run.problem.name} has a higher order.`,
      {
        hint: "Use the algorithm qiro or qaoa.",
      },
    );
  }
  const model = new SpinModel(labels.length, cost);
  while (model.coupledSpins().length > cutoff) {
    const done = labels.length - model.spins.size;
    run.work.onProgress?.({ message: "Eliminating spins", done, total: labels.length });
    await eliminateOne(model, instance, run);
  }
  if (model.spins.size === 0) return;
  await run.record({
    step: { kind: "reduction", ...effectOf({ rule: "enumeration", ...model.lowestState() }, labels) },
  });
}

async function eliminateOne(model: SpinModel, whole: Instance, run: Run): Promise<void> {
  const spins = model.coupledSpins();
  const left = { labels: spins.map((spin) => whole.labels[spin]) };
  const cost = model.costOn(spins);
  const ansatz = buildAnsatz(left, cost, run.mixer, run.depth);
  const obstacle = await obstacleTo(ansatz.circuit, run.limits);
  if (obstacle) throw tooLargeForOneCircuit("RQAOA", obstacle, run, run.problem.start(whole));
  const pairs = cost.terms.map(({ bits }) => bits).filter((bits) => bits.length === 2);
  const observables = [...spins.map((_, bit) => [bit]), ...pairs];
  const circuit = { id: deriveSeed(run.seed, JSON.stringify(cost)), identity: spins, ansatz, observables };
  const [{ record, reading, outcome }] = await run.runner.measure([circuit]);
  const { entry, zeros, links } = strongestCorrelation.decide(left, correlationsOf(circuit, reading));
  const proposed = { bits: entry, positive: links?.[0].same ?? zeros !== undefined };
  const { bits, positive } = await run.choices.within(spins).keep("elimination", proposed);
  const move = mapMove(roundedCorrelation(bits, positive), (bit) => spins[bit]);
  model.apply(move);
  const evidence = {
    kind: "elimination",
    entry: entryOf(observables, reading, bits, left.labels),
    ...record,
  } as const;
  const reduced = { circuit: ansatz.circuit, labels: left.labels };
  await run.record({ step: { ...evidence, ...effectOf(move, whole.labels) }, outcome, reduced });
}
