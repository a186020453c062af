import { GATES, type GateName } from "../../circuit/gates.js";
import { InputError, TooLargeError, withoutHint } from "../../errors.js";
import { describeFault } from "../../options/describe-fault.js";
import { warnOfUnknownOptions } from "../../options/unknown.js";
import { type DecodeOptions, decodeText } from "../../text/decode.js";
import { parseJson } from "../../text/json.js";
import { counted, printable } from "../../text/printable.js";
import { checkTarget } from "../options.js";
import {
  avoidedQubits,
  type Coupler,
  type GateCalibration,
  type Target,
  type TargetQubit,
} from "../target.js";
import { configureTarget, offersFractional } from "./configure.js";
import { targetSchema } from "./schema.js";

const FORMAT = { format: "qiro-target", version: 1 } as const;

const MAX_MIB = 32;
const MAX_COUNTS = { qubits: 10_000, couplers: 200_000 } as const;
/** No gate or readout is this slow, so a longer time was written in another unit. */
const MAX_SECONDS = 1;

const HINT = "docs/openqasm.md describes the fields, and `qiro target line-3` prints an example.";

export type ParseTargetOptions = DecodeOptions;

/** A target as a file's text, with one qubit or coupler on each line. */
export function writeTarget(target: Target): string {
  const fields = Object.entries({ ...FORMAT, ...checked(target) }).flatMap(([name, value]) => {
    if (value === undefined) return [];
    const text =
      name in MAX_COUNTS && Array.isArray(value)
        ? `[${value.map((each) => `\n    ${JSON.stringify(each)}`).join(",")}\n  ]`
        : JSON.stringify(value);
    return `  "${name}": ${text}`;
  });
  return `{\n${fields.join(",\n")}\n}\n`;
}

/** Reads what `writeTarget` wrote, or a `Target` as plain JSON, which may leave out `synthetic`. */
export function parseTarget(input: Uint8Array | string, options: ParseTargetOptions = {}): Target {
  warnOfUnknownOptions("parseTarget", ["file", "encoding"], options);
  const { file } = options;
  if (typeof input !== "string" && !(input instanceof Uint8Array))
    throw new InputError("parseTarget takes a file's text or bytes.", { hint: "Read the file first." });
  if (input.length > MAX_MIB * 2 ** 20) throw tooLarge(`${MAX_MIB} MiB`, file);
  const json = parseJson(decodeText(input, options), file);
  if (typeof json !== "object" || json === null || Array.isArray(json))
    throw new InputError("This is not a target, which is a JSON object.", { file, hint: HINT });
  if ("backend_name" in json) {
    throw new InputError("This is one of IBM's documents, not a saved target.", {
      file,
      hint: "Put both in a folder, as configuration.json and properties.json, and name the folder.",
    });
  }
  const { format = FORMAT.format, version = 1, ...fields } = json as Record<string, unknown>;
  if (format !== FORMAT.format)
    throw new InputError(`This is not a target: its format is not "${FORMAT.format}".`, { file, hint: HINT });
  if (typeof version === "number" && version > FORMAT.version) {
    throw new InputError(
      `The target has format version ${version}, and this release reads up to ${FORMAT.version}.`,
      { file, hint: "Upgrade qiro to open it." },
    );
  }
  if (version !== FORMAT.version) throw invalid(`version is not the number ${FORMAT.version}`, file);
  const target = checked({ synthetic: false, ...fields }, file);
  const avoidQubits = avoidedQubits(target);
  // In a file that was written by hand, these two have yet to take effect.
  return configureTarget(target, { fractional: target.fractional, avoidQubits });
}

const invalid = (fault: string, file?: string): InputError =>
  new InputError(`The target is not valid: ${printable(fault)}.`, { file, hint: HINT });

const tooLarge = (limit: string, file?: string): TooLargeError =>
  new TooLargeError(`The target is larger than the limit of ${limit}.`, {
    file,
    hint: "Describe only the part of the device that you use.",
  });

