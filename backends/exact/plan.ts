import type { AssessOptions } from "../../src/backend.js";
import type { TooLargeError } from "../../src/errors.js";
import type { WorkOptions } from "../../src/work.js";
import { ClosedForm } from "./closed-form.js";
import type { Component, Split } from "./components.js";
import { planGates, planXMixer } from "./dense/plan.js";
import { gateSteps } from "./gate-steps.js";
import { xMixerLayers } from "./layers.js";
import { planReachable } from "./reachable/plan.js";
import { bitFlipStructure } from "./reachable/structure.js";
import { type Limits, Obstacle, type Simulator } from "./simulator.js";
import { planSparse } from "./sparse/simulator.js";

/** Up to here a dense state is so quick that looking for a sparse one does not pay. */
const ALWAYS_DENSE_QUBITS = 16;

/** A sparse state is the quicker one while it has at most this share of the amplitudes. */
const SPARSE_SHARE = 2 ** -7;

/** Chooses a method for each component of a circuit, from its structure alone, and remembers the choice. */
export class Plan {
  private readonly closedForms: (ClosedForm | undefined)[];
  private readonly chosen: (Simulator | Obstacle)[] = [];
  private heldBytes = 0;

  constructor(
    readonly split: Split,
    private readonly limits: Omit<Limits, "maxWork">,
  ) {
    this.closedForms = split.components.map((component) => {
      const layers = xMixerLayers(component);
      return layers && ClosedForm.of(layers, component.qubitCount);
    });
  }

  /** The total work, or a lower bound where counting stopped; with the first refusal, if there is one. */
  async assess(options: AssessOptions): Promise<{ work: number; refusal?: TooLargeError }> {
    const { maxWork = Infinity, shots } = options;
    let work = 0;
    for (const [index, closedForm] of this.closedForms.entries()) {
      const choice =
        (shots === undefined && closedForm) || (await this.choose(index, maxWork - work, options));
      work += choice.work;
      if (choice instanceof Obstacle) return { work, refusal: choice.refusal };
      if (work > maxWork) break;
    }
    return { work };
  }

  /** What holds the component's state, and so can do anything. */
  async simulator(index: number, options: WorkOptions): Promise<Simulator> {
    const choice = await this.choose(index, Infinity, options);
    if (choice instanceof Obstacle) throw choice.refusal;
    return choice;
  }

  /** The quickest way to exact expectations of these products of qubits. */
  async evaluator(
    index: number,
    products: readonly (readonly number[])[],
    options: WorkOptions,
  ): Promise<Simulator | ClosedForm> {
    const closedForm = this.closedForms[index];
    return closedForm && products.every(({ length }) => length <= 2)
      ? closedForm
      : this.simulator(index, options);
  }

  private async choose(index: number, maxWork: number, options: WorkOptions): Promise<Simulator | Obstacle> {
    if (this.chosen[index]) return this.chosen[index];
    const limits = {
      threads: this.limits.threads,
      maxMemory: this.limits.maxMemory - this.heldBytes,
      maxWork,
    };
    const choice = await chooseMethod(this.split.components[index], limits, options);
    if (choice instanceof Obstacle) {
      if (choice.refusal) this.chosen[index] = choice;
    } else {
      this.chosen[index] = choice;
      this.heldBytes += choice.heldBytes;
    }
    return choice;
  }
}

async function chooseMethod(
  component: Component,
  limits: Limits,
  options: WorkOptions,
): Promise<Simulator | Obstacle> {
  const structure = bitFlipStructure(component);
  if (structure) return planReachable(structure, limits, options);
  const layers = xMixerLayers(component);
  if (layers) return planXMixer(component, layers, limits);
  const gates = gateSteps(component.operations);
  const dense = planGates(component, gates, limits);
  if (component.qubitCount <= ALWAYS_DENSE_QUBITS) return dense;
  const maxEntries = dense instanceof Obstacle ? Infinity : SPARSE_SHARE * 2 ** component.qubitCount;
  return (await planSparse(component, gates, maxEntries, limits, options)) ?? dense;
}
