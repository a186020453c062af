import { largest } from "../../../src/arrays.js";
import { productKey, type ZProduct } from "../../../src/circuit/observable.js";
import { recoverRzz } from "../../../src/compiler/passes/recover-rzz.js";
import type { CanonicalCircuit } from "../../../src/cones/canonical.js";
import { LightCones } from "../../../src/cones/light-cones.js";
import { TooLargeError } from "../../../src/errors.js";
import { checkpoint, type WorkOptions } from "../../../src/work.js";
import type { Component } from "../components.js";
import { MAX_REGION_BYTES } from "../kernels.js";
import {
  describeBytes,
  type Energy,
  type Evaluator,
  gradientTooLarge,
  LONG_WORK,
  Obstacle,
  type Term,
} from "../simulator.js";
import { BYTES_PER_ENTRY, Contraction, type Table } from "./contraction.js";
import { eliminationOrder } from "./elimination-order.js";
import { networkOf } from "./network.js";
import { bytesFor, Tables } from "./tables.js";

/** Times in nanoseconds. The first two are paid at every evaluation, and the others once, for each gate of a cone. */
const WORK = { multiplication: 2, product: 20, finding: 1000, planning: 10_000 };

/** Cones share a contraction until its tables have this many entries. Only one contraction is in memory at a time. */
const SHARED_ENTRIES = 2 ** 20;
/** The order of a larger network would take seconds to find. */
const MAX_CONE_GATES = 10_000;

/** Where a product's expectation is found. */
interface Result {
  readonly contraction: Contraction;
  readonly table: Table;
}

interface ConeLimits {
  readonly maxMemory: number;
  /** Planning stops once one evaluation, with its share of the planning, would take more than this. */
  readonly maxWork: number;
  readonly evaluations: number;
}

/** Plans the light cones of one component. Equal cones are planned, and later contracted, once. */
export class ConePlanner {
  private readonly cones: LightCones;
  private readonly byProduct = new Map<number | string, Result>();
  private readonly byCone = new Map<CanonicalCircuit, Result>();
  private open = new Contraction();

  constructor(
    private readonly component: Component,
    private readonly dephased = false,
  ) {
    const { operations } = component;
    // A `cx` seems to turn its target, so a written-out `rzz` would draw a whole layer into each cone.
    const isPlain = operations.every(({ controls }) => controls.length === 0);
    this.cones = new LightCones(isPlain ? recoverRzz(operations) : operations);
  }

  /** Takes no memory for tables. The evaluator answers for these products only. */
  async plan(
    products: readonly ZProduct[],
    limits: ConeLimits,
    options: WorkOptions,
  ): Promise<Evaluator | Obstacle> {
    const { maxWork, evaluations } = limits;
    const maxBytes = Math.min(limits.maxMemory, MAX_REGION_BYTES);
    const maxWidth = Math.floor(Math.log2(maxBytes / BYTES_PER_ENTRY));
    const used = new Map<Contraction, number>();
    let [work, planning] = [0, 0];
    for (const [done, qubits] of products.entries()) {
      let result = this.byProduct.get(this.keyOf(qubits));
      if (!result) {
        const cone = this.cones.of(qubits, MAX_CONE_GATES)?.circuit;
        if (!cone) return tooWide(`has more than ${MAX_CONE_GATES.toLocaleString("en-US")} gates`);
        result = this.byCone.get(cone);
        planning += cone.gateCount * (result ? WORK.finding : WORK.planning);
        if (work + planning / evaluations > maxWork) return new Obstacle(work + planning / evaluations);
        if (!result) {
          const network = networkOf(cone.operations(), cone.qubitCount, qubits.length, this.dephased);
          const order = eliminationOrder(network, maxWidth);
          if (this.open.size > SHARED_ENTRIES) this.open = new Contraction();
          result = order && { contraction: this.open, table: this.open.add(network, order) };
          if (!result || bytesFor(this.open, false) > maxBytes) {
            this.open = new Contraction();
            return tooWide(`holds ${cone.qubitCount} qubits and needs more than ${describeBytes(maxBytes)}`);
          }
          this.byCone.set(cone, result);
        }
        this.byProduct.set(this.keyOf(qubits), result);
        if (planning > LONG_WORK)
          options.onProgress?.({ message: "Finding light cones", done, total: products.length });
        await checkpoint(options.signal);
      }
      const { contraction } = result;
      work += workOf(contraction) - (used.get(contraction) ?? 0);
      used.set(contraction, workOf(contraction));
      if (work > maxWork) return new Obstacle(work);
    }
    return new ConeEvaluator((qubits) => this.byProduct.get(this.keyOf(qubits)) as Result, work, maxBytes);
  }

  private keyOf(qubits: ZProduct): number | string {
    return productKey(qubits, this.component.qubitCount);
  }
}

const workOf = ({ multiplications, productCount }: Contraction): number =>
  WORK.multiplication * multiplications + WORK.product * productCount;

const tooWide = (reason: string): Obstacle =>
  new Obstacle(0, new TooLargeError(`The light cone of one correlation ${reason}.`));

class ConeEvaluator implements Evaluator {
  readonly method = "light cones";

  constructor(
    private readonly resultOf: (qubits: ZProduct) => Result,
    readonly work: number,
    private readonly maxBytes: number,
  ) {}

  async expectations(
    values: readonly number[],
    products: readonly ZProduct[],
    options: WorkOptions,
  ): Promise<number[]> {
    const wanted = new Map<Contraction, [k: number, table: Table][]>();
    for (const [k, qubits] of products.entries()) {
      const { contraction, table } = this.resultOf(qubits);
      if (!wanted.get(contraction)?.push([k, table])) wanted.set(contraction, [[k, table]]);
    }
    const expectations = products.map(() => 0);
    await this.contractEach(wanted, values, false, options, (tables, places) => {
      for (const [k, table] of places) expectations[k] = tables.valueOf(table);
    });
    return expectations;
  }

  energy(terms: readonly Term[]): Omit<Energy, "sampled"> {
    const wanted = new Map<Contraction, Map<Table, number>>();
    for (const { bits, coefficient } of terms) {
      const { contraction, table } = this.resultOf(bits);
      const weights = wanted.get(contraction) ?? new Map<Table, number>();
      wanted.set(contraction, weights.set(table, (weights.get(table) ?? 0) + coefficient));
    }
    const evaluate = async (
      values: readonly number[],
      options: WorkOptions,
      gradient?: number[],
    ): Promise<number> => {
      let energy = 0;
      await this.contractEach(wanted, values, gradient !== undefined, options, (tables, weights) => {
        for (const [table, weight] of weights) energy += weight * tables.valueOf(table);
        if (gradient) tables.differentiate(weights, gradient);
      });
      return energy;
    };
    return {
      value: evaluate,
      withGradient: (values, gradient, options) => evaluate(values, options, gradient),
    };
  }

  private async contractEach<Wanted>(
    wanted: ReadonlyMap<Contraction, Wanted>,
    values: readonly number[],
    withSlopes: boolean,
    { signal, onProgress }: WorkOptions,
    read: (tables: Tables, wanted: Wanted) => void,
  ): Promise<void> {
    const bytes = largest(Array.from(wanted.keys(), (contraction) => bytesFor(contraction, withSlopes)));
    if (bytes > this.maxBytes) throw gradientTooLarge(bytes, this.maxBytes);
    let done = 0;
    for (const [contraction, each] of wanted) {
      if (this.work > LONG_WORK)
        onProgress?.({ message: "Contracting light cones", done: done++, total: wanted.size });
      await checkpoint(signal);
      read(new Tables(contraction, values, bytes), each);
    }
  }
}
