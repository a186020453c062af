import { range, sum } from "../../src/arrays.js";
import { type Angle, evaluateAngle } from "../../src/circuit/angle.js";
import type { ZProduct } from "../../src/circuit/observable.js";
import { checkpoint, type WorkOptions } from "../../src/work.js";
import type { Layer } from "./layers.js";
import { addSlope, type Energy, type Evaluator, LONG_WORK, type Term, weightedSum } from "./simulator.js";

/** An expectation, and its slopes in the angles of the phase layer and of the mixer. */
type Sloped = [value: number, byPhase: number, byMixer: number];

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
export class ClosedForm implements Evaluator {
  readonly method = "closed form";
  readonly work: number;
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
    let [y, slope] = [field.sin, field.strength * field.cos];
    for (const { strength, cos, sin } of this.links[u]) {
      slope = slope * cos - y * (strength * sin);
      y *= cos;
    }
    return [this.sin * y, this.sin * slope, this.cos * y];
  }

  /** Four products over the neighbours, each with its slope. As objects they took twice as long, in garbage. */
  private pair(u: number, v: number): Sloped {
    let yz = 1;
    let yzSlope = 0;
    let zy = 1;
    let zySlope = 0;
    let apart = 1;
    let apartSlope = 0;
    let together = 1;
    let togetherSlope = 0;

    const [ofU, ofV] = [this.neighbours[u], this.neighbours[v]];
    const [linksOfU, linksOfV] = [this.links[u], this.links[v]];
    let direct = NO_COUPLING;
    // The fields act as couplings to one more neighbour, which comes first.
    let [a, b] = [this.fields[u], this.fields[v]];
    for (let i = 0, j = 0, w = -1; ; ) {
      if (w === v) direct = a;
      else if (w !== u) {
        yzSlope = yzSlope * a.cos - yz * (a.strength * a.sin);
        yz *= a.cos;
        zySlope = zySlope * b.cos - zy * (b.strength * b.sin);
        zy *= b.cos;
        const cosines = a.cos * b.cos;
        const sines = a.sin * b.sin;
        apartSlope =
          apartSlope * (cosines + sines) +
          apart * ((b.strength - a.strength) * (a.sin * b.cos - a.cos * b.sin));
        apart *= cosines + sines;
        togetherSlope =
          togetherSlope * (cosines - sines) -
          together * ((a.strength + b.strength) * (a.sin * b.cos + a.cos * b.sin));
        together *= cosines - sines;
      }
      if (i === ofU.length && j === ofV.length) break;
      w = j === ofV.length || (i < ofU.length && ofU[i] < ofV[j]) ? ofU[i] : ofV[j];
      a = i < ofU.length && ofU[i] === w ? linksOfU[i++] : NO_COUPLING;
      b = j < ofV.length && ofV[j] === w ? linksOfV[j++] : NO_COUPLING;
    }
    const mixed = (yz + zy) * direct.sin;
    const mixedSlope = (yzSlope + zySlope) * direct.sin + (yz + zy) * (direct.strength * direct.cos);
    const yy = (apart - together) / 2;
    const { cos, sin } = this;
    return [
      cos * sin * mixed + sin * sin * yy,
      cos * sin * mixedSlope + (sin * sin * (apartSlope - togetherSlope)) / 2,
      (cos * cos - sin * sin) * mixed + 2 * sin * cos * yy,
    ];
  }
}
