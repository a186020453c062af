import type { Backend, Experiment, Outcome } from "../../../src/backend.js";
import { type Circuit, checkParameterValues } from "../../../src/circuit/circuit.js";
import { Random } from "../../../src/random.js";
import type { WorkOptions } from "../../../src/work.js";
import { checkShots } from "../shots/check-shots.js";
import { chainOf } from "./chain.js";
import { walk } from "./walk.js";

type Exact = Backend & Required<Pick<Backend, "landscape">>;

const describeControl = (method: string): string => `${method} of a classical Markov chain (dephased)`;

/** Measures every qubit after each gate. `chains` gives exact values with `CHAIN_METHODS`, and sees only chains. */
export function dephasedBackend(chains: Exact): Exact {
  const known = new WeakMap<Circuit, Circuit>();
  const chainFor = (circuit: Circuit): Circuit => {
    const chain = known.get(circuit) ?? chainOf(circuit);
    known.set(circuit, chain);
    return chain;
  };
  const runOne = async (experiment: Experiment, options: WorkOptions): Promise<Outcome> => {
    const { values, shots, seed } = experiment;
    const circuit = chainFor(experiment.circuit);
    if (shots === undefined) {
      const [{ method, expectations }] = await chains.run([{ ...experiment, circuit }], options);
      return { method: describeControl(method), expectations };
    }
    checkParameterValues(circuit, values);
    checkShots(shots, seed);
    const counts = await walk(circuit, values, shots, new Random(seed), options);
    return { method: describeControl("random walks"), counts };
  };
  return {
    name: chains.name,
    async run(experiments, options = {}) {
      const outcomes: Outcome[] = [];
      for (const experiment of experiments) outcomes.push(await runOne(experiment, options));
      return outcomes;
    },
    async assess(circuit, options = {}) {
      const chain = chainFor(circuit);
      const { shots } = options;
      return shots === undefined
        ? await chains.assess(chain, options)
        : { work: shots * chain.operations.length };
    },
    landscape: async (circuit, observable, options) =>
      await chains.landscape(chainFor(circuit), observable, options),
  };
}
