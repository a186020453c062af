/**
 * IBM's fractional rzz takes only angles in (0, π/2]. Up to a global phase, rzz(θ + π) is rzz(θ) with Z on both
 * qubits, and rzz(−θ) is rzz(θ) between two X on either qubit.
 *
 * Those X gates are seldom written out. A qubit stays flipped across the diagonal gates that follow, which are
 * conjugated to match, and a flip beside an `sx` or `rx` only changes that pulse's angle.
 */
import { addAngles, negateAngle } from "./angle.js";
import { type Operation, operation } from "./operation.js";

const { PI } = Math;

/** An angle this near an end of the range is taken to be that end. */
const ROUNDING = 1e-12;

export const isRzzInRange = (angle: number): boolean => angle > 0 && angle <= PI / 2;

export const hasSymbolicRzz = (operations: readonly Operation[]): boolean =>
  operations.some(({ gate, angles }) => gate === "rzz" && typeof angles[0] !== "number");

const isPulse = (op: Operation | undefined): op is Operation => op?.gate === "rx" || op?.gate === "sx";

/** The pulse and an X, in either order. */
function withHalfTurn({ gate, qubits, angles }: Operation): Operation {
  const angle = gate === "sx" ? PI / 2 : angles[0];
  return operation("rx", qubits, [addAngles(angle, typeof angle === "number" && angle > 0 ? -PI : PI)]);
}

/**
 * The same unitary, up to a global phase, with every numeric `rzz` angle in range. It takes and gives IBM's native
 * gates, adds no two-qubit gate, and changes nothing if all angles are in range.
 */
export function foldRzz(operations: readonly Operation[]): Operation[] {
  const output: Operation[] = [];
  /** The qubits on which the output so far differs from the input by an X. */
  const flipped = new Set<number>();
  const lastIndex: number[] = [];

  function write(op: Operation): void {
    for (const qubit of op.qubits) lastIndex[qubit] = output.length;
    output.push(op);
  }

  const endsInPulse = (qubit: number): boolean => isPulse(output[lastIndex[qubit]]);

  function flip(qubit: number): void {
    if (endsInPulse(qubit)) output[lastIndex[qubit]] = withHalfTurn(output[lastIndex[qubit]]);
    else write(operation("x", [qubit]));
    if (!flipped.delete(qubit)) flipped.add(qubit);
  }

  function writeRzz({ qubits, angles }: Operation): void {
    const [a, b] = qubits;
    const angle = flipped.has(a) === flipped.has(b) ? angles[0] : negateAngle(angles[0]);
    if (typeof angle !== "number") {
      write(operation("rzz", qubits, [angle]));
      return;
    }
    const halfTurns = Math.abs(angle) <= PI / 2 + ROUNDING ? 0 : Math.round(angle / PI);
    const rest = angle - halfTurns * PI;
    if (Math.abs(rest) > ROUNDING) {
      if (rest < 0) flip(qubits.find(endsInPulse) ?? (flipped.has(b) ? b : a));
      write(operation("rzz", qubits, [Math.min(Math.abs(rest), PI / 2)]));
    }
    if (halfTurns % 2) for (const qubit of qubits) write(operation("rz", [qubit], [PI]));
  }

  for (const op of operations) {
    const [a, b] = op.qubits;
    if (op.gate === "rzz") writeRzz(op);
    else if (op.gate === "x" || !op.qubits.some((qubit) => flipped.has(qubit))) write(op);
    else if (op.gate === "rz") write(operation("rz", [a], [negateAngle(op.angles[0])]));
    else if (op.gate === "cz") {
      write(op);
      if (flipped.has(a)) write(operation("rz", [b], [PI]));
      if (flipped.has(b)) write(operation("rz", [a], [PI]));
    } else if (op.gate === "rx" || op.gate === "sx") {
      write(op);
      flip(a);
    } else {
      for (const qubit of op.qubits) if (flipped.has(qubit)) flip(qubit);
      write(op);
    }
  }
  for (const qubit of [...flipped]) flip(qubit);
  return output;
}
