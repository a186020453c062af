import { evaluateAngle } from "../../../src/circuit/angle.js";
import type { ZProduct } from "../../../src/circuit/observable.js";
import type { Random } from "../../../src/random.js";
import { checkpoint, type WorkOptions } from "../../../src/work.js";
import { chunksOf, fillByLevel, histogramOf, type SortedLevels, sortedLevels } from "../costs/histogram.js";
import { levelsOf } from "../levels.js";
import { drawStates, levelSampler } from "../shots/multinomial.js";
import {
  addSlope,
  type Cost,
  type Draws,
  type Energy,
  LONG_WORK,
  type Simulator,
  type Term,
} from "../simulator.js";
import type { Census } from "./census.js";
import { fillDiagonal, memberSum, setDiagonal, setProduct, signedSum, sumByVertex } from "./diagonal.js";
import { type Layout, layOut, layoutBytes, membersOf } from "./layout.js";
import type { BitFlipStructure, MixerStep, PhaseStep } from "./structure.js";

/** Bit-flip circuits, with one amplitude for each independent set. */
export class ReachableSimulator implements Simulator {
  readonly method: string = "reachable states";
  readonly heldBytes: number;
  private layout?: Layout;

  constructor(
    protected readonly structure: BitFlipStructure,
    private readonly census: Census,
    private readonly withAllPairs: boolean,
    readonly work: number,
  ) {
    this.heldBytes = layoutBytes(census, withAllPairs);
  }

  async expectations(
    values: readonly number[],
    products: readonly ZProduct[],
    options: WorkOptions,
  ): Promise<number[]> {
    const layout = await this.evolve(values, options);
    findProbabilities(layout);
    sumByVertex(layout);
    findProbabilities(layout);
    const results: number[] = [];
    for (const qubits of products) {
      const { sign, vertices, linear } = setProduct(this.structure, qubits);
      if (linear)
        results.push(sign * vertices.reduce((rest, vertex) => rest - 2 * layout.byVertex[vertex], 1));
      else {
        results.push(sign * signedSum(layout, vertices));
        await checkpoint(options.signal);
      }
    }
    return results;
  }

  async sample(
    values: readonly number[],
    shots: number,
    random: Random,
    options: WorkOptions,
  ): Promise<Draws> {
    const layout = await this.evolve(values, options);
    findProbabilities(layout);
    const qubitOf: number[] = [];
    for (const [qubit, vertex] of this.structure.vertexOf.entries()) if (vertex >= 0) qubitOf[vertex] = qubit;
    const read = (state: number, qubits: Uint8Array): void => {
      qubits.fill(1);
      for (const vertex of membersOf(layout, state)) qubits[qubitOf[vertex]] = 0;
    };
    return { ...drawStates(layout.reals, shots, random), read };
  }

  energy(terms: readonly Term[]): Energy {
    const diagonal = setDiagonal(this.structure, terms);
    let sampler: ReturnType<typeof levelSampler> | undefined;
    return {
      value: async (values, options) => {
        const layout = await this.evolve(values, options);
        findProbabilities(layout);
        let total = diagonal.constant;
        for (const { factor, vertices } of diagonal.others) total += factor * signedSum(layout, vertices);
        return total + memberSum(layout, diagonal.weights);
      },
      withGradient: async (values, gradient, options) => {
        const layout = await this.evolve(values, options);
        fillDiagonal(layout, diagonal);
        return this.retrace(layout, values, gradient, options);
      },
      sampled: async (values, shots, random, options) => {
        const layout = await this.evolve(values, options);
        if (!sampler) {
          fillDiagonal(layout, diagonal);
          sampler = levelSampler(levelsOf(layout.reals));
        }
        return sampler(layout.amplitudes, shots, random);
      },
    };
  }

