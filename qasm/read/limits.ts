import type { SourceLocation } from "../../src/errors.js";
import { plural, tooLarge } from "./errors.js";

export const LIMITS = {
  characters: 64_000_000,
  /** A statement, with the blocks inside it, is held in memory as a whole. */
  statementTokens: 4_000_000,
  /** Qubits, and also result bits. */
  wires: 100_000,
  operations: 1_000_000,
  nesting: 200,
  integerBits: 128,
  /** Of a gate that has to be rebuilt from its matrix. */
  matrixQubits: 4,
  /** Beyond one for each character of the program. */
  steps: 20_000_000,
} as const;

const SHRINK = "Check its loops, powers and nested gate definitions, or split it.";

/** Keeps recursion far from the end of the stack. */
export class Nesting {
  private depth = 0;

  within<T>(at: SourceLocation, work: () => T): T {
    if (this.depth >= LIMITS.nesting) {
      tooLarge(at, `This nests more than ${LIMITS.nesting} levels deep.`, "Flatten it.");
    }
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }
}

/** Bounds the work of expanding a program. A step is a statement, an operand or a node of an expression. */
export class Budget extends Nesting {
  private steps: number;

  constructor(characters: number) {
    super();
    this.steps = LIMITS.steps + characters;
  }

  /** Refuses at once what is known to need more steps than are left. */
  expect(at: SourceLocation, steps: number): void {
    if (steps <= this.steps) return;
    tooLarge(at, `The program takes more than ${plural(LIMITS.steps, "step")} to expand.`, SHRINK);
  }

  spend(at: SourceLocation, steps: number): void {
    this.expect(at, steps);
    this.steps -= steps;
  }
}

export function checkOperationCount(at: SourceLocation, count: number): void {
  if (count <= LIMITS.operations) return;
  tooLarge(at, `The program expands to more than ${plural(LIMITS.operations, "gate")}.`, SHRINK);
}
