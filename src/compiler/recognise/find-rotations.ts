import { range } from "../../arrays.js";
import { type Operation, touchedQubits } from "../../circuit/circuit.js";
import { h, isMultipleOf, phaseOf } from "../operations.js";
import { changedQubits } from "../passes/drop-unobserved.js";
import { PathSum } from "./path-sum.js";
import { readRotations } from "./read-rotations.js";

// These keep the search linear in the number of gates. They can hide a rotation, but not change a result.
/** The terms that one path sum may write. Pauli strings need the most, about 20 a gate with 10 controls. */
const WORK = { atLeast: 300, perGate: 40 };
/** The terms that all failed searches may write together, for each gate of the circuit. */
const WASTE_PER_GATE = 10;
/** How often a gate may be read past the end of a rotation, on average. In an ansatz that is once. */
const MAX_OVERRUNS = 2;

/** The terms that one gate, or reading the sum, may write beyond that: a few of the longest phases. */
const SPARE_WORK = 2 ** 15;

const workFor = (gates: number): number => WORK.atLeast + WORK.perGate * gates;

/** Applies a gate that has so many before it in the sum. */
function apply(sum: PathSum, op: Operation, gates: number): boolean {
  sum.phase.mostWork = 2 * workFor(gates) + SPARE_WORK;
  return sum.apply(op);
}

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
  const budget = {
    waste: WORK.atLeast + WASTE_PER_GATE * operations.length,
    overrun: MAX_OVERRUNS * operations.length,
  };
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

/** What the searches of one circuit have left. */
interface Budget {
  waste: number;
  overrun: number;
}

interface Run {
  readonly operations: readonly Operation[];
  readonly end: number;
}

/** For rotations whose gates stand together, among any other gates. */
function oneByOne(operations: readonly Operation[], clean: Set<number>, budget: Budget): Operation[] {
  const output: Operation[] = [];
  for (let start = 0; start < operations.length; ) {
    const searches = budget.waste > 0 && budget.overrun > 0 && !keepsBasis(operations[start]);
    const found = searches ? longestRotation(operations, start, new PathSum(clean), budget) : undefined;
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
  let [end, reading] = [start, 0];
  while (end < operations.length && sum.phase.work + reading < workFor(end - start)) {
    const op = operations[end];
    // These may be the open controls of the next rotation, each of which would double its terms.
    if (op.gate === "x" && op.controls.length === 0 && longest?.end === end) break;
    if (!apply(sum, op, end - start)) break;
    end++;
    if (keepsBasis(op)) continue;
    const rotated = [...sum.wires.values()].filter(({ variables }) => variables.length >= 3);
    if (rotated.length > 1 || rotated[0]?.variables.length > 4) break;
    const isOneGate = end === start + 1 && op.controls.length === 0;
    if (isOneGate || isBetweenPauliStrings(operations, end) || !mayBeOneRotation(sum)) continue;
    const copy = sum.copy();
    const found = readRotations(copy);
    reading += copy.phase.work;
    if (found) longest = { operations: found, end };
  }
  if (longest) budget.overrun -= end - longest.end;
  else budget.waste -= sum.phase.work + reading;
  return longest;
}

/** Where `h` is undone at once for another `cx`. Reading the sum each time there would take quadratic time. */
function isBetweenPauliStrings(operations: readonly Operation[], index: number): boolean {
  const [last, next, after] = operations.slice(index - 1, index + 2);
  return last.gate === "h" && after?.gate === "cx" && next.gate === "h" && next.qubits[0] === last.qubits[0];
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
  if (!operations.every((op, index) => apply(sum, op, index) && sum.phase.work < workFor(index)))
    return undefined;
  const inXBasis = [...sum.wires.values()].filter(({ variables }) => variables.length % 2 === 0);
  const turns = inXBasis.map(({ qubit }) => h(qubit));
  for (const turn of turns) sum.apply(turn);
  return readRotations(sum)?.concat(turns);
}
