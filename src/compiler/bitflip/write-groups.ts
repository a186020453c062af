import type { Operation } from "../../circuit/circuit.js";
import { cx, cz, rx, rz, within, x, z } from "../gate-kit.js";
import { conjoin, controlledPhase, controlledRz, toffoli } from "../passes/multi-controlled.js";
import type { Step } from "./chain.js";
import { halfAngle, palindrome, turnUnlessKicked } from "./palindrome.js";

/** A clique of controls. Its parity is gathered on `head`, which is one of them or an ancilla. */
export interface Group {
  readonly head: number;
  readonly members: readonly number[];
  readonly finished: boolean;
}

export interface Grouping {
  /** Finished groups last. */
  readonly groups: readonly Group[];
  /** More of the last group's clique, which act on the target directly; only if that group is alone in the centre. */
  readonly loose: readonly number[];
  /** A qubit at 0, if the step has one to spare. */
  readonly clean?: number;
}

/**
 * How many of the last groups make the centre. Finished groups may leave a phase behind, so a controlled rz(π) will do
 * for them in place of the dearer controlled Z.
 */
export function centreOf({ groups, clean }: Omit<Grouping, "loose">): {
  size: number;
  cost: number;
  exact: boolean;
} {
  const count = groups.length;
  const finished = groups.filter((group) => group.finished).length;
  if (count === 3 && finished >= 2) return { size: 2, cost: 6, exact: false };
  if (count <= 3) return { size: 1, cost: 2 ** count - 1, exact: true };
  const size = Math.min(finished, 3, count - 2);
  const saving = 2 * size - 2;
  if (size >= 2 && finished === count)
    return { size: count - 2, cost: 6 * count - 12 - saving, exact: false };
  if (size >= 2 && (size === count - 2 || clean !== undefined)) {
    return { size, cost: 6 * count - 12 - saving, exact: false };
  }
  return { size: count - 2, cost: 6 * count - 12, exact: true };
}

/** One step, when all qubits are coupled. */
export function writeGroups(step: Step, grouping: Grouping): Operation[] {
  const { target } = step;
  const { groups, loose, clean } = grouping;
  if (groups.length === 0) return [rz(target, step.phase), rx(target, step.angle)];
  const { size, exact } = centreOf(grouping);
  const heads = groups.map(({ head }) => head);
  const inner = heads.slice(-size);
  const outer = reduceToTwo(heads.slice(0, -size), clean as number);
  const [a, b] = outer.signals;
  const kicks = (b === undefined ? outer.signals : [a, b, a]).map((qubit) => [cz(qubit, target)]);
  const half = [
    ...groups.flatMap(({ head, members }) => members.map((member) => cx(member, head))),
    ...outer.operations,
    ...turnUnlessKicked(target, halfAngle(step), kicks),
  ];
  const centre =
    size === 1
      ? [z(target), ...[...inner, ...loose].map((qubit) => cz(qubit, target))]
      : within([a, b ?? [], inner].flat().map(x), wideCentre(inner, target, a, b, exact));
  return palindrome(step, target, half, centre);
}

/** Two signals that are both 0 just if all of these are. */
function reduceToTwo(
  signals: readonly number[],
  clean: number,
): { operations: Operation[]; signals: readonly number[] } {
  if (signals.length <= 2) return { operations: [], signals };
  const [first, second, ...rest] = signals;
  const { operations, holder } = conjoin(rest, first, second);
  return {
    operations: [...signals.map(x), ...toffoli(first, second, clean), ...operations, x(clean), x(holder)],
    signals: [clean, holder],
  };
}

/** The two signals that the first half has read are spare: if either is set, the centre does nothing anyway. */
function wideCentre(
  controls: readonly number[],
  target: number,
  a: number,
  b: number,
  exact: boolean,
): Operation[] {
  const direct = Math.min(controls.length - 1, exact ? 1 : 2);
  const { operations, holder } = conjoin(controls.slice(direct), a, b);
  const remaining = [...controls.slice(0, direct), holder];
  return within(
    operations,
    exact
      ? controlledPhase([...remaining, target], Math.PI, {})
      : controlledRz(remaining, target, Math.PI, {}),
  );
}
