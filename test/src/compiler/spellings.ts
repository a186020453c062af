/** Other ways to write an ansatz, each by a textbook identity, and edits that make it another circuit. */
import { range } from "../../../src/arrays.js";
import { type Angle, negateAngle, scaleAngle } from "../../../src/circuit/angle.js";
import { type Circuit, type Operation, operation, touchedQubits } from "../../../src/circuit/circuit.js";
import { cx, cz, h, rx, ry, rz, within, x } from "../../../src/compiler/operations.js";
import type { Random } from "../../../src/random.js";

const { PI } = Math;

export const pick = <T>(items: readonly T[], random: Random): T => items[random.below(items.length)];

const p = (qubit: number, angle: Angle) => operation("p", [qubit], [angle]);

/** A phase of ±angle by the parity of the qubits, gathered along a chain. */
function parityPhase(qubits: readonly number[], angle: Angle): Operation[] {
  const chain = qubits.slice(1).map((qubit, i) => cx(qubits[i], qubit));
  return within(chain, [rz(qubits[qubits.length - 1], angle)]);
}

function subsetsOf(items: readonly number[]): number[][] {
  return range(2 ** items.length).map((mask) => items.filter((_, i) => (mask >> i) & 1));
}

/** Seven T gates and six `cx`. */
function toffoli(a: number, b: number, target: number): Operation[] {
  const [t, tdg] = (["t", "tdg"] as const).map((gate) => (qubit: number) => operation(gate, [qubit]));
  const half = [cx(b, target), tdg(target), cx(a, target), t(target)];
  return [h(target), ...half, ...half, h(target), t(b), cx(a, b), t(a), tdg(b), cx(a, b)];
}

function flipIf(controls: readonly number[], target: number): Operation[] {
  if (controls.length === 2) return toffoli(controls[0], controls[1], target);
  return [operation("x", [target], [], controls)];
}

type Spelling = (controls: readonly number[], target: number, angle: Angle) => Operation[];

const ROTATIONS: readonly Spelling[] = [
  (controls, target, angle) => [operation("rx", [target], [angle], controls)],
  (controls, target, angle) => [operation("u", [target], [angle, -PI / 2, PI / 2], controls)],
  (controls, target, angle) => within([p(target, PI / 2)], [operation("ry", [target], [angle], controls)]),
  (controls, target, angle) => within([h(target)], [operation("rz", [target], [angle], controls)]),
  // The projector on the controls, as a sum of Pauli strings.
  (controls, target, angle) =>
    subsetsOf(controls).flatMap((subset) => {
      const share = (-1) ** subset.length / 2 ** controls.length;
      return within([h(target)], parityPhase([...subset, target], scaleAngle(angle, share)));
    }),
  // Each half of the controls reverses a quarter of the angle.
  (controls, target, angle) => {
    const halves = [controls.slice(0, controls.length >> 1), controls.slice(controls.length >> 1)];
    const quarters = range(4).flatMap((i) => [
      ...flipIf(halves[i % 2], target),
      rz(target, scaleAngle(angle, i % 2 ? 0.25 : -0.25)),
    ]);
    return within([h(target)], quarters);
  },
];

/** With the AND of the first two controls on a qubit that is 0. */
function onAncilla(controls: readonly number[], target: number, angle: Angle, ancilla: number): Operation[] {
  const [a, b, ...rest] = controls;
  return within(toffoli(a, b, ancilla), [operation("rx", [target], [angle], [ancilla, ...rest])]);
}

