import { range, sum } from "../../src/arrays.js";
import { parameterAngle } from "../../src/circuit/angle.js";
import { operation } from "../../src/circuit/circuit.js";
import { InputError, TooLargeError } from "../../src/errors.js";
import { quoted } from "../../src/text/lines.js";
import { fail } from "./errors.js";
import type { Token } from "./lexer.js";
import { type Gate, IR_GATES, LIBRARY, QUANTINUUM_GATES } from "./library.js";
import { phaseBetween, unitaryOf } from "./matrix.js";
import type { Block, GateCall, GateDefinition } from "./syntax.js";

const TOLERANCE = 1e-12;
const MAX_RECOGNISED_GATES = 100;

/** Angles with no relation to π or to one another. */
const PROBES = [
  [0.8317, -2.1093, 1.4471],
  [-5.0129, 0.3761, 2.9033],
];

/** The calls of a gate's body, at any depth. Only what is unitary may stand there. */
function callsIn(body: Block): GateCall[] {
  return body.flatMap((statement): GateCall[] => {
    const { kind, at } = statement;
    if (kind === "call") return [statement];
    if (kind === "if") return callsIn([...statement.body, ...statement.otherwise]);
    if (kind === "for" || kind === "while" || kind === "block") return callsIn(statement.body);
    if (!["measure", "reset", "register", "input", "gate"].includes(kind)) return [];
    return fail(at, "A gate's body can only apply gates.", "Move this statement out of the definition.");
  });
}

/** The phase by which a defined gate differs from a known one, if that is all and is the same at any angles. */
function fixedPhase(defined: Gate, known: Gate): number | undefined {
  const qubits = range(known.qubits);
  try {
    // This throws unless the body is linear in its angles, and only then do two probes settle the matter.
    const symbols = range(known.angles).map((index) => parameterAngle(index));
    if (defined.expand(symbols, qubits).length > MAX_RECOGNISED_GATES) return undefined;
    const [phase, other] = PROBES.map((probe) => {
      const [a, b] = [defined, known].map((gate) =>
        unitaryOf(gate.expand(probe.slice(0, known.angles), qubits), qubits),
      );
      return phaseBetween(a, b, TOLERANCE) ?? Number.NaN;
    });
    return Math.abs(phase - other) <= TOLERANCE ? phase : undefined;
  } catch (error) {
    if (error instanceof InputError && !(error instanceof TooLargeError)) return undefined;
    throw error;
  }
}

/**
 * Programs have to define gates such as `rzz` and `ecr`, which devices run natively. Where the body has the
 * matrix that the name suggests, up to a fixed phase, the gate stays whole; otherwise the body holds.
 */
function recognise(name: string, defined: Gate): Gate {
  const known = IR_GATES.get(name);
  if (known?.angles !== defined.angles || known.qubits !== defined.qubits) return defined;
  const phase = (defined.size ?? 0) <= MAX_RECOGNISED_GATES ? fixedPhase(defined, known) : undefined;
  if (phase === undefined) return defined;
  const offset = Math.abs(phase) > TOLERANCE ? [operation("gphase", [], [phase])] : [];
  return { ...known, expand: (angles, operands) => [...known.expand(angles, operands), ...offset] };
}

/** The gates that one part of a program can call. */
export class GateTable {
  private readonly defined = new Map<string, Gate>();

  /** `includes` are the files that the program has included so far. */
  constructor(private readonly includes: ReadonlySet<string> = new Set()) {}

  get(name: Token): Gate {
    const isQuantinuum = this.includes.has("hqslib1.inc") || this.includes.has("hqslib1_dev.inc");
    const gate =
      this.defined.get(name.text) ??
      LIBRARY.get(name.text) ??
      (isQuantinuum && QUANTINUUM_GATES.get(name.text));
    if (gate) return gate;
    const lowerCase = name.text.toLowerCase();
    const hint = LIBRARY.has(lowerCase)
      ? `Names are case-sensitive: write ${lowerCase}.`
      : "Define it before this line, or check the spelling.";
    fail(name, `The gate ${quoted(name.text)} is not defined.`, hint);
  }

  /** A body sees the gates as they are at its definition, so it cannot call itself. */
  define(
    { at, angles, qubits, body }: GateDefinition,
    expander: (callees: GateTable) => Gate["expand"],
  ): void {
    if (this.defined.has(at.text)) fail(at, `The gate ${quoted(at.text)} is already defined.`, "Rename one.");
    const callees = new GateTable();
    for (const call of callsIn(body)) callees.defined.set(call.at.text, this.get(call.at));
    const size = sum(body.map((each) => (each.kind === "call" ? callees.get(each.at).size || 1 : 0)));
    const gate = { angles: angles.length, qubits: qubits.length, size, expand: expander(callees) };
    this.defined.set(at.text, recognise(at.text, gate));
  }
}
