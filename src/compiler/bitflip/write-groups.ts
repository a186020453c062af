import type { Operation } from "../../circuit/circuit.js";
import { cx, cz, rx, rz, within, x, z } from "../operations.js";
import { computeAnd, controlledPhase, controlledRz, toffoli } from "../passes/multi-controlled.js";
import { halfAngle, palindrome, rotateUnlessSet } from "./palindrome.js";
import type { MixerStep } from "./sequence.js";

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
  readonly direct: readonly number[];
  /** A qubit at 0, if the step has one to spare. */
  readonly clean?: number;
}

/** How many of the last groups make the centre, and the two-qubit gates of the step without those that gather. */
interface Centre {
  readonly size: number;
  readonly cost: number;
  readonly exact: boolean;
}

/** Finished groups may leave a phase behind, so a controlled rz(π) will do for them in place of a controlled Z. */
export function centreOf({ groups, clean }: Omit<Grouping, "direct">): Centre {
  const count = groups.length;
  const finished = groups.filter((group) => group.finished).length;
  if (count === 3 && finished >= 2) return { size: 2, cost: 6, exact: false };
  if (count <= 3) return { size: 1, cost: 2 ** count - 1, exact: true };
  const size = Math.min(finished, 3, count - 2);
  const cost = 6 * count - 12;
  if (size >= 2 && (finished === count || size === count - 2 || clean !== undefined)) {
    return { size: finished === count ? count - 2 : size, cost: cost - (2 * size - 2), exact: false };
  }
  return { size: count - 2, cost, exact: true };
}

/** One step, when all qubits are coupled. */
export function writeGroups(step: MixerStep, grouping: Grouping): Operation[] {
  const { target } = step;
  const { groups, direct, clean } = grouping;
  if (groups.length === 0) return [rz(target, step.phase), rx(target, step.angle)];
  const { size, exact } = centreOf(grouping);
  const heads = groups.map(({ head }) => head);
  const inner = heads.slice(-size);
  const outer = reduceToTwo(heads.slice(0, -size), clean as number);
  const [a, b] = outer.parities;
  const signFlips = (b === undefined ? outer.parities : [a, b, a]).map((qubit) => [cz(qubit, target)]);
  const half = [
    ...groups.flatMap(({ head, members }) => members.map((member) => cx(member, head))),
    ...outer.operations,
    ...rotateUnlessSet(target, halfAngle(step), signFlips),
  ];
  const centre =
    size === 1
      ? [z(target), ...[...inner, ...direct].map((qubit) => cz(qubit, target))]
      : within([a, b ?? [], inner].flat().map(x), wideCentre(inner, target, a, b, exact));
  return palindrome(step, target, half, centre);
}

/** Two qubits that are both 0 just if all of these are. */
function reduceToTwo(
  parities: readonly number[],
  clean: number,
): { operations: Operation[]; parities: readonly number[] } {
  if (parities.length <= 2) return { operations: [], parities };
  const [first, second, ...rest] = parities;
  const { operations, holder } = computeAnd(rest, first, second);
  return {
    operations: [...parities.map(x), ...toffoli(first, second, clean), ...operations, x(clean), x(holder)],
    parities: [clean, holder],
  };
}

/** The two parities that the first half has read are spare: if either is set, the centre does nothing anyway. */
function wideCentre(
  controls: readonly number[],
  target: number,
  a: number,
  b: number,
  exact: boolean,
): Operation[] {
  const kept = Math.min(controls.length - 1, exact ? 1 : 2);
  const { operations, holder } = computeAnd(controls.slice(kept), a, b);
  const remaining = [...controls.slice(0, kept), holder];
  return within(
    operations,
    exact
      ? controlledPhase([...remaining, target], Math.PI, {})
      : controlledRz(remaining, target, Math.PI, {}),
  );
}
