import type { QubitPair } from "../../circuit/circuit.js";
import { type Observable, productKey, type ZProduct } from "../../circuit/observable.js";
import { type Cone, LightCones } from "../../cones/light-cones.js";
import { ansatzOperations } from "../../mixers/ansatz.js";
import type { Gate } from "../../mixers/mixer.js";
import type { Instance } from "../../problems/problem.js";
import { type CircuitFamily, observablesOf } from "../circuits.js";
import type { State } from "../state.js";
import type { ConeCatalogue, ConeCircuit } from "./catalogue.js";
import { changedBetween, signaturesOf } from "./changes.js";

/** The cone of one entry. Its variables have the numbers of the state. */
export interface EntryCone {
  readonly circuit: ConeCircuit;
  /** The variable on each qubit of the circuit. */
  readonly variables: readonly number[];
  /** The variables whose gates it depends on. */
  readonly reach: readonly number[];
}

/** What is left, with a cone for each of its entries. */
export interface ConeView {
  readonly instance: Instance;
  readonly cost: Observable;
  readonly observables: readonly ZProduct[];
  readonly cones: readonly EntryCone[];
}

/** Follows a descent, and finds again only the cones that a move has touched. It asks nothing of the problem or mixer. */
export class ConeTracker {
  private signatures?: readonly Int32Array[];
  /** By entry, with the step at which each was last known to be right. */
  private known = new Map<number | string, { cone: EntryCone; step: number }>();
  private step = 0;

  constructor(
    private readonly family: CircuitFamily,
    private readonly catalogue: ConeCatalogue,
  ) {}

  /** For a copy of the state. */
  copy(): ConeTracker {
    const known = new Map(Array.from(this.known, ([key, entry]) => [key, { ...entry }]));
    return Object.assign(new ConeTracker(this.family, this.catalogue), { ...this, known });
  }

  view(state: State): ConeView {
    const { problem, mixer } = this.family;
    const instance = state.remainder();
    const numbers = state.numbersOf(instance);
    const cost = problem.cost(instance, mixer.keepsTo !== undefined);
    const observables = observablesOf(instance, problem, cost);
    // Any β serves to tell gates apart, unless a fixed angle happens to be a multiple of it.
    const gates = mixer.prepare(instance).concat(mixer.layer(instance, (factor) => Math.E * factor));
    const signatures = signaturesOf(cost.terms, gates, numbers, state.labels.length);
    const changed = changedBetween(this.signatures ?? signatures, signatures);
    this.signatures = signatures;
    const step = ++this.step;

    const keyOf = (bits: ZProduct): number | string =>
      productKey(
        bits.map((v) => numbers[v]),
        state.labels.length,
      );
    const cones: EntryCone[] = new Array(observables.length);
    const stale: number[] = [];
    const region = new Uint8Array(state.labels.length);
    for (let k = 0; k < observables.length; k++) {
      const entry = this.known.get(keyOf(observables[k]));
      if (entry?.step === step - 1 && !holdsAny(changed, entry.cone.reach)) {
        entry.step = step;
        cones[k] = entry.cone;
        continue;
      }
      stale.push(k);
      for (const v of entry?.cone.reach ?? observables[k].map((bit) => numbers[bit])) region[v] = 1;
    }
    for (const [k, cone] of this.conesOf(stale, { instance, cost, observables }, numbers, region)) {
      this.known.set(keyOf(observables[k]), { cone, step });
      cones[k] = cone;
    }
    return { instance, cost, observables, cones };
  }

  /**
   * Builds only the gates that touch a region, which starts as the old cones. A cone that stays inside it has met all
   * of its gates. For any other, the region grows.
   */
  private *conesOf(
    entries: readonly number[],
    { instance, cost, observables }: Omit<ConeView, "cones">,
    numbers: readonly number[],
    region: Uint8Array,
  ): Generator<[number, EntryCone]> {
    const { mixer, depth } = this.family;
    const isInside = (qubit: number): boolean => region[numbers[qubit]] === 1;
    const touches = ({ qubits, controls }: Gate): boolean =>
      qubits.some(isInside) || !!controls?.some(isInside);
    let pairs: readonly QubitPair[] | undefined;
    const promises = (): readonly QubitPair[] | undefined => {
      pairs ??= mixer.neverBothZero?.(instance);
      return pairs;
    };
    for (let pending = entries; pending.length > 0; ) {
      const terms = cost.terms.filter(({ bits }) => bits.some(isInside));
      const lightCones = new LightCones(
        ansatzOperations(instance, terms, mixer, depth, touches),
        this.catalogue.labels,
      );
      const outgrown: number[] = [];
      const beyond: number[] = [];
      for (const k of pending) {
        const cone = lightCones.of(observables[k]) as Cone;
        const reach = cone.reach.map((qubit) => numbers[qubit]);
        if (cone.reach.every(isInside)) {
          const circuit = this.catalogue.of(cone.circuit, observables[k].length, promises);
          yield [k, { circuit, reach, variables: cone.circuit.qubits.map((qubit) => numbers[qubit]) }];
        } else {
          outgrown.push(k);
          for (const v of reach) beyond.push(v);
        }
      }
      for (const v of beyond) region[v] = 1;
      pending = outgrown;
    }
  }
}

function holdsAny(set: Uint8Array, members: readonly number[]): boolean {
  for (let i = 0; i < members.length; i++) if (set[members[i]] === 1) return true;
  return false;
}