function checked(fields: object, file?: string): Target {
  for (const [name, most] of Object.entries(MAX_COUNTS)) {
    const list: unknown = Reflect.get(Object(fields), name);
    if (Array.isArray(list) && list.length > most)
      throw tooLarge(`${most.toLocaleString("en-US")} ${name}`, file);
  }
  const { data: target, error } = targetSchema({ strict: true }).safeParse(fields);
  if (!target) throw invalid(describeFault(error.issues), file);
  const [fault] = faultsOf(target);
  if (fault) throw invalid(fault, file);
  try {
    checkTarget(target);
  } catch (cause) {
    if (!(cause instanceof InputError)) throw cause;
    throw new InputError(withoutHint(cause), { file, hint: cause.hint });
  }
  return target;
}

/** What has the right shape, and yet cannot be meant. */
function* faultsOf(target: Target): Generator<string> {
  const { name, oneQubitGates, qubits, couplers } = target;
  if (name.trim() === "") yield "name is empty";
  for (const field of ["name", "calibratedAt"] as const) {
    const text = target[field] ?? "";
    if (printable(text) !== text) yield `${field} holds a control character`;
  }
  for (const gate of oneQubitGates)
    if (GATES[gate].qubits !== 1) yield `oneQubitGates has ${gate}, which is not a gate on one qubit`;
  if (qubits.every(({ dead, avoided }) => dead || avoided)) yield "qubits has none that may be used";
  for (const [index, qubit] of qubits.entries()) yield* qubitFaults(qubit, `qubits.${index}`, oneQubitGates);
  if ("allToAll" in couplers) yield* durationFaults(couplers.allToAll, "couplers.allToAll");
  else yield* couplerFaults(couplers, qubits.length);
  if (target.fractional && !offersFractional(target))
    yield "fractional is true, which needs the gates cz and x, and a working coupler with rzz";
}

function* qubitFaults(qubit: TargetQubit, path: string, natives: readonly GateName[]): Generator<string> {
  for (const [gate, calibration] of Object.entries(qubit.gates ?? {})) {
    if (gate !== "rx" && !natives.includes(gate as GateName))
      yield `${path}.gates has ${gate}, which is not among oneQubitGates`;
    yield* durationFaults(calibration, `${path}.gates.${gate}`);
  }
  if ((qubit.readoutSeconds ?? 0) > MAX_SECONDS) yield tooSlow(`${path}.readoutSeconds`);
  for (const field of ["t1Seconds", "t2Seconds"] as const)
    if (qubit[field] === 0) yield `${path}.${field} is 0; leave it out if it is not known`;
}

function* couplerFaults(couplers: readonly Coupler[], count: number): Generator<string> {
  const seen = new Map<string, number>();
  for (const [index, coupler] of couplers.entries()) {
    const path = `couplers.${index}`;
    const [a, b] = coupler.qubits;
    if (Math.max(a, b) >= count)
      yield `${path}.qubits names qubit ${Math.max(a, b)}, but it has ${counted(count, "qubit")}, numbered from 0`;
    if (a === b) yield `${path}.qubits names qubit ${a} twice`;
    if (seen.has(`${a} ${b}`)) yield `${path} repeats couplers.${seen.get(`${a} ${b}`)}, from ${a} to ${b}`;
    seen.set(`${a} ${b}`, index);
    yield* durationFaults(coupler, path);
    yield* durationFaults(coupler.rzz, `${path}.rzz`);
  }
}

const tooSlow = (path: string): string => `${path} is above ${MAX_SECONDS} s; write 68 ns as 68e-9`;

function durationFaults(calibration: GateCalibration | undefined, path: string): string[] {
  return (calibration?.seconds ?? 0) > MAX_SECONDS ? [tooSlow(`${path}.seconds`)] : [];
}
