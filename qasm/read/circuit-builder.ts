import { range } from "../../src/arrays.js";
import { type Angle, parameterAngle } from "../../src/circuit/angle.js";
import { type Circuit, type Operation, touchedQubits } from "../../src/circuit/circuit.js";
import type { BitRegister } from "../names.js";
import { fail, plural, tooLarge } from "./errors.js";
import type { Token } from "./lexer.js";
import { checkOperationCount, LIMITS } from "./limits.js";
import type { WireKind } from "./syntax.js";

export interface ParsedCircuit extends Circuit {
  /** The program's bit registers, in the order of their bits. Empty if it measures nothing. */
  readonly registers: readonly BitRegister[];
}

/** Collects a static circuit, and refuses whatever would make it dynamic. */
export class CircuitBuilder {
  private readonly operations: Operation[] = [];
  private readonly parameters: string[] = [];
  private readonly registers: BitRegister[] = [];
  private readonly counts = { qubit: 0, bit: 0 };
  private readonly physicalQubits = new Set<number>();
  private readonly readInto = new Map<number, number>();
  /** In the order of measuring. */
  private readonly measured = new Set<number>();
  private readonly started = new Set<number>();
  /** Qubits that something has acted on after a measurement, and where. They must not be measured. */
  private readonly spoilt = new Map<number, Token>();
  private firstReset?: Token;

  constructor(private readonly warn: (at: Token, message: string) => void) {}

  addParameter(name: string): Angle {
    return parameterAngle(this.parameters.push(name) - 1);
  }

  addWires(name: Token, kind: WireKind, size: number): number[] {
    if (kind === "qubit" && this.physicalQubits.size > 0) refuseMixedQubits(name);
    const first = this.counts[kind];
    this.grow(name, kind, first + size);
    if (kind === "bit") this.registers.push({ name: name.text, size });
    return range(size).map((offset) => first + offset);
  }

  physicalQubit(at: Token): number {
    if (this.physicalQubits.size === 0 && this.counts.qubit > 0) refuseMixedQubits(at);
    const qubit = Number(at.text.slice(1));
    this.grow(at, "qubit", Math.max(this.counts.qubit, qubit + 1));
    this.physicalQubits.add(qubit);
    return qubit;
  }

  allQubits(): number[] {
    return this.physicalQubits.size > 0 ? [...this.physicalQubits] : range(this.counts.qubit);
  }

  private grow(at: Token, kind: WireKind, count: number): void {
    if (count > LIMITS.wires)
      tooLarge(at, `This passes the limit of ${plural(LIMITS.wires, kind)}.`, "Use fewer.");
    this.counts[kind] = count;
  }

  append(at: Token, op: Operation): void {
    const qubits = touchedQubits(op);
    if (op.gate !== "barrier") {
      if (this.spoils(at, qubits)) return;
      for (const qubit of qubits) this.started.add(qubit);
    }
    checkOperationCount(at, this.operations.push(op));
  }

  /** What follows a measurement is harmless, and left out, as long as no later measurement can feel it. */
  private spoils(at: Token, qubits: readonly number[]): boolean {
    const late = qubits.find((qubit) => this.measured.has(qubit) || this.spoilt.has(qubit));
    if (late === undefined) return false;
    const cause = this.spoilt.get(late) ?? at;
    for (const qubit of qubits) this.spoilt.set(qubit, cause);
    return true;
  }

  reset(at: Token, qubit: number): void {
    this.firstReset ??= at;
    if (this.spoils(at, [qubit]) || !this.started.has(qubit)) return;
    fail(at, "A reset in mid-circuit is not supported.", "Use a fresh qubit instead.");
  }

  measure(at: Token, qubit: number, bit?: number): void {
    const cause = this.spoilt.get(qubit);
    if (cause) {
      fail(
        cause,
        `Mid-circuit measurement is not supported: this acts on a measured qubit, and line ${at.line} measures the outcome.`,
        "Move the measurements to the end.",
      );
    }
    this.measured.add(qubit);
    if (bit !== undefined) this.readInto.set(bit, qubit);
  }

  finish(): ParsedCircuit {
    const { operations, parameters, counts, measured, firstReset } = this;
    const [leftOut] = this.spoilt.values();
    if (leftOut)
      this.warn(leftOut, "Operations after a qubit's last measurement change no result, and are left out.");
    if (firstReset && measured.size === 0)
      this.warn(firstReset, "Qubits start at 0, so the reset is left out.");
    // Braket allows `measure q;` with no bits to measure into.
    const results =
      this.readInto.size > 0
        ? {
            registers: this.registers,
            measurements: range(counts.bit).map((bit) => this.readInto.get(bit) ?? null),
          }
        : {
            registers: measured.size > 0 ? [{ name: "c", size: measured.size }] : [],
            measurements: [...measured],
          };
    const physical = this.physicalQubits.size > 0;
    return { qubitCount: counts.qubit, parameters, operations, ...results, ...(physical && { physical }) };
  }
}

function refuseMixedQubits(at: Token): never {
  fail(at, "The program mixes physical qubits with declared ones.", "Use one kind throughout.");
}
