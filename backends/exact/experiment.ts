import type { Experiment, Outcome } from "../../src/backend.js";
import { Random } from "../../src/random.js";
import { checkpoint, type WorkOptions } from "../../src/work.js";
import { productsByComponent } from "./components.js";
import type { Plan } from "./plan.js";
import { Tally } from "./shots/tally.js";

/** Components are independent, so a product's expectation is the product of theirs. */
export async function exactOutcome(
  plan: Plan,
  { values, observables }: Experiment,
  options: WorkOptions,
): Promise<Outcome> {
  const asked = productsByComponent(plan.split, observables);
  const evaluators = [];
  for (const [index, { products }] of asked.entries())
    evaluators.push(await plan.evaluator(index, products, 1, options));
  const expectations = observables.map(() => 1);
  for (const [index, { products, owners }] of asked.entries()) {
    if (products.length === 0) continue;
    const factors = await evaluators[index].expectations(values, products, options);
    for (const [i, owner] of owners.entries()) expectations[owner] *= factors[i];
    await checkpoint(options.signal);
  }
  return { method: describeMethods(evaluators), expectations };
}

export async function sampledOutcome(
  plan: Plan,
  { values, seed }: Experiment,
  shots: number,
  options: WorkOptions,
): Promise<Outcome> {
  const { components, readings } = plan.split;
  const reads = components.map((): [bit: number, qubit: number][] => []);
  for (const [bit, reading] of readings.entries())
    if (reading) reads[reading.component].push([bit, reading.qubit]);
  const simulators = [];
  for (const index of components.keys()) simulators.push(await plan.simulator(index, options));
  const random = new Random(seed);
  const tally = new Tally(readings.length, shots, random);
  for (const [index, simulator] of simulators.entries()) {
    const draws = await simulator.sample(values, shots, random, options);
    await tally.add(draws, components[index].qubitCount, reads[index], options.signal);
    await checkpoint(options.signal);
  }
  return { method: describeMethods(simulators), counts: tally.counts() };
}

function describeMethods(used: readonly { readonly method: string }[]): string {
  return [...new Set(used.map(({ method }) => method))].sort().join(" and ") || "nothing to simulate";
}
