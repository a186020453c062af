import { quoted } from "../../src/text/lines.js";
import { fail, plural, tooLarge } from "./errors.js";
import type { Evaluator } from "./evaluator.js";
import type { Token } from "./lexer.js";
import { LIMITS } from "./limits.js";
import type { Wires } from "./scope.js";
import type { Operand, Range, Selector, WireKind } from "./syntax.js";

export function stepOf({ step }: Range, evaluator: Evaluator): bigint {
  const value = step ? evaluator.integer(step) : 1n;
  if (step && value === 0n) fail(step.at, "A range cannot have the step 0.", "Write it as start:step:end.");
  return value;
}

/** How many values a range has, with both ends included. */
export function rangeLength(start: bigint, step: bigint, end: bigint): number {
  return (end - start) * step < 0n ? 0 : Number((end - start) / step) + 1;
}

function positionsOf(selector: Selector, length: number, evaluator: Evaluator): number[] {
  if (selector.kind === "index") return [evaluator.index(selector.index, length)];
  if (selector.kind === "set") return selector.items.map((item) => evaluator.index(item, length));
  const step = stepOf(selector, evaluator);
  const [first, last] = step > 0n ? [0, length - 1] : [length - 1, 0];
  const start = selector.start ? evaluator.index(selector.start, length) : first;
  const end = selector.end ? evaluator.index(selector.end, length) : last;
  const count = rangeLength(BigInt(start), step, BigInt(end));
  return Array.from({ length: count }, (_, i) => start + i * Number(step));
}

/** The wires of a named operand, which must be of `kind` if that is given. */
export function selectWires({ at, selectors }: Operand, evaluator: Evaluator, kind?: WireKind): Wires {
  const binding = evaluator.scope.get(at);
  if (binding.kind === "value" || (kind && binding.kind !== kind)) {
    const is = binding.kind === "value" ? "a number" : `a ${binding.kind}`;
    fail(
      at,
      `${quoted(at.text)} is ${is}, but a ${kind ?? "register"} is needed here.`,
      "Check the operands.",
    );
  }
  let wires: Wires = binding;
  for (const selector of selectors) {
    if (wires.single)
      fail(selector.at, `This is one ${wires.kind}, so it has no index.`, "Remove the index.");
    const { indices } = wires;
    const picked = positionsOf(selector, indices.length, evaluator).map((position) => indices[position]);
    if (picked.length === 0) fail(selector.at, "This selects nothing.", "A range includes both of its ends.");
    evaluator.environment.budget.spend(at, picked.length);
    wires = { kind: wires.kind, indices: picked, single: selector.kind === "index" };
  }
  return wires;
}

export function concatenate(at: Token, parts: readonly Wires[]): Wires {
  if (parts.length === 1) return parts[0];
  const { kind } = parts[0];
  if (parts.some((part) => part.kind !== kind))
    fail(at, "This joins qubits with bits.", "Join one kind only.");
  if (parts.reduce((total, { indices }) => total + indices.length, 0) > LIMITS.wires) {
    tooLarge(at, `This passes the limit of ${plural(LIMITS.wires, kind)}.`, "Use fewer.");
  }
  return { kind, indices: parts.flatMap(({ indices }) => indices), single: false };
}

/** The qubits of each gate that a call stands for: registers run in step, and single qubits repeat. */
export function* broadcast(at: Token, operands: readonly Omit<Wires, "kind">[]): Generator<number[]> {
  const sizes = [...new Set(operands.filter(({ single }) => !single).map(({ indices }) => indices.length))];
  if (sizes.length > 1) {
    fail(
      at,
      `The registers have different sizes (${sizes[0]} and ${sizes[1]}).`,
      "Give registers of one size.",
    );
  }
  for (let i = 0; i < (sizes[0] ?? 1); i++) {
    const qubits = operands.map(({ indices, single }) => indices[single ? 0 : i]);
    if (qubits.length > 1 && new Set(qubits).size < qubits.length) {
      fail(at, "This gate is given the same qubit twice.", "Give it distinct qubits.");
    }
    yield qubits;
  }
}
