import { range } from "../../arrays.js";
import { type Operation, touchedQubits } from "../../circuit/circuit.js";
import { h, isMultipleOf, phaseOf } from "../operations.js";
import { changedQubits } from "../passes/drop-unobserved.js";
import { PathSum } from "./path-sum.js";
import { readRotations } from "./read-rotations.js";

/** Bounds the terms written, which keeps the search linear in the number of gates. */
const WORK = { atLeast: 20_000, perGate: 200 };

const workFor = (gates: number): number => WORK.atLeast + WORK.perGate * gates;

/**
 * Replaces each run of gates that is a controlled rotation by that rotation, as `rx` with `rz` and `x` gates around it.
 * The state that the circuit makes from the all-zero start stays the same. No run crosses a barrier.
 */
export function findRotations(operations: readonly Operation[], width: number): readonly Operation[] {
  const sections: Operation[][] = [[]];
  for (const op of operations) {
    if (op.gate === "barrier") sections.push([op], []);
    else sections[sections.length - 1].push(op);
  }
  const budget = { work: workFor(operations.length) };
  const clean = likelyAncillas(operations, width);
  return sections.flatMap((section) => {
    let found: readonly Operation[] = section;
    if (!found.every(isSpelledOut)) found = oneByOne(section, new Set(clean), budget);
    if (!found.every(isSpelledOut)) found = allAtOnce(section, clean) ?? found;
    removeChanged(clean, found);
    return found;
  });
}

/** An `rx` with any controls, or a gate on one qubit. */
export function isSpelledOut(op: Operation): boolean {
  return op.gate === "rx" || op.gate === "barrier" || touchedQubits(op).length <= 1;
}

/** The qubits that only Toffoli gates and their parts act on. A wrong guess can hide a rotation, but not make one up. */
function likelyAncillas(operations: readonly Operation[], width: number): Set<number> {
  const ancillas = new Set(range(width));
  for (const { gate, qubits, angles } of operations) {
    if (gate !== "rx" && angles.every((angle) => isMultipleOf(angle, Math.PI / 4))) continue;
    for (const qubit of qubits) ancillas.delete(qubit);
  }
  return ancillas;
}

function removeChanged(clean: Set<number>, operations: readonly Operation[]): void {
  for (const op of operations)
    if (op.gate !== "barrier") for (const qubit of changedQubits(op)) clean.delete(qubit);
}

const keepsBasis = (op: Operation): boolean =>
  op.controls.length === 0 && (op.gate === "x" || op.gate === "gphase" || phaseOf(op) !== undefined);

interface Budget {
  work: number;
}

interface Run {
  readonly operations: readonly Operation[];
  readonly end: number;
}

/** For rotations whose gates stand together, among any other gates. */
function oneByOne(operations: readonly Operation[], clean: Set<number>, budget: Budget): Operation[] {
  const output: Operation[] = [];
  for (let start = 0; start < operations.length; ) {
    const found = keepsBasis(operations[start])
      ? undefined
      : longestRotation(operations, start, new PathSum(clean), budget);
    const run = found ?? { operations: [operations[start]], end: start + 1 };
    output.push(...run.operations);
    removeChanged(clean, run.operations);
    start = run.end;
  }
  return output;
}

/** The first gates of a decomposition are often a smaller rotation, so the search goes on until a second one shows. */
function longestRotation(
  operations: readonly Operation[],
  start: number,
  sum: PathSum,
  budget: Budget,
): Run | undefined {
  let longest: Run | undefined;
  for (let index = start; index < operations.length && sum.phase.work < budget.work; index++) {
    const op = operations[index];
    // These may be the open controls of the next rotation, each of which would double its terms.
    if (op.gate === "x" && op.controls.length === 0 && longest?.end === index) break;
    if (!sum.apply(op)) break;
    budget.work -= sum.wires.size;
    const rotated = [...sum.wires.values()].filter(({ variables }) => variables.length >= 3);
    if (rotated.length > 1 || rotated[0]?.variables.length > 4) break;
    if (keepsBasis(op) || (index === start && op.controls.length === 0) || !mayBeOneRotation(sum)) continue;
    const copy = sum.copy();
    const found = readRotations(copy);
    budget.work -= copy.phase.work;
    if (found) longest = { operations: found, end: index + 1 };
  }
  budget.work -= sum.phase.work;
  return longest;
}

/** One wire has been to the X basis and back, and the others hold their own bits. */
function mayBeOneRotation({ wires }: PathSum): boolean {
  let rotated = 0;
  for (const { variables, value, isClean } of wires.values()) {
    if (variables.length === 3) rotated++;
    else if (variables.length > 1 || value.join("") !== (isClean ? "" : variables[0])) return false;
  }
  return rotated === 1;
}

/** For rotations whose gates are interleaved, as by a compiler's pass, with no other multi-qubit gate among them. */
function allAtOnce(operations: readonly Operation[], clean: ReadonlySet<number>): Operation[] | undefined {
  const sum = new PathSum(clean);
  if (!operations.every((op, index) => sum.apply(op) && sum.phase.work < workFor(index))) return undefined;
  const inXBasis = [...sum.wires.values()].filter(({ variables }) => variables.length % 2 === 0);
  const turns = inXBasis.map(({ qubit }) => h(qubit));
  for (const turn of turns) sum.apply(turn);
  return readRotations(sum)?.concat(turns);
}
