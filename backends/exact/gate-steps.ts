import { type Angle, evaluateAngle } from "../../src/circuit/angle.js";
import { type Operation, touchedQubits } from "../../src/circuit/circuit.js";
import { GATES, type Matrix } from "../../src/circuit/gates.js";

/** A matrix on up to two targets, wherever all controls are 1. */
export interface GateStep {
  readonly kind: "gate";
  readonly targets: readonly number[];
  readonly controls: readonly number[];
  readonly diagonal: boolean;
  /** The matrix itself, or the operation whose symbolic angles give it. */
  readonly source: Matrix | Operation;
}

const isMatrix = (source: Matrix | Operation): source is Matrix => Array.isArray(source);

/** Runs of fixed one-qubit gates become one matrix: most of a compiled circuit is such runs. */
export function gateSteps(operations: readonly Operation[]): GateStep[] {
  const steps: GateStep[] = [];
  const openRuns = new Map<number, number>();
  for (const op of operations) {
    const step = stepOf(op);
    const touched = touchedQubits(op);
    const matrix =
      op.qubits.length === 1 && op.controls.length === 0 && isMatrix(step.source) ? step.source : undefined;
    const run = openRuns.get(touched[0]);
    if (matrix && run !== undefined) {
      const source = product(matrix, steps[run].source as Matrix);
      steps[run] = { ...step, diagonal: step.diagonal && steps[run].diagonal, source };
      continue;
    }
    for (const qubit of touched) openRuns.delete(qubit);
    if (matrix) openRuns.set(touched[0], steps.length);
    steps.push(step);
  }
  return steps;
}

function stepOf(op: Operation): GateStep {
  const { gate, qubits, controls, angles } = op;
  if (gate === "cx" || gate === "cz") {
    return stepOf({
      ...op,
      gate: gate === "cx" ? "x" : "z",
      qubits: [qubits[1]],
      controls: [...controls, qubits[0]],
    });
  }
  const source = angles.every((angle) => typeof angle === "number") ? GATES[gate].matrix(angles) : op;
  return { kind: "gate", targets: qubits, controls, diagonal: GATES[gate].diagonal, source };
}

export function matrixOf({ source }: Pick<GateStep, "source">, values: readonly number[]): Matrix {
  if (isMatrix(source)) return source;
  return GATES[source.gate].matrix(source.angles.map((angle) => evaluateAngle(angle, values)));
}

/** The rule that differentiates sines of an angle and of half of it exactly, from four shifted values. */
const SHIFTS = [
  [Math.PI / 2, 0.5],
  [-Math.PI / 2, -0.5],
  [Math.PI, (1 - Math.SQRT2) / 4],
  [-Math.PI, (Math.SQRT2 - 1) / 4],
];

/**
 * U + dU/dθ for each symbolic angle θ of a step. Applied like a gate, it adds to the state exactly its derivative,
 * since it leaves alone what the controls leave alone.
 */
export function nudgedMatrices(
  { source }: Pick<GateStep, "source">,
  values: readonly number[],
): { angle: Angle; matrix: Matrix }[] {
  if (isMatrix(source)) return [];
  const gate = GATES[source.gate];
  const bound = source.angles.map((angle) => evaluateAngle(angle, values));
  return source.angles.flatMap((angle, i) => {
    if (typeof angle === "number") return [];
    let matrix = gate.matrix(bound);
    for (const [shift, weight] of SHIFTS) {
      const shifted = gate.matrix(bound.with(i, bound[i] + shift));
      matrix = matrix.map((part, k) => part + weight * shifted[k]);
    }
    return [{ angle, matrix }];
  });
}

export function inverseOf(matrix: Matrix): Matrix {
  const size = Math.sqrt(matrix.length / 2);
  return matrix.map((_, k) => {
    const mirrored = 2 * (((k >> 1) % size) * size + Math.floor((k >> 1) / size));
    return k % 2 === 0 ? matrix[mirrored] : -matrix[mirrored + 1];
  });
}

/** Of two one-qubit matrices. */
function product(a: Matrix, b: Matrix): Matrix {
  return [0, 4].flatMap((i) =>
    [0, 2].flatMap((j) => [
      a[i] * b[j] - a[i + 1] * b[j + 1] + a[i + 2] * b[j + 4] - a[i + 3] * b[j + 5],
      a[i] * b[j + 1] + a[i + 1] * b[j] + a[i + 2] * b[j + 5] + a[i + 3] * b[j + 4],
    ]),
  );
}
