import { range, sum } from "../../src/arrays.js";
import { type Angle, evaluateAngle } from "../../src/circuit/angle.js";
import type { ZProduct } from "../../src/circuit/observable.js";
import { checkpoint, type WorkOptions } from "../../src/work.js";
import type { Layer } from "./layers.js";
import { addSlope, type Energy, LONG_WORK, type Term, weightedSum } from "./simulator.js";

/** An expectation, and its slopes in the angles of the phase layer and of the mixer. */
type Sloped = [value: number, byPhase: number, byMixer: number];

/** A running product and its derivative. */
class Product {
  constructor(
    public value: number,
    public slope: number,
  ) {}

  times(value: number, slope: number): void {
    this.slope = this.slope * value + this.value * slope;
    this.value *= value;
  }
}

/** A coefficient of the cost, with the cosine and sine of the phase that it gives at the present angle. */
class Coupling {
  strength = 0;
  cos = 1;
  sin = 0;
}

const NO_COUPLING = new Coupling();

/**
 * ⟨Z⟩ and ⟨ZZ⟩ after one phase layer and one X mixer. The mixer takes Z to Z cos θ + Y sin θ, and before it every
 * product of Y and Z is a product of cosines over the neighbours.
 */
export class ClosedForm {
  readonly method = "closed form";
  readonly work: number;
  readonly heldBytes = 0;
  private readonly fields: Coupling[];
  private readonly couplings: Coupling[] = [];
  /** For each qubit, its neighbours in ascending order, and its coupling to each. */
  private readonly neighbours: number[][];
  private readonly links: Coupling[][];
  private cos = 1;
  private sin = 0;

  static of(layers: readonly Layer[], qubitCount: number): ClosedForm | undefined {
    const [phase, mixer] = layers;
    if (layers.length !== 2 || phase.kind !== "phase") return undefined;
    return new ClosedForm(qubitCount, phase.terms, phase.angle, mixer.angle);
  }

  private constructor(
    qubitCount: number,
    terms: readonly Term[],
    private readonly phaseAngle: Angle,
    private readonly mixerAngle: Angle,
  ) {
    this.fields = range(qubitCount).map(() => new Coupling());
    const adjacent = this.fields.map(() => new Map<number, Coupling>());
    for (const { bits, coefficient } of terms) {
      const [u, v] = bits;
      let coupling = bits.length === 1 ? this.fields[u] : adjacent[u].get(v);
      if (!coupling) {
        coupling = new Coupling();
        adjacent[u].set(v, coupling);
        adjacent[v].set(u, coupling);
        this.couplings.push(coupling);
      }
      coupling.strength += coefficient;
    }
    this.neighbours = adjacent.map((map) => [...map.keys()].sort((a, b) => a - b));
    this.links = this.neighbours.map((list, u) => list.map((v) => adjacent[u].get(v) as Coupling));
    this.work = sum(this.neighbours.map(({ length }) => 50 + 30 * length + 4 * length ** 2));
  }

  async expectations(
    values: readonly number[],
    products: readonly ZProduct[],
    options: WorkOptions,
  ): Promise<number[]> {
    return (await this.evaluate(values, products, options)).map(([value]) => value);
  }

  energy(terms: readonly Term[]): Omit<Energy, "sampled"> {
    const products = terms.map(({ bits }) => bits);
    return {
      value: async (values, options) =>
        weightedSum(terms, await this.expectations(values, products, options)),
      withGradient: async (values, gradient, options) => {
        const results = await this.evaluate(values, products, options);
        const [value, byPhase, byMixer] = range(3).map((part) =>
          weightedSum(
            terms,
            results.map((result) => result[part]),
          ),
        );
        addSlope(gradient, this.phaseAngle, byPhase);
        addSlope(gradient, this.mixerAngle, byMixer);
        return value;
      },
    };
  }

  private async evaluate(
    values: readonly number[],
    products: readonly ZProduct[],
    options: WorkOptions,
  ): Promise<Sloped[]> {
    this.bind(values);
    const results: Sloped[] = [];
    for (const bits of products) {
      results.push(bits.length === 1 ? this.single(bits[0]) : this.pair(bits[0], bits[1]));
      if (this.work > LONG_WORK && results.length % 256 === 0) {
        options.onProgress?.({
          message: "Evaluating correlations",
          done: results.length,
          total: products.length,
        });
        await checkpoint(options.signal);
      }
    }
    return results;
  }

  private bind(values: readonly number[]): void {
    const phase = evaluateAngle(this.phaseAngle, values);
    let previous = NO_COUPLING;
    for (const list of [this.fields, this.couplings]) {
      for (const coupling of list) {
        const repeated = coupling.strength === previous.strength;
        coupling.cos = repeated ? previous.cos : Math.cos(phase * coupling.strength);
        coupling.sin = repeated ? previous.sin : Math.sin(phase * coupling.strength);
        previous = coupling;
      }
    }
    const mixer = evaluateAngle(this.mixerAngle, values);
    this.cos = Math.cos(mixer);
    this.sin = Math.sin(mixer);
  }

  private single(u: number): Sloped {
    const field = this.fields[u];
    const y = new Product(field.sin, field.strength * field.cos);
    for (const link of this.links[u]) timesCosine(y, link);
    return [this.sin * y.value, this.sin * y.slope, this.cos * y.value];
  }

  private pair(u: number, v: number): Sloped {
    const [yz, zy, apart, together] = [
      new Product(1, 0),
      new Product(1, 0),
      new Product(1, 0),
      new Product(1, 0),
    ];
    const include = (a: Coupling, b: Coupling): void => {
      timesCosine(yz, a);
      timesCosine(zy, b);
      const cosines = a.cos * b.cos;
      const sines = a.sin * b.sin;
      apart.times(cosines + sines, (b.strength - a.strength) * (a.sin * b.cos - a.cos * b.sin));
      together.times(cosines - sines, -(a.strength + b.strength) * (a.sin * b.cos + a.cos * b.sin));
    };
    include(this.fields[u], this.fields[v]);
    const [ofU, ofV] = [this.neighbours[u], this.neighbours[v]];
    let direct = NO_COUPLING;
    for (let i = 0, j = 0; i < ofU.length || j < ofV.length; ) {
      const w = j === ofV.length || (i < ofU.length && ofU[i] < ofV[j]) ? ofU[i] : ofV[j];
      const a = i < ofU.length && ofU[i] === w ? this.links[u][i++] : NO_COUPLING;
      const b = j < ofV.length && ofV[j] === w ? this.links[v][j++] : NO_COUPLING;
      if (w === v) direct = a;
      else if (w !== u) include(a, b);
    }
    const mixed = new Product(yz.value + zy.value, yz.slope + zy.slope);
    mixed.times(direct.sin, direct.strength * direct.cos);
    const yy = (apart.value - together.value) / 2;
    const { cos, sin } = this;
    return [
      cos * sin * mixed.value + sin * sin * yy,
      cos * sin * mixed.slope + (sin * sin * (apart.slope - together.slope)) / 2,
      (cos * cos - sin * sin) * mixed.value + 2 * sin * cos * yy,
    ];
  }
}

function timesCosine(product: Product, { strength, cos, sin }: Coupling): void {
  product.times(cos, -strength * sin);
}
