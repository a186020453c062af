import { type Operation, operation } from "../../src/circuit/circuit.js";
import type { CircuitBuilder } from "./circuit-builder.js";
import { assign, declareInput, declareRegister, declareVariable } from "./declarations.js";
import { fail, plural } from "./errors.js";
import { type Environment, Evaluator } from "./evaluator.js";
import { expandCall, expandUnitary } from "./gate-call.js";
import type { GateTable } from "./gate-table.js";
import type { Token } from "./lexer.js";
import { checkOperationCount } from "./limits.js";
import { concatenate, rangeLength, selectWires, stepOf } from "./operands.js";
import { Scope, type Wires } from "./scope.js";
import type { Block, ForLoop, GateDefinition, Measure, Operand, Statement, WireKind } from "./syntax.js";
import { castValue, type Value } from "./values.js";

export interface Program extends Environment {
  readonly builder: CircuitBuilder;
  inputValue(name: string): number | undefined;
}

/** One call of a defined gate, while its body runs. */
interface Expansion {
  readonly qubits: readonly number[];
  readonly operations: Operation[];
}

/** The `break` or `continue` that cut a block short. */
type Jump = Token | undefined;

/** Unrolls the statements of one scope into operations. */
export class Interpreter {
  private readonly evaluator: Evaluator;

  constructor(
    private readonly program: Program,
    private readonly gates: GateTable,
    private readonly scope = new Scope(),
    private readonly expansion?: Expansion,
  ) {
    this.evaluator = new Evaluator(scope, program);
  }

  /** Runs statements that no loop encloses. */
  run(body: Block): void {
    const jump = this.runUntilJump(body);
    if (jump) fail(jump, `This ${jump.text} is not inside a loop.`, "Remove it.");
  }

  private runUntilJump(body: Block): Jump {
    for (const statement of body) {
      this.program.budget.spend(statement.at, 1);
      if (statement.kind === "break" || statement.kind === "continue") return statement.at;
      const jump = this.steer(statement);
      if (jump) return jump;
    }
    return undefined;
  }

  private runBlock(at: Token, body: Block, scope = new Scope(this.scope)): Jump {
    const inner = new Interpreter(this.program, this.gates, scope, this.expansion);
    this.program.budget.spend(at, 2);
    return this.program.budget.within(at, () => inner.runUntilJump(body));
  }

  private steer(statement: Statement): Jump {
    const { at } = statement;
    if (statement.kind === "block") return this.runBlock(at, statement.body);
    if (statement.kind === "if") {
      return this.runBlock(
        at,
        this.evaluator.float(statement.condition) ? statement.body : statement.otherwise,
      );
    }
    if (statement.kind === "for") this.runFor(statement);
    else if (statement.kind === "while") {
      while (this.evaluator.float(statement.condition)) {
        if (this.runBlock(at, statement.body)?.text === "break") break;
      }
    } else this.execute(statement);
    return undefined;
  }

  private execute(statement: Statement): void {
    const { at } = statement;
    const { evaluator } = this;
    const { builder, budget } = this.program;
    if (["register", "input", "gate"].includes(statement.kind) && !this.scope.isGlobal) {
      fail(
        at,
        "Registers, inputs and gates cannot be declared inside a block.",
        "Move this to the top level.",
      );
    }
    switch (statement.kind) {
      case "call": {
        const gate = this.gates.get(at);
        for (const each of expandCall(statement, gate, this.qubits(statement.operands), evaluator))
          this.emit(at, each);
        break;
      }
      case "unitary":
        this.emit(at, expandUnitary(statement, this.qubits(statement.operands), budget));
        break;
      case "barrier":
        this.emit(at, [operation("barrier", this.span(at, statement.operands))]);
        break;
      case "reset":
        for (const qubit of this.span(at, statement.operands)) builder.reset(at, qubit);
        break;
      case "measure":
        this.measure(statement);
        break;
      case "register":
        declareRegister(statement, evaluator, builder);
        if (statement.initial?.kind === "measure") this.measure(statement.initial);
        break;
      case "variable":
        declareVariable(statement, evaluator);
        break;
      case "input":
        declareInput(statement, this.program.inputValue(at.text), evaluator, builder);
        break;
      case "assign":
        assign(at, statement.value, evaluator);
        break;
      case "alias": {
        const alias = concatenate(
          at,
          statement.parts.map((part) => this.wires(part)),
        );
        budget.spend(at, alias.indices.length);
        this.scope.declare(at, alias);
        break;
      }
      case "gate":
        this.define(statement);
        break;
      case "ignored":
        this.program.warn(at, `${statement.what} is ignored.`);
    }
  }

