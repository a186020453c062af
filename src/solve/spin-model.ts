import { range, sum } from "../arrays.js";
import type { Observable } from "../circuit/observable.js";
import type { Move } from "../problems/problem.js";

/** Two couplings that add up to less than this share of one have cancelled but for rounding. */
const CANCELLATION = 1e-12;

/** `constant + Σ h_i Z_i + Σ J_ij Z_i Z_j`, from which spins are eliminated one by one. */
export class SpinModel {
  /** The spins not yet eliminated. */
  readonly spins: Set<number>;
  constant: number;
  readonly fields: number[];
  readonly couplings: Map<number, number>[];

  constructor(spinCount: number, { constant, terms }: Observable) {
    this.spins = new Set(range(spinCount));
    this.constant = constant;
    this.fields = range(spinCount).fill(0);
    this.couplings = range(spinCount).map(() => new Map());
    for (const { bits, coefficient } of terms) {
      if (bits.length === 1) this.fields[bits[0]] += coefficient;
      else this.couple(bits[0], bits[1], coefficient);
    }
  }

  /** The spins that interact with another, ascending. The rest just follow their fields. */
  coupledSpins(): number[] {
    return [...this.spins].filter((spin) => this.couplings[spin].size > 0);
  }

  /** The terms among `spins`, which are ascending. If they hold every coupled one, the constant has the others at their best. */
  costOn(spins: readonly number[]): Observable {
    const bits = new Map(spins.map((spin, bit) => [spin, bit]));
    const free = [...this.spins].filter((spin) => !bits.has(spin));
    const fields = spins.map((spin, bit) => ({ bits: [bit], coefficient: this.fields[spin] }));
    const couplings = spins.flatMap((spin, bit) =>
      [...this.couplings[spin]]
        .filter(([other]) => other > spin && bits.has(other))
        .sort(([a], [b]) => a - b)
        .map(([other, coefficient]) => ({ bits: [bit, bits.get(other) as number], coefficient })),
    );
    return {
      constant: this.constant - sum(free.map((spin) => Math.abs(this.fields[spin]))),
      terms: [...fields.filter(({ coefficient }) => coefficient !== 0), ...couplings],
    };
  }

  apply({ ones = [], zeros = [], links = [] }: Move): void {
    for (const spin of ones) this.eliminate(spin, -1);
    for (const spin of zeros) this.eliminate(spin, 1);
    for (const { variable, leader, same } of links) this.eliminate(variable, same ? 1 : -1, leader);
  }

  /** Substitutes `Z_spin = sign · Z_leader`, or `Z_spin = sign` if there is no leader. */
  private eliminate(spin: number, sign: number, leader?: number): void {
    if (leader === undefined) this.constant += sign * this.fields[spin];
    else this.fields[leader] += sign * this.fields[spin];
    for (const [other, coupling] of this.couplings[spin]) {
      this.couplings[other].delete(spin);
      if (leader === undefined) this.fields[other] += sign * coupling;
      else if (leader === other) this.constant += sign * coupling;
      else this.couple(leader, other, sign * coupling);
    }
    this.spins.delete(spin);
  }

  /** A lowest state of what is left. The time doubles with each coupled spin. */
  lowestState(): { ones: number[]; zeros: number[] } {
    const coupled = this.coupledSpins();
    const signs = this.fields.map((field, spin): number => (field > 0 && !coupled.includes(spin) ? -1 : 1));
    const negative = (): number[] => [...this.spins].filter((spin) => signs[spin] < 0);
    let [energy, lowest, best] = [0, 0, negative()];
    // A Gray code visits every state with one flip each.
    for (let count = 1; count < 2 ** coupled.length; count++) {
      const spin = coupled[31 - Math.clz32(count & -count)];
      let field = this.fields[spin];
      for (const [other, coupling] of this.couplings[spin]) field += coupling * signs[other];
      energy -= 2 * signs[spin] * field;
      signs[spin] *= -1;
      if (energy < lowest) [lowest, best] = [energy, negative()];
    }
    const ones = new Set(best);
    return { ones: best, zeros: [...this.spins].filter((spin) => !ones.has(spin)) };
  }

  private couple(a: number, b: number, added: number): void {
    const total = (this.couplings[a].get(b) ?? 0) + added;
    const cancelled = Math.abs(total) <= CANCELLATION * Math.abs(added);
    for (const [from, to] of [
      [a, b],
      [b, a],
    ]) {
      if (cancelled) this.couplings[from].delete(to);
      else this.couplings[from].set(to, total);
    }
  }
}