  cost(terms: readonly Term[], tolerance: number): Cost {
    let table: SortedLevels | undefined;
    const measure = async (values: readonly number[], options: WorkOptions) => {
      const layout = await this.evolve(values, options);
      if (!table) {
        fillDiagonal(layout, setDiagonal(this.structure, terms));
        table = await sortedLevels(chunksOf(layout.reals), layout.states, tolerance, options);
      }
      return { layout, indices: table.indices, histogram: histogramOf(table, layout.amplitudes) };
    };
    return {
      histogram: async (values, options) => (await measure(values, options)).histogram,
      differentiate: async (values, weightsOf, gradient, options) => {
        const { layout, indices, histogram } = await measure(values, options);
        fillByLevel(layout.reals, indices, await weightsOf(histogram));
        await this.retrace(layout, values, gradient, options);
      },
    };
  }

  protected async evolve(values: readonly number[], options: WorkOptions): Promise<Layout> {
    const layout = await this.laidOut(options);
    const { steps } = this.structure;
    const { kernels, at, pairsAt, amplitudes } = layout;
    amplitudes.fill(0);
    amplitudes[0] = 1;
    for (const step of steps) {
      const angle = evaluateAngle(step.angle, values);
      if (step.kind === "phase") {
        turn(layout, step, angle, 0);
        continue;
      }
      const cos = Math.cos(angle / 2);
      const sin = Math.sin(angle / 2);
      for (const vertex of step.vertices) {
        kernels.rotatePairs(at.state, pairsAt[vertex], this.pairCount(step, vertex), cos, sin);
        if (this.work > LONG_WORK) await this.pause("Simulating", steps.indexOf(step), options);
      }
    }
    return layout;
  }

  /**
   * The adjoint method, for the diagonal in the reals, whose expectation it returns: takes both states back through
   * the circuit, reading each slope on the way.
   */
  protected async retrace(
    layout: Layout,
    values: readonly number[],
    gradient: number[],
    options: WorkOptions,
  ): Promise<number> {
    const { kernels, at, pairsAt, states } = layout;
    const energy = kernels.weigh(at.adjoint, at.state, at.scratch, states);
    for (const [done, step] of this.structure.steps.toReversed().entries()) {
      const angle = evaluateAngle(step.angle, values);
      if (step.kind === "phase") {
        kernels.imaginaryOverlaps(at.scratch, at.adjoint, at.state, states);
        addSlope(gradient, step.angle, 2 * memberSum(layout, step.weights));
        turn(layout, step, -angle, at.adjoint);
        continue;
      }
      const cos = Math.cos(angle / 2);
      const sin = Math.sin(angle / 2);
      let slope = 0;
      for (const vertex of step.vertices.toReversed()) {
        slope += kernels.unrotatePairs(
          at.adjoint,
          at.state,
          pairsAt[vertex],
          this.pairCount(step, vertex),
          cos,
          sin,
        );
        if (this.work > LONG_WORK) await this.pause("Taking the gradient", done, options);
      }
      addSlope(gradient, step.angle, slope);
    }
    return energy;
  }

  protected async laidOut(options: WorkOptions): Promise<Layout> {
    this.layout ??= await layOut(this.structure.neighbours, this.census, this.withAllPairs, options);
    return this.layout;
  }

  protected pairCount({ seen }: MixerStep, vertex: number): number {
    return vertex < seen ? this.census.holding[vertex] : this.census.blockSizes[vertex];
  }

  protected pause(message: string, done: number, { onProgress, signal }: WorkOptions): Promise<void> {
    onProgress?.({ message, done, total: this.structure.steps.length });
    return checkpoint(signal);
  }
}

function findProbabilities({ kernels, at, states }: Layout): void {
  kernels.probabilities(at.scratch, at.state, states);
}

function turn(
  { kernels, at, byVertex }: Layout,
  { weights }: PhaseStep,
  angle: number,
  adjoint: number,
): void {
  for (let vertex = 0; vertex < weights.length; vertex++) {
    const repeated = vertex > 0 && weights[vertex] === weights[vertex - 1];
    byVertex[2 * vertex] = repeated ? byVertex[2 * vertex - 2] : Math.cos(angle * weights[vertex]);
    byVertex[2 * vertex + 1] = repeated ? byVertex[2 * vertex - 1] : -Math.sin(angle * weights[vertex]);
  }
  kernels.turnMembers(adjoint, at.state, at.scratch, at.parents, at.blockEnds, weights.length, at.byVertex);
}
