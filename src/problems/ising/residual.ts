import { sum } from "../../arrays.js";
import type { Observable } from "../../circuit/observable.js";
import { SpinModel } from "../../solve/spin-model.js";
import { withNeighbours } from "../neighbours.js";
import type { Move, Residual } from "../problem.js";
import type { Qubo } from "./qubo.js";

/** Spins being fixed and merged. `sign` times the cost, which is minimised, is the objective. */
export class IsingResidual implements Residual<Qubo> {
  private readonly model: SpinModel;

  constructor(
    private readonly labels: readonly string[],
    cost: Observable,
    private readonly sign: number,
  ) {
    this.model = new SpinModel(labels.length, cost);
  }

  size = (): number => this.model.coupledSpins().length;
  apply = (move: Move): void => this.model.apply(move);

  remainder = (): Qubo => this.quboOn(this.model.coupledSpins());

  around(variables: readonly number[]): Qubo {
    const { spins, couplings } = this.model;
    return this.quboOn(withNeighbours(variables, (spin) => (spins.has(spin) ? couplings[spin].keys() : [])));
  }

  private quboOn(spins: readonly number[]): Qubo {
    const { constant, terms } = this.model.costOn(spins);
    return {
      labels: spins.map((spin) => this.labels[spin]),
      vartype: "spin",
      offset: this.sign * constant,
      // A spin is −Z.
      terms: terms.map(({ bits: [i, j], coefficient }) =>
        j === undefined ? [i, i, -this.sign * coefficient] : [i, j, this.sign * coefficient],
      ),
    };
  }

  /** Spins with no coupling follow their fields. */
  forced(): Move | undefined {
    const { spins, fields, couplings } = this.model;
    const alone = [...spins].filter((spin) => couplings[spin].size === 0 && fields[spin] !== 0);
    if (alone.length === 0) return undefined;
    return {
      rule: "uncoupled",
      ones: alone.filter((v) => fields[v] > 0),
      zeros: alone.filter((v) => fields[v] < 0),
    };
  }

  /** A field or a coupling that is as strong as all else on a spin can always be satisfied. */
  reduction(): Move | undefined {
    const { fields, couplings } = this.model;
    for (const spin of this.model.coupledSpins()) {
      const half = (Math.abs(fields[spin]) + this.couplingStrength(spin)) / 2;
      if (Math.abs(fields[spin]) >= half)
        return { rule: "dominant-field", [fields[spin] > 0 ? "ones" : "zeros"]: [spin] };
      for (const [leader, coupling] of couplings[spin]) {
        if (Math.abs(coupling) >= half)
          return { rule: "dominant-coupling", links: [{ variable: spin, leader, same: coupling < 0 }] };
      }
    }
    return this.forced();
  }

  /** As if every term could be satisfied at once. */
  bound(): number {
    const { constant, spins, fields } = this.model;
    const gains = [...spins].map((spin) => Math.abs(fields[spin]) + this.couplingStrength(spin) / 2);
    return this.sign * (constant - sum(gains));
  }

  private couplingStrength(spin: number): number {
    return sum(Array.from(this.model.couplings[spin].values(), Math.abs));
  }
}
