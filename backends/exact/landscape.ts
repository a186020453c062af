import type { EnergyLandscape } from "../../src/backend.js";
import { type Circuit, checkParameterValues } from "../../src/circuit/circuit.js";
import type { Observable } from "../../src/circuit/observable.js";
import { InputError } from "../../src/errors.js";
import { Random } from "../../src/random.js";
import { checkpoint, type WorkOptions } from "../../src/work.js";
import { factorsOf, type Split } from "./components.js";
import { checkShare, cvarOf } from "./costs/cvar.js";
import { totalCost } from "./costs/total-cost.js";
import { exclusively } from "./exclusive.js";
import { type Plan, TRAINING_EVALUATIONS } from "./plan.js";
import { checkShots } from "./shots/check-shots.js";
import type { Energy, Shares, Term } from "./simulator.js";

/** Whether each term reads one component at most, as it must for a landscape. */
export function isSeparable(split: Split, { terms }: Observable): boolean {
  return terms.every(({ bits }) => bits.length === 1 || factorsOf(split, bits).length <= 1);
}

function sharesOf(split: Split, observable: Observable): Shares {
  let { constant } = observable;
  if (
    !Number.isFinite(constant) ||
    !observable.terms.every(({ coefficient }) => Number.isFinite(coefficient))
  ) {
    throw new InputError("The observable has a coefficient that is not a finite number.", {
      hint: "Check the vertex weights and the penalty.",
    });
  }
  const terms = split.components.map((): Term[] => []);
  for (const { bits, coefficient } of observable.terms) {
    const [factor] = factorsOf(split, bits);
    if (factor) terms[factor.component].push({ bits: factor.qubits, coefficient });
    else constant += coefficient;
  }
  return { constant, terms };
}

export async function landscapeOf(
  circuit: Circuit,
  plan: Plan,
  observable: Observable,
  options: WorkOptions,
): Promise<EnergyLandscape> {
  const shares = sharesOf(plan.split, observable);
  const mean = once(() => meanOf(plan, shares, options));
  const cost = once(() => totalCost(plan, shares, options));
  // A refusal must come now. Where there can be none, a caller who wants no mean is spared the planning of light cones.
  if (!plan.holdsStates) await mean();
  const inTurn = <T>(values: readonly number[], task: () => Promise<T>): Promise<T> =>
    exclusively(options.signal, () => {
      checkParameterValues(circuit, values);
      return task();
    });
  const landscapeFor = (energyOf: () => Promise<Energy>): EnergyLandscape => ({
    energy: (values) => inTurn(values, async () => (await energyOf()).value(values, options)),
    async energyAndGradient(values) {
      const gradient = values.map(() => 0);
      const energy = await inTurn(values, async () =>
        (await energyOf()).withGradient(values, gradient, options),
      );
      return { energy, gradient };
    },
    async sampledEnergy(values, shots, seed) {
      checkShots(shots, seed);
      return await inTurn(values, async () =>
        (await energyOf()).sampled(values, shots, new Random(seed), options),
      );
    },
    distribution: (values, maxLevels) =>
      inTurn(values, async () => {
        const { levels, probabilities } = await (await cost()).histogram(values, { ...options, maxLevels });
        return { costs: Array.from(levels), probabilities: Array.from(probabilities) };
      }),
    cvar(alpha) {
      checkShare(alpha);
      return landscapeFor(alpha === 1 ? mean : async () => cvarOf(await cost(), alpha));
    },
  });
  return landscapeFor(mean);
}

function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

async function meanOf(plan: Plan, { constant, terms }: Shares, options: WorkOptions): Promise<Energy> {
  const { signal } = options;
  const exact: Omit<Energy, "sampled">[] = [];
  for (const [index, share] of terms.entries()) {
    const evaluator = await plan.evaluator(
      index,
      share.map(({ bits }) => bits),
      TRAINING_EVALUATIONS,
      options,
    );
    exact.push(evaluator.energy(share));
  }
  // Shots need a state, which the closed form and light cones do without: so they are planned, or refused, when first asked for.
  const sampled: Energy[] = [];
  const samplerOf = async (index: number): Promise<Energy> => {
    sampled[index] = (await plan.simulator(index, options)).energy(terms[index]);
    return sampled[index];
  };
  const total = async (share: (index: number) => Promise<number>): Promise<number> => {
    let energy = constant;
    for (let index = 0; index < terms.length; index++) {
      await checkpoint(signal);
      if (terms[index].length > 0) energy += await share(index);
    }
    return energy;
  };
  return {
    value: (values) => total((index) => exact[index].value(values, options)),
    withGradient: (values, gradient) =>
      total((index) => exact[index].withGradient(values, gradient, options)),
    sampled(values, shots, random) {
      const draw = (energy: Energy): Promise<number> => energy.sampled(values, shots, random, options);
      return total((index) => (sampled[index] ? draw(sampled[index]) : samplerOf(index).then(draw)));
    },
  };
}
