import { range } from "../../arrays.js";
import { type Angle, addAngles, negateAngle, scaleAngle } from "../../circuit/angle.js";
import { type Operation, touchedQubits } from "../../circuit/circuit.js";
import { GATES, type GateName } from "../../circuit/gates.js";
import { cx, h, rx, ry, rz, rzz, within, x } from "../operations.js";
import { controlledPhase, controlledRx, controlledRz, type Workspace } from "./multi-controlled.js";

const { PI } = Math;

/** Gates that are a phase gate in another basis: the phase, and the gates that lead to that basis. */
const PHASE_GATES: Partial<Record<GateName, readonly [number, ((qubit: number) => Operation)?]>> = {
  z: [PI],
  s: [PI / 2],
  sdg: [-PI / 2],
  t: [PI / 4],
  tdg: [-PI / 4],
  cz: [PI],
  x: [PI, h],
  cx: [PI, h],
  sx: [PI / 2, h],
  sxdg: [-PI / 2, h],
  y: [PI, (qubit) => rx(qubit, PI / 2)],
  h: [PI, (qubit) => ry(qubit, -PI / 4)],
};

/**
 * Rewrites every operation with one-qubit gates, `cx`, `cz`, `rzz` and `swap`, up to a global phase. If an ancilla is
 * allowed, it is qubit `qubitCount`.
 */
export function decompose(
  operations: readonly Operation[],
  qubitCount: number,
  ancilla: boolean,
): Operation[] {
  return operations.flatMap((op) => {
    if (op.gate === "barrier") return [op];
    if (op.gate === "id") return [];
    if (op.controls.length === 0) return decomposePlain(op);
    const touched = touchedQubits(op);
    const borrowed = range(Math.min(qubitCount, touched.length + 1)).find(
      (qubit) => !touched.includes(qubit),
    );
    return decomposeControlled(op, { borrowed, clean: ancilla ? qubitCount : undefined });
  });
}

function decomposePlain(op: Operation): Operation[] {
  const [a, b] = op.qubits;
  switch (op.gate) {
    case "gphase":
      return [];
    case "u":
      return op.angles[0] === 0 ? [rz(a, addAngles(op.angles[1], op.angles[2]))] : [op];
    case "rxx":
    case "ryy":
      return within(toZBasis(op), [rzz(a, b, op.angles[0])]);
    case "ecr":
      return [h(b), rzz(a, b, PI / 2), h(b), x(a)];
    default:
      return [op];
  }
}

function toZBasis({ gate, qubits }: Operation): Operation[] {
  return GATES[gate].diagonal ? [] : qubits.map((qubit) => (gate === "rxx" ? h(qubit) : rx(qubit, PI / 2)));
}

function decomposeControlled(op: Operation, workspace: Workspace): Operation[] {
  const { gate, controls, qubits, angles } = op;
  const [a, b] = qubits;
  const phase = (on: readonly number[], angle: Angle): Operation[] => controlledPhase(on, angle, workspace);
  const rotation = (qubit: number, angle: Angle): Operation[] =>
    controlledRz(controls, qubit, angle, workspace);
  const part = (changes: Partial<Operation>): Operation[] =>
    decomposeControlled({ ...op, ...changes }, workspace);
  const phaseGate = PHASE_GATES[gate];
  if (phaseGate) {
    const [angle, basis] = phaseGate;
    return within(basis ? [basis(b ?? a)] : [], phase(touchedQubits(op), angle));
  }
  switch (gate) {
    case "rx":
      return controls.length === 1
        ? within([h(a)], rotation(a, angles[0]))
        : controlledRx(controls, a, angles[0], workspace);
    case "ry":
      return within([rz(a, -PI / 2)], part({ gate: "rx" }));
    case "rz":
      return rotation(a, angles[0]);
    case "u":
      return controlledU(op, workspace);
    case "swap":
      return within([cx(b, a)], part({ gate: "cx" }));
    case "ecr":
      return [
        ...within([h(b)], part({ gate: "rzz", angles: [PI / 2] })),
        ...part({ gate: "x", qubits: [a] }),
      ];
    case "rxx":
    case "ryy":
    case "rzz":
      return within([...toZBasis(op), cx(a, b)], rotation(b, angles[0]));
    default:
      return phase(touchedQubits(op), angles[0]);
  }
}

/** Three rotations whose product is the identity, with two flips between them (Barenco et al., Lemma 5.1). */
function controlledU(op: Operation, workspace: Workspace): Operation[] {
  const [target] = op.qubits;
  const [theta, phi, lambda] = op.angles.map((angle) => scaleAngle(angle, 0.5));
  const flip = decomposeControlled({ ...op, gate: "x" }, workspace);
  return [
    rz(target, addAngles(lambda, negateAngle(phi))),
    ...flip,
    rz(target, negateAngle(addAngles(phi, lambda))),
    ry(target, negateAngle(theta)),
    ...flip,
    ry(target, theta),
    rz(target, op.angles[1]),
    ...controlledPhase(op.controls, addAngles(phi, lambda), workspace),
  ];
}