function respellGate(op: Operation, random: Random, ancilla: number): Operation[] {
  const { gate, controls } = op;
  const [[a, b], [angle]] = [op.qubits, op.angles];
  const u = (...angles: Angle[]) => operation("u", [a], angles);
  if (gate !== "rx" && controls.length > 0) return [op];
  const ways = (...all: Operation[][]) => pick([[op], ...all], random);
  if (gate === "x") return ways([u(PI, 0, PI)], [rx(a, PI)], [operation("y", [a]), operation("z", [a])]);
  if (gate === "h") return ways([u(PI / 2, 0, PI)], [operation("z", [a]), ry(a, PI / 2)]);
  if (gate === "rz")
    return ways([p(a, angle)], [u(0, 0, angle)], within([x(a)], [rz(a, negateAngle(angle))]), [
      operation("t", [a]),
      rz(a, angle),
      operation("tdg", [a]),
    ]);
  if (gate === "rzz")
    return ways(parityPhase([a, b], angle), within([cx(b, a)], [u(0, angle, 0)]), [
      ...[p(a, angle), p(b, angle)],
      operation("p", [b], [scaleAngle(angle, -2)], [a]),
    ]);
  if (gate !== "rx") return [op];
  const shuffled = random.shuffled(controls);
  if (controls.length >= 2 && random.next() < 0.1) return onAncilla(shuffled, a, angle, ancilla);
  return pick(ROTATIONS, random)(shuffled, a, angle);
}

/** The same circuit, with every gate in a spelling drawn at random. It may use one more qubit. */
export function respelled(circuit: Circuit, random: Random): Circuit {
  const { qubitCount } = circuit;
  const operations = circuit.operations.flatMap((op) => respellGate(op, random, qubitCount));
  return { ...circuit, qubitCount: qubitCount + 1, operations };
}

/** With a barrier on all qubits after each gate that is `chosen`. */
export function fenced(circuit: Circuit, chosen: () => boolean): Circuit {
  const barrier = operation("barrier", range(circuit.qubitCount));
  return { ...circuit, operations: circuit.operations.flatMap((op) => (chosen() ? [op, barrier] : [op])) };
}

/** The same circuit, with gates on different qubits in another order. */
export function interleaved(circuit: Circuit, random: Random): Circuit {
  const freeAt = range(circuit.qubitCount).map(() => 0);
  const timed = circuit.operations.map((op) => {
    const time = Math.max(...touchedQubits(op).map((qubit) => freeAt[qubit])) + 1 + random.next();
    for (const qubit of touchedQubits(op)) freeAt[qubit] = time;
    return { op, time };
  });
  return { ...circuit, operations: timed.sort((a, b) => a.time - b.time).map(({ op }) => op) };
}

/** The bit-flip ansatz without the controls that are still known to be 1. */
export function withoutKnownControls(circuit: Circuit): Circuit {
  const rotated = new Set<number>();
  const operations = circuit.operations.map((op) => {
    if (op.gate === "rx") rotated.add(op.qubits[0]);
    return { ...op, controls: op.controls.filter((qubit) => rotated.has(qubit)) };
  });
  return { ...circuit, operations };
}

/** The bit-flip ansatz with these qubits inverted: they start at 0, and are open controls. */
export function inverted(circuit: Circuit, qubits: ReadonlySet<number>): Circuit {
  const operations = circuit.operations.flatMap((op) => {
    if (op.gate === "x" && qubits.has(op.qubits[0])) return [];
    return within(op.controls.filter((qubit) => qubits.has(qubit)).map(x), [op]);
  });
  return { ...circuit, operations };
}

/** A different circuit: one gate is gone, added, or slightly changed. */
export function damaged(circuit: Circuit, random: Random): Circuit {
  const { operations, qubitCount } = circuit;
  const index = random.below(operations.length);
  const op = operations[index];
  const [a, b] = random.shuffled(range(qubitCount));
  const extra = [h(a), x(a), cx(a, b), cz(a, b), ry(a, 0.4), rz(a, 0.4), operation("swap", [a, b])];
  const replacement = pick(
    [
      [],
      [op, pick(extra, random)],
      [{ ...op, controls: op.controls.slice(1) }],
      [touchedQubits(op).includes(a) ? op : { ...op, controls: [...op.controls, a] }],
      [{ ...op, angles: op.angles.map((angle) => scaleAngle(angle, pick([1.001, -1, 2, 0], random))) }],
    ],
    random,
  );
  return { ...circuit, operations: operations.toSpliced(index, 1, ...replacement) };
}
