import { type Operation, operation } from "../../circuit/circuit.js";
import { cx, cz, h, isMultipleOf, isTwoQubit, reduceAngle, rz, rzz, within, x, z } from "../operations.js";
import { couplerLookup, type Target, type TwoQubitGate } from "../target.js";

const { PI } = Math;

export const takesAngle = (gate: TwoQubitGate): boolean => gate === "rzz" || gate === "rxx";

/** Writes each `rzz` with as few `cx` and `cz` gates as its angle allows, unless the target can do better. */
export function expandRzz(operations: readonly Operation[], native: TwoQubitGate): Operation[] {
  return operations.flatMap((op) => {
    if (op.gate !== "rzz") return op;
    const [a, b] = op.qubits;
    const [angle] = op.angles;
    if (isMultipleOf(angle, PI)) return [rz(a, angle), rz(b, angle)];
    if (isMultipleOf(angle, PI / 2)) return [cz(a, b), rz(a, angle), rz(b, angle)];
    return takesAngle(native) ? op : within([cx(a, b)], [rz(b, angle)]);
  });
}

/** Writes `cx`, `cz` and what `expandRzz` left with native gates, in a direction that the target has. */
export function translateTwoQubitGates(operations: readonly Operation[], target: Target | "cx"): Operation[] {
  const native = target === "cx" ? target : target.twoQubitGate;
  const coupler = target === "cx" ? () => ({ error: 0 }) : couplerLookup(target);

  function translate(op: Operation): Operation[] {
    if (!isTwoQubit(op)) return [op];
    const [first, second] = op.qubits;
    const [a, b] = coupler(first, second) ? [first, second] : [second, first];
    if (op.gate === "rzz") return takesAngle(native) ? nativeRzz(a, b, op, native) : fractionalRzz(a, b, op);
    if (op.gate === native && a === first) return [op];
    return within(op.gate === "cx" ? [h(second)] : [], nativeCz(a, b, native));
  }

  /** Two `cz` stand in on a coupler whose `rzz` is broken, or worse than they are. */
  function fractionalRzz(a: number, b: number, op: Operation): Operation[] {
    const [whole, half] = [coupler(a, b, "rzz"), coupler(a, b)];
    if (whole && half && whole.error <= 2 * half.error) return [rzz(a, b, op.angles[0])];
    return expandRzz([op], native).flatMap(translate);
  }

  return operations.flatMap(translate);
}

function nativeCz(a: number, b: number, native: TwoQubitGate): Operation[] {
  if (native === "cz") return [cz(a, b)];
  if (native === "cx") return within([h(b)], [cx(a, b)]);
  const quarterTurn =
    native === "ecr"
      ? within([h(b)], [operation("ecr", [a, b]), x(a)])
      : nativeRzz(a, b, rzz(a, b, PI / 2), native);
  return [...quarterTurn, rz(a, -PI / 2), rz(b, -PI / 2)];
}

/** A numeric angle is folded into [0, π/2], the range that every device with such a gate accepts. */
function nativeRzz(a: number, b: number, { angles: [angle] }: Operation, native: TwoQubitGate): Operation[] {
  const basis = native === "rxx" ? [h(a), h(b)] : [];
  if (typeof angle !== "number" || angle === PI / 2)
    return within(basis, [operation(native, [a, b], [angle])]);
  const folded = reduceAngle(angle, PI);
  return [
    ...within(folded < 0 ? [x(a), ...basis] : basis, [operation(native, [a, b], [Math.abs(folded)])]),
    ...(Math.round(angle / PI) % 2 ? [z(a), z(b)] : []),
  ];
}
