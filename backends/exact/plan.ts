import type { AssessOptions } from "../../src/backend.js";
import type { ZProduct } from "../../src/circuit/observable.js";
import { TooLargeError, withoutHint } from "../../src/errors.js";
import type { WorkOptions } from "../../src/work.js";
import { ClosedForm } from "./closed-form.js";
import { type Component, productsByComponent, type Split } from "./components.js";
import { ConePlanner } from "./cones/evaluator.js";
import { planGates, planXMixer } from "./dense/plan.js";
import { gateSteps } from "./gate-steps.js";
import { xMixerLayers } from "./layers.js";
import { planReachable } from "./reachable/plan.js";
import { bitFlipStructure } from "./reachable/structure.js";
import { type Evaluator, type Limits, Obstacle, type Simulator } from "./simulator.js";
import { planSparse } from "./sparse/simulator.js";

/** Up to here a dense state is so quick that looking for a sparse one does not pay. */
const ALWAYS_DENSE_QUBITS = 16;

/** A sparse state is the quicker one while it has at most this share of the amplitudes. */
const SPARSE_SHARE = 2 ** -7;

/** About the least that planning one light cone takes. A state that takes less for each product is used at once. */
const CONE_WORK = 1e5;
/** So is one that takes less than this, about a millisecond: the planner's code would not even be warm by then. */
const QUICK_STATE_WORK = 1e6;

/** About how often a landscape is evaluated, which is what its planning is spread over. */
export const TRAINING_EVALUATIONS = 50;

/** The two kinds of method that a plan weighs against each other. */
export interface Methods {
  state(component: Component, limits: Limits, options: WorkOptions): Promise<Simulator | Obstacle>;
  cones(component: Component): ConePlanner;
}

const COHERENT: Methods = { state: chooseState, cones: (component) => new ConePlanner(component) };

/** Chooses a method for each component of a circuit, from its structure alone, and remembers the choice. */
export class Plan {
  private readonly closedForms: (ClosedForm | undefined)[];
  private readonly states: (Simulator | Obstacle)[] = [];
  private readonly cones: ConePlanner[] = [];
  private heldBytes = 0;

  constructor(
    readonly split: Split,
    private readonly limits: Omit<Limits, "maxWork">,
    private readonly methods = COHERENT,
  ) {
    this.closedForms = split.components.map((component) => {
      const layers = xMixerLayers(component);
      return layers && ClosedForm.of(layers, component.qubitCount);
    });
  }

  /** The total work, or a lower bound where counting stopped; with the first refusal, if there is one. */
  async assess(
    products: () => readonly ZProduct[],
    options: AssessOptions,
  ): Promise<{ work: number; refusal?: TooLargeError }> {
    const { maxWork = Infinity, shots, lightCones = true } = options;
    let work = 0;
    let shares: ReturnType<typeof productsByComponent> | undefined;
    const productsOf = (index: number): ZProduct[] => {
      shares ??= productsByComponent(this.split, products());
      return shares[index].products;
    };
    for (const index of this.split.components.keys()) {
      const left = maxWork - work;
      const choice =
        (shots === undefined && this.closedForms[index]) ||
        (shots === undefined && lightCones
          ? await this.quickest(index, productsOf(index), left, TRAINING_EVALUATIONS, options)
          : await this.state(index, left, options));
      work += choice.work;
      if (choice instanceof Obstacle) return { work, refusal: choice.refusal };
      if (work > maxWork) break;
    }
    return { work };
  }

  /** Whether a state has been found to fit for every component. */
  get holdsStates(): boolean {
    return this.split.components.every(
      (_, index) => this.states[index] && !(this.states[index] instanceof Obstacle),
    );
  }

  /** What holds the component's state, and so can do anything. */
  async simulator(index: number, options: WorkOptions): Promise<Simulator> {
    return orRefuse(await this.state(index, Infinity, options));
  }

  /** The quickest way to exact expectations of these products of qubits, for so many sets of angles. */
  async evaluator(
    index: number,
    products: readonly ZProduct[],
    evaluations: number,
    options: WorkOptions,
  ): Promise<Evaluator> {
    const closedForm = this.closedForms[index];
    if (closedForm && products.every(({ length }) => length <= 2)) return closedForm;
    return orRefuse(await this.quickest(index, products, Infinity, evaluations, options));
  }

  private async quickest(
    index: number,
    products: readonly ZProduct[],
    maxWork: number,
    evaluations: number,
    options: WorkOptions,
  ): Promise<Evaluator | Obstacle> {
    const leastForCones = CONE_WORK * products.length;
    const first = await this.state(
      index,
      Math.min(maxWork, Math.max(leastForCones, QUICK_STATE_WORK)),
      options,
    );
    const toBeat = first instanceof Obstacle ? maxWork : Math.min(maxWork, first.work);
    if (!(first instanceof Obstacle) && first.work <= Math.max(leastForCones / evaluations, QUICK_STATE_WORK))
      return first;
    this.cones[index] ??= this.methods.cones(this.split.components[index]);
    const limits = { maxMemory: this.freeBytes, maxWork: toBeat, evaluations };
    const cones = await this.cones[index].plan(products, limits, options);
    const state = await this.state(index, cones instanceof Obstacle ? maxWork : cones.work, options);
    if (!(cones instanceof Obstacle))
      return state instanceof Obstacle || cones.work < state.work ? cones : state;
    if (!(state instanceof Obstacle && state.refusal)) return state;
    if (!cones.refusal) return cones;
    const { hint } = state.refusal;
    const causes = `${withoutHint(state.refusal)} ${cones.refusal.message}`;
    return new Obstacle(state.work, new TooLargeError(causes, { hint }));
  }

  private get freeBytes(): number {
    return this.limits.maxMemory - this.heldBytes;
  }

  private async state(index: number, maxWork: number, options: WorkOptions): Promise<Simulator | Obstacle> {
    const known = this.states[index];
    if (known && !(known instanceof Obstacle && !known.refusal && known.work <= maxWork)) return known;
    const limits = { threads: this.limits.threads, maxMemory: this.freeBytes, maxWork };
    const choice = await this.methods.state(this.split.components[index], limits, options);
    this.states[index] = choice;
    if (!(choice instanceof Obstacle)) this.heldBytes += choice.heldBytes;
    return choice;
  }
}

function orRefuse<Method>(choice: Method | Obstacle): Method {
  if (choice instanceof Obstacle) throw choice.refusal;
  return choice;
}

async function chooseState(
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