  private emit(at: Token, operations: readonly Operation[]): void {
    for (const op of operations) {
      if (this.expansion) checkOperationCount(at, this.expansion.operations.push(op));
      else this.program.builder.append(at, op);
    }
  }

  private wires(operand: Operand, kind?: WireKind): Wires {
    this.program.budget.spend(operand.at, 1);
    if (operand.at.kind !== "physical" || kind === "bit") return selectWires(operand, this.evaluator, kind);
    if (this.expansion) {
      fail(operand.at, "A gate's body cannot use a physical qubit.", "Pass it as an argument of the gate.");
    }
    return { kind: "qubit", indices: [this.program.builder.physicalQubit(operand.at)], single: true };
  }

  private qubits(operands: readonly Operand[]): Wires[] {
    return operands.map((operand) => this.wires(operand, "qubit"));
  }

  /** The distinct qubits of the operands; with none, every qubit in reach. */
  private span(at: Token, operands: readonly Operand[]): number[] {
    const lists =
      operands.length > 0
        ? this.qubits(operands).map(({ indices }) => indices)
        : [this.expansion?.qubits ?? this.program.builder.allQubits()];
    for (const list of lists) this.program.budget.spend(at, list.length);
    return [...new Set(lists.flat())];
  }

  private measure({ at, source, target }: Measure): void {
    const qubits = this.wires(source, "qubit").indices;
    const bits = target && this.wires(target, "bit").indices;
    if (bits && bits.length !== qubits.length) {
      const problem = `This measures ${plural(qubits.length, "qubit")} into ${plural(bits.length, "bit")}.`;
      fail(at, problem, "Give one bit for each qubit.");
    }
    this.program.budget.spend(at, qubits.length);
    for (const [k, qubit] of qubits.entries()) this.program.builder.measure(at, qubit, bits?.[k]);
  }

  private *loopValues({ at, values }: ForLoop): Generator<Value> {
    const { evaluator } = this;
    if (values.kind === "set") return yield* values.items.map((item) => evaluator.value(item));
    if (values.kind === "index" || !values.start || !values.end) {
      fail(
        values.at,
        "A loop's range needs both of its ends.",
        "Write it as [start:end] or [start:step:end].",
      );
    }
    const [start, step] = [evaluator.integer(values.start), stepOf(values, evaluator)];
    const length = rangeLength(start, step, evaluator.integer(values.end));
    this.program.budget.expect(at, length);
    for (let i = 0; i < length; i++) yield start + BigInt(i) * step;
  }

  private runFor(loop: ForLoop): void {
    const { at, variable, body } = loop;
    const declared = loop.type && this.evaluator.type(loop.type);
    for (const each of this.loopValues(loop)) {
      const type = declared ?? { name: typeof each === "bigint" ? "int" : "float" };
      const scope = new Scope(this.scope);
      scope.declare(variable, {
        kind: "value",
        type,
        constant: false,
        value: castValue(variable, each, type),
      });
      if (this.runBlock(at, body, scope)?.text === "break") break;
    }
  }

  private define(definition: GateDefinition): void {
    this.gates.define(definition, (callees) => (angles, qubits) => {
      const scope = new Scope(this.scope, true);
      for (const [k, name] of definition.angles.entries()) {
        scope.declare(name, { kind: "value", type: { name: "float" }, constant: true, value: angles[k] });
      }
      for (const [k, name] of definition.qubits.entries()) {
        scope.declare(name, { kind: "qubit", indices: [qubits[k]], single: true });
      }
      const operations: Operation[] = [];
      new Interpreter(this.program, callees, scope, { qubits, operations }).run(definition.body);
      return operations;
    });
  }
}
