import { sum } from "../../src/arrays.js";
import { bitNames } from "../../src/circuit/bit-names.js";
import type { Circuit } from "../../src/circuit/circuit.js";
import { hasSymbolicRzz } from "../../src/circuit/fold-rzz.js";
import { checkCircuit } from "../../src/compiler/options.js";
import { InputError } from "../../src/errors.js";
import { warnOfUnknownOptions } from "../../src/options/unknown.js";
import type { WorkOptions } from "../../src/work.js";
import { type BitRegister, CONSTANTS, IDENTIFIER, KEYWORDS } from "../names.js";
import { angleText } from "./angle-text.js";
import { braketListing } from "./braket.js";
import type { Call, Listing } from "./dialect.js";
import { standardListing } from "./standard.js";

export const DIALECTS = ["standard", "braket"] as const;
export type Dialect = (typeof DIALECTS)[number];

export interface WriteOptions extends Pick<WorkOptions, "onWarning"> {
  /** `standard` (default) includes stdgates.inc, as Qiskit and IBM expect; `braket` has Braket's gate names. */
  readonly dialect?: Dialect;
  /** Braket only: the device's native gates, such as `["prx", "cz"]`, to write the circuit as a verbatim box. */
  readonly verbatim?: readonly string[];
  /** Standard dialect only: how the result bits are named. Default: one register, `c`. */
  readonly registers?: readonly BitRegister[];
  /** The vertex behind each result bit, noted beside its measurement. */
  readonly labels?: readonly string[];
  /** Comment lines for the top of the program. */
  readonly comments?: readonly string[];
}

const STANDARD_GATES =
  "U p x y z h s sdg t tdg sx rx ry rz cx cy cz cp crx cry crz ch swap ccx cswap cu CX phase cphase id u1 u2 u3";

const FOLDING_NOTE = [
  "IBM refuses rzz(t) unless 0 < t <= pi/2, so fold each angle once the inputs have values:",
  "with k = round(t/pi) and r = t - k*pi, write rzz(|r|), or nothing if r is 0; if r < 0, put x before and after it",
  "on one of its qubits; if k is odd, add rz(pi) on both. `qiro compile` and `qiro run` do so, given --input and --fractional.",
];

/** Whatever could end a comment's line, or disguise its text, in any tool. */
const UNSAFE_IN_COMMENT = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

function comment(text: string): string {
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `// ${text.replace(UNSAFE_IN_COMMENT, escaped)}`;
}

/** Hands out identifiers: the name asked for, or the nearest one that is legal and still free. */
function namer(taken: readonly string[]): (wanted: string) => string {
  const used = new Set([...KEYWORDS, ...CONSTANTS.keys(), ...taken]);
  const legal = new RegExp(`^${IDENTIFIER}$`, "u");
  return (wanted) => {
    const stem = wanted.replace(/[^\p{L}\p{Nl}0-9]/gu, "_");
    let name = legal.test(stem) ? stem : `_${stem}`;
    while (used.has(name)) name += "_";
    used.add(name);
    return name;
  };
}

function listingOf(circuit: Circuit, { dialect = "standard", verbatim, registers }: WriteOptions): Listing {
  if (!DIALECTS.includes(dialect)) {
    throw new InputError(`There is no dialect ${JSON.stringify(dialect)}.`, {
      hint: `Choose one of: ${DIALECTS.join(", ")}.`,
    });
  }
  if (verbatim && !(dialect === "braket" && circuit.physical)) {
    throw new InputError("A verbatim box needs the braket dialect and a circuit on physical qubits.", {
      hint: "Choose that dialect, and compile for a device.",
    });
  }
  if (registers && sum(registers.map(({ size }) => size)) !== circuit.measurements.length) {
    throw new InputError(
      `The registers do not hold the circuit's ${circuit.measurements.length} result bits.`,
      {
        hint: "Correct their sizes, or leave them out.",
      },
    );
  }
  return dialect === "braket" ? braketListing(circuit, verbatim) : standardListing(circuit, registers);
}

/** The circuit as an OpenQASM 3 program. Angles read back as the same doubles. */
export function writeQasm(circuit: Circuit, options: WriteOptions = {}): string {
  warnOfUnknownOptions("writeQasm", ["dialect", "verbatim", "registers", "labels", "comments"], options);
  if (options.registers && options.dialect === "braket")
    options.onWarning?.("The option registers has no effect in Braket's dialect, which has one register.");
  checkCircuit(circuit);
  const { labels = [], comments = [], verbatim } = options;
  const { preamble, calls, measurements, numberText, ...listing } = listingOf(circuit, options);
  const claim = namer([...STANDARD_GATES.split(" "), ...new Set(calls.map(({ name }) => name))]);
  const parameters = circuit.parameters.map(claim);
  const registers = listing.registers
    .filter(({ size }) => size > 0)
    .map(({ name, size }) => ({ name: claim(name), size }));
  const bits = bitNames(registers);
  const qubitRegister = claim("q");
  const qubitText = (qubit: number): string =>
    circuit.physical ? `$${qubit}` : `${qubitRegister}[${qubit}]`;

  const gateLine = ({ name, angles, qubits, controls }: Call): string => {
    const modifier = controls ? `ctrl(${controls}) @ ` : "";
    const list = angles.map((angle) => angleText(angle, parameters, numberText)).join(", ");
    return `${`${modifier}${name}${list && `(${list})`} ${qubits.map(qubitText).join(", ")}`.trimEnd()};`;
  };
  const measureLine = (qubit: number | null, bit: number): string[] => {
    const note = bit < labels.length ? ` ${comment(`vertex ${JSON.stringify(labels[bit])}`)}` : "";
    return qubit === null ? [] : [`${bits[bit]} = measure ${qubitText(qubit)};${note}`];
  };
  const gates = calls.map(gateLine);
  return [
    "OPENQASM 3.0;",
    ...[...comments, ...(circuit.fractional && hasSymbolicRzz(circuit.operations) ? FOLDING_NOTE : [])].map(
      comment,
    ),
    ...preamble,
    ...parameters.map((name) => `input float[64] ${name};`),
    ...registers.map(({ name, size }) => `bit[${size}] ${name};`),
    ...(circuit.physical || circuit.qubitCount === 0
      ? []
      : [`qubit[${circuit.qubitCount}] ${qubitRegister};`]),
    ...(verbatim && gates.length > 0 ? ["#pragma braket verbatim", "box{", ...gates, "}"] : gates),
    ...measurements.flatMap(measureLine),
    "",
  ].join("\n");
}
