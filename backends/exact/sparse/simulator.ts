import { range } from "../../../src/arrays.js";
import type { ZProduct } from "../../../src/circuit/observable.js";
import { TooLargeError } from "../../../src/errors.js";
import { Random } from "../../../src/random.js";
import { checkpoint, type WorkOptions } from "../../../src/work.js";
import type { Component } from "../components.js";
import { chunksOf, histogramOf, sortedLevels } from "../costs/histogram.js";
import { type GateStep, inverseOf, matrixOf, nudgedMatrices } from "../gate-steps.js";
import { drawStates, meanOfDraws } from "../shots/multinomial.js";
import {
  addSlope,
  type Cost,
  type Draws,
  type Energy,
  type Limits,
  LONG_WORK,
  Obstacle,
  type Simulator,
  type Term,
  weightedSum,
} from "../simulator.js";
import { SparseState } from "./state.js";

/** An entry of a hash table takes as long as this many amplitudes of a dense state. */
const WORK_PER_ENTRY = 32;
const MAX_BYTES = 2 ** 28;

/** The old state, room for four times as much in the new one, and its index. */
const bytesPerEntry = (qubitCount: number): number => 5 * (16 + 4 * Math.ceil(qubitCount / 32)) + 64;

/**
 * Only a run can tell whether paths cancel, so this tries one, at fixed angles that are special for no circuit.
 * It gives up, with undefined, at `maxEntries` or at the limit on memory.
 */
export async function planSparse(
  { qubitCount, parameterCount }: Component,
  gates: readonly GateStep[],
  maxEntries: number,
  limits: Limits,
  { signal }: WorkOptions,
): Promise<Simulator | Obstacle | undefined> {
  const random = new Random();
  const values = range(parameterCount).map(() => 0.5 + random.next());
  const room = Math.min(MAX_BYTES, limits.maxMemory) / bytesPerEntry(qubitCount);
  let state = SparseState.atZero(qubitCount);
  let work = 0;
  for (const gate of gates) {
    state = state.after(gate, matrixOf(gate, values));
    work += (WORK_PER_ENTRY + state.words) * state.size;
    if (state.size > Math.min(room, maxEntries)) return undefined;
    if (work > limits.maxWork) return new Obstacle(work);
    await checkpoint(signal);
  }
  return new SparseSimulator(qubitCount, gates, work, limits.maxMemory / bytesPerEntry(qubitCount) / 2);
}

/** Any circuit whose state stays small, however many qubits it has. */
class SparseSimulator implements Simulator {
  readonly method = "gate by gate, sparse";
  readonly heldBytes = 0;

  constructor(
    private readonly qubitCount: number,
    private readonly gates: readonly GateStep[],
    readonly work: number,
    private readonly maxEntries: number,
  ) {}

  async expectations(
    values: readonly number[],
    products: readonly ZProduct[],
    options: WorkOptions,
  ): Promise<number[]> {
    const state = await this.evolve(values, options);
    const chances = state.probabilities();
    const results: number[] = [];
    for (const product of products) {
      results.push(chances.reduce((total, chance, entry) => total + chance * state.sign(entry, product), 0));
      await checkpoint(options.signal);
    }
    return results;
  }

  async sample(
    values: readonly number[],
    shots: number,
    random: Random,
    options: WorkOptions,
  ): Promise<Draws> {
    const state = await this.evolve(values, options);
    const read = (entry: number, qubits: Uint8Array): void => {
      for (let qubit = 0; qubit < qubits.length; qubit++) qubits[qubit] = state.bit(entry, qubit);
    };
    return { ...drawStates(state.probabilities(), shots, random), read };
  }

  energy(terms: readonly Term[]): Energy {
    const products = terms.map(({ bits }) => bits);
    return {
      value: async (values, options) =>
        weightedSum(terms, await this.expectations(values, products, options)),
      withGradient: async (values, gradient, options) => {
        const final = await this.evolve(values, options);
        const diagonal = diagonalOf(final, terms);
        return this.retrace(final, (entry) => diagonal[entry], values, gradient, options);
      },
      sampled: async (values, shots, random, options) =>
        meanOfDraws(await this.sample(values, shots, random, options), this.qubitCount, terms),
    };
  }

  cost(terms: readonly Term[], tolerance: number): Cost {
    const measure = async (values: readonly number[], options: WorkOptions) => {
      const final = await this.evolve(values, options);
      const table = await sortedLevels(chunksOf(diagonalOf(final, terms)), final.size, tolerance, options);
      return { final, indices: table.indices, histogram: histogramOf(table, final.amplitudes) };
    };
    return {
      histogram: async (values, options) => (await measure(values, options)).histogram,
      differentiate: async (values, weightsOf, gradient, options) => {
        const { final, indices, histogram } = await measure(values, options);
        const weights = await weightsOf(histogram);
        await this.retrace(final, (entry) => weights[indices[entry]], values, gradient, options);
      },
    };
  }

  private async evolve(values: readonly number[], options: WorkOptions): Promise<SparseState> {
    let state = SparseState.atZero(this.qubitCount);
    for (const [done, gate] of this.gates.entries()) {
      state = state.after(gate, matrixOf(gate, values));
      await this.pause(state, done, options);
    }
    return state;
  }

  /** The adjoint method, for an observable with these values on the entries. Returns its expectation. */
  private async retrace(
    final: SparseState,
    diagonal: (entry: number) => number,
    values: readonly number[],
    gradient: number[],
    options: WorkOptions,
  ): Promise<number> {
    let adjoint = final.scaled(diagonal);
    let state = final;
    const energy = adjoint.dot(state);
    for (const [done, gate] of this.gates.toReversed().entries()) {
      const inverse = inverseOf(matrixOf(gate, values));
      state = state.after(gate, inverse);
      for (const { angle, matrix } of nudgedMatrices(gate, values)) {
        addSlope(gradient, angle, 2 * (adjoint.dot(state.after(gate, matrix)) - energy));
      }
      adjoint = adjoint.after(gate, inverse);
      await this.pause(adjoint, done, options);
    }
    return energy;
  }

  private pause({ size }: SparseState, done: number, { onProgress, signal }: WorkOptions): Promise<void> {
    if (size > this.maxEntries) {
      throw new TooLargeError(
        `The sparse state of ${this.qubitCount} qubits outgrew the memory limit, at ${size} amplitudes.`,
        {
          hint: "Use fewer qubits, or do without the gradient, whose second state can be far denser.",
        },
      );
    }
    if (this.work > LONG_WORK) onProgress?.({ message: "Simulating", done, total: this.gates.length });
    return checkpoint(signal);
  }
}

function diagonalOf(state: SparseState, terms: readonly Term[]): Float64Array {
  return new Float64Array(state.size).map((_, entry) =>
    weightedSum(
      terms,
      terms.map(({ bits }) => state.sign(entry, bits)),
    ),
  );
}
