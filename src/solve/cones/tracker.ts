import type { QubitPair } from "../../circuit/circuit.js";
import { productKey, type ZProduct } from "../../circuit/observable.js";
import { type Cone, LightCones } from "../../cones/light-cones.js";
import { ansatzOperations } from "../../mixers/ansatz.js";
import type { Gate } from "../../mixers/mixer.js";
import type { Instance, Move } from "../../problems/problem.js";
import { type CircuitFamily, observablesOf } from "../circuits.js";
import type { State } from "../state.js";
import type { ConeCatalogue, ConeCircuit } from "./catalogue.js";

/** A correlation of what is left, with its cone. Variables have the numbers of the state. */
export interface ConeEntry {
  readonly variables: ZProduct;
  /** In the cost; 0 if it is no term of that. */
  readonly coefficient: number;
  readonly circuit: ConeCircuit;
  /** The variable on each qubit of the circuit. */
  readonly qubits: readonly number[];
  /** The variables whose gates the cone depends on. */
  readonly reach: readonly number[];
}

/**
 * Follows a descent, and keeps the cone of each entry. If the problem and the mixer can work on a part of what is left,
 * a step finds again only the cones that its move has touched, and so costs the same however large the instance is.
 */
export class ConeTracker {
  /** The entries of each distinct cone that has any. */
  readonly byCircuit = new Map<ConeCircuit, Set<ConeEntry>>();
  private readonly entries = new Map<number | string, ConeEntry>();
  /** For each variable, entries whose cones reach it. Some may be gone since. */
  private readonly dependents: ConeEntry[][] = [];
  private movesSeen?: number;

  constructor(
    readonly state: State,
    private readonly family: CircuitFamily,
    private readonly catalogue: ConeCatalogue,
  ) {}

  /** With a copy of the state, which can then go its own way. */
  copy(): ConeTracker {
    const copy = new ConeTracker(this.state.copy(), this.family, this.catalogue);
    for (const entry of this.entries.values()) copy.add(entry);
    copy.movesSeen = this.movesSeen;
    return copy;
  }

  entryOf(variables: ZProduct): ConeEntry | undefined {
    return this.entries.get(this.keyOf(variables));
  }

  /** What is left of these variables and their neighbours; or all that is left, if the problem has no parts. */
  instanceAround(variables: Iterable<number>): Instance {
    return this.state.residual.around?.([...variables]) ?? this.state.remainder();
  }

  /** Takes in the moves since the last call. */
  update(): void {
    const { state, movesSeen } = this;
    this.movesSeen = state.applied.length;
    if (movesSeen === undefined || !state.residual.around || !this.family.mixer.isLocal) {
      this.entries.clear();
      this.byCircuit.clear();
      this.dependents.length = 0;
      this.findMissing(state.remainder(), () => true);
      return;
    }
    // A cone that stays inside the region has met all of its gates. For any other, the region grows.
    const region = this.forget(state.applied.slice(movesSeen));
    for (;;) {
      const beyond = this.findMissing(this.instanceAround(region), (v) => region.has(v));
      if (beyond.length === 0) return;
      for (const v of beyond) region.add(v);
    }
  }

  /** Drops the entries whose cones the moves may have changed, and returns the variables that those reached. */
  private forget(moves: readonly Move[]): Set<number> {
    const changed = new Set<number>();
    for (const { ones = [], zeros = [], links = [] } of moves) {
      for (const v of [...ones, ...zeros, ...links.flatMap(({ variable, leader }) => [variable, leader])]) {
        for (const { variables } of this.dependents[v] ?? [])
          if (variables.includes(v)) for (const u of variables) changed.add(u);
      }
    }
    const region = new Set(changed);
    for (const v of changed) {
      for (const entry of this.dependents[v]?.splice(0) ?? []) {
        const alike = this.byCircuit.get(entry.circuit);
        if (!alike?.delete(entry)) continue;
        if (alike.size === 0) this.byCircuit.delete(entry.circuit);
        this.entries.delete(this.keyOf(entry.variables));
        for (const u of entry.reach) region.add(u);
      }
    }
    return region;
  }

  /** Finds the cone of each entry of the instance that has none. Returns the variables outside that some would need. */
  private findMissing(instance: Instance, isInside: (variable: number) => boolean): number[] {
    const { problem, mixer, depth } = this.family;
    const numbers = this.state.numbersOf(instance);
    const inside = numbers.map(isInside);
    const renumbered = (qubits: readonly number[]): number[] => qubits.map((qubit) => numbers[qubit]);
    const touches = (qubits: readonly number[] = []): boolean => qubits.some((qubit) => inside[qubit]);
    const cost = problem.cost(instance, mixer.keepsTo !== undefined);
    const terms = cost.terms.filter(({ bits }) => touches(bits));
    const coefficients = new Map(terms.map(({ bits, coefficient }) => [this.keyOf(bits), coefficient]));
    const wanted = ({ qubits, controls }: Gate): boolean => touches(qubits) || touches(controls);
    const lightCones = new LightCones(
      ansatzOperations(instance, terms, mixer, depth, wanted),
      this.catalogue.circuits,
    );
    let pairs: readonly QubitPair[] | undefined;
    const promises = (): readonly QubitPair[] | undefined => {
      pairs ??= mixer.neverBothZero?.(instance);
      return pairs;
    };
    const beyond: number[] = [];
    for (const bits of observablesOf(instance, problem, cost)) {
      const variables = renumbered(bits);
      if (!touches(bits) || this.entryOf(variables)) continue;
      const cone = lightCones.of(bits) as Cone;
      const outside = cone.reach.filter((qubit) => !inside[qubit]);
      for (const qubit of outside) beyond.push(numbers[qubit]);
      if (outside.length > 0) continue;
      this.add({
        variables,
        coefficient: coefficients.get(this.keyOf(bits)) ?? 0,
        circuit: this.catalogue.of(cone, bits.length, promises),
        qubits: renumbered(cone.qubits),
        reach: renumbered(cone.reach),
      });
    }
    return beyond;
  }

  private add(entry: ConeEntry): void {
    this.entries.set(this.keyOf(entry.variables), entry);
    this.byCircuit.set(entry.circuit, (this.byCircuit.get(entry.circuit) ?? new Set()).add(entry));
    for (const v of entry.reach) {
      this.dependents[v] ??= [];
      this.dependents[v].push(entry);
    }
  }

  private keyOf(variables: ZProduct): number | string {
    return productKey(variables, this.state.labels.length);
  }
}
