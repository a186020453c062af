import { range } from "../../arrays.js";
import { type Circuit, identityOfOperations, type Operation, type QubitPair } from "../../circuit/circuit.js";
import { type CanonicalCircuit, CanonicalCircuits } from "../../cones/canonical.js";
import { type Cone, isPlainFlip, LightCones, turnedQubits } from "../../cones/light-cones.js";
import { parameterNames } from "../../mixers/ansatz.js";
import type { Correlation } from "../../problems/problem.js";
import { deriveSeed } from "../../random.js";
import type { Measurement } from "../circuit-runner.js";
import type { CircuitFamily, QaoaCircuit } from "../circuits.js";

/** A cone's circuit, whose first `variables` qubits are those of its entry. Run folders hold it in this form. */
export interface StoredCone {
  readonly circuit: Circuit;
  readonly variables: number;
  readonly shots?: number;
}

/** One of the distinct cones of a run, and what is known of its one observable. */
export interface ConeCircuit extends QaoaCircuit {
  readonly stored: StoredCone;
  shots?: number;
  measurement?: Measurement;
  /** The noiseless value, which only a rehearsal may use. */
  exact?: number;
}

export function measuredValue({ measurement }: ConeCircuit): Omit<Correlation, "variables"> {
  const { values, errors } = (measurement as Measurement).reading;
  return { value: values[0], error: errors?.[0] };
}

/** The distinct cones that a run has met. */
export class ConeCatalogue {
  readonly circuits = new CanonicalCircuits();
  private readonly byCircuit = new Map<CanonicalCircuit, ConeCircuit>();
  private readonly byId = new Map<number, ConeCircuit>();

  /** Only post-selection reads more of a cone than its entry. */
  constructor(
    private readonly family: CircuitFamily,
    private readonly postselects: boolean,
  ) {}

  /** `promises` gives the pairs that are never both 0, in the numbers of the whole circuit. */
  of(cone: Cone, variables: number, promises: () => readonly QubitPair[] | undefined): ConeCircuit {
    const known = this.byCircuit.get(cone.circuit);
    if (known) return known;
    const operations = cone.circuit.operations();
    const pairs = promises()
      ?.map(([a, b]): QubitPair => [cone.qubits.indexOf(a), cone.qubits.indexOf(b)])
      .filter(([a, b]) => a >= 0 && b >= 0 && guards(a, b, operations) && guards(b, a, operations));
    const circuit = {
      qubitCount: cone.qubits.length,
      parameters: parameterNames(this.family.depth),
      operations,
      measurements: range(this.postselects ? cone.qubits.length : variables),
      ...(pairs && { neverBothZero: pairs }),
    };
    return this.enter(cone.circuit, { circuit, variables });
  }

  /** A cone that an earlier process sent, which this release may have numbered otherwise. */
  restore(stored: StoredCone): ConeCircuit {
    const cone = new LightCones(stored.circuit.operations, this.circuits).of(range(stored.variables)) as Cone;
    return Object.assign(this.enter(cone.circuit, stored), { shots: stored.shots });
  }

  private enter(key: CanonicalCircuit, stored: StoredCone): ConeCircuit {
    const { circuit, variables } = stored;
    const identity = ["cone", variables, identityOfOperations(circuit.operations)];
    const id = deriveSeed(this.family.seed, JSON.stringify(identity));
    const ansatz = { circuit, cost: { constant: 0, terms: [] } };
    const cone = this.byId.get(id) ?? { id, identity, ansatz, observables: [range(variables)], stored };
    this.byId.set(id, cone);
    this.byCircuit.set(key, cone);
    return cone;
  }
}

/**
 * Whether `qubit` is set to 1 and then turned only where `control` is 1. A cone ends at another time for each qubit,
 * so of a mixer's promises it keeps only those that its own gates prove.
 */
function guards(control: number, qubit: number, operations: readonly Operation[]): boolean {
  const [first, ...later] = operations.filter((op) => turnedQubits(op).includes(qubit));
  return (
    first !== undefined && isPlainFlip(first) && later.every(({ controls }) => controls.includes(control))
  );
}
