import { z } from "zod";
import { range } from "../../arrays.js";
import { InputError } from "../../errors.js";
import type { Coupler, GateCalibration, Target, TargetQubit } from "../target.js";

const MAX_QUBITS = 100_000;
const ONE_QUBIT_GATES = ["rz", "sx", "x"] as const;
const TWO_QUBIT_GATES = ["cz", "ecr", "cx"] as const;
const SECONDS: Readonly<Record<string, number>> = { s: 1, ms: 1e-3, us: 1e-6, µs: 1e-6, ns: 1e-9 };

const qubitNumber = z.int().nonnegative();
const figures = z.array(
  z.object({ name: z.string(), unit: z.string().nullish(), value: z.unknown().optional() }),
);

const configurationSchema = z.object({
  backend_name: z.string(),
  n_qubits: z.int().positive().max(MAX_QUBITS),
  basis_gates: z.array(z.string()),
  coupling_map: z.array(z.tuple([qubitNumber, qubitNumber])),
  // Only used for drawing, so an odd value is no reason to refuse the device.
  coords: z.array(z.tuple([z.number(), z.number()])).catch([]),
});

const propertiesSchema = z.object({
  backend_name: z.string().nullish(),
  last_update_date: z.string().nullish(),
  qubits: z.array(figures),
  gates: z.array(
    z.object({
      gate: z.string(),
      // IBM's specification has strings here, and its replies have numbers.
      qubits: z.array(z.union([qubitNumber, z.string().regex(/^\d+$/)])),
      parameters: figures.nullish(),
    }),
  ),
});

type Figures = z.infer<typeof figures>;

/** How errors name the two documents. */
export interface IbmSources {
  readonly configuration: string;
  readonly properties: string;
}

/** Reads the `configuration` and `properties` replies of an IBM backend. */
export function targetFromIbm(
  configurationJson: unknown,
  propertiesJson: unknown,
  sources: IbmSources = { configuration: "configuration", properties: "properties" },
): Target {
  const configuration = check(configurationSchema, configurationJson, sources.configuration);
  const properties = check(propertiesSchema, propertiesJson, sources.properties);
  const { backend_name: name, n_qubits: size, basis_gates: basis, coupling_map: pairs } = configuration;

  const twoQubitGate = TWO_QUBIT_GATES.find((gate) => basis.includes(gate));
  if (!twoQubitGate || !basis.includes("rz") || !basis.includes("sx")) {
    throw new InputError(`The native gates (${basis.join(", ")}) are not supported.`, {
      file: sources.configuration,
      hint: `Choose a device with rz, sx and one of ${TWO_QUBIT_GATES.join(", ")}.`,
    });
  }
  const stray = pairs.find((pair) => Math.max(...pair) >= size);
  if (stray)
    throw damaged(`Coupler ${stray.join("-")} is outside the ${size} qubits.`, sources.configuration);
  if ((properties.backend_name ?? name) !== name || properties.qubits.length !== size) {
    const described = `${properties.backend_name ?? "a device"} with ${properties.qubits.length} qubits`;
    throw damaged(`It describes ${described}, not ${name} with ${size}.`, sources.properties);
  }

  const calibrations = new Map(
    properties.gates.map((each) => [`${each.gate} ${each.qubits}`, each.parameters]),
  );
  const oneQubitGates = ONE_QUBIT_GATES.filter((gate) => basis.includes(gate));
  // One entry of cz or rzz may stand for both directions.
  const symmetric = (gate: string, a: number, b: number): Figures | null | undefined =>
    calibrations.get(`${gate} ${a},${b}`) ?? calibrations.get(`${gate} ${b},${a}`);
  // Configurations saved by IBM's client leave the fractional gates out, so the properties decide.
  const fractionalRzz = pairs.map(([a, b]) => {
    const measured = (twoQubitGate === "cz" && symmetric("rzz", a, b)) || [];
    return figure(measured, "gate_error") === undefined || isDead(measured)
      ? undefined
      : gateFigures(measured);
  });
  const hasFractional = fractionalRzz.some(Boolean);
  const qubits = range(size).map((qubit): TargetQubit => {
    const pulses = oneQubitGates
      .filter((gate) => gate !== "rz")
      .map((gate) => [gate, calibrations.get(`${gate} ${qubit}`) ?? []] as const);
    const own = properties.qubits[qubit];
    const rx = hasFractional && calibrations.get(`rx ${qubit}`);
    return {
      ...qubitFigures(own),
      gates: {
        ...Object.fromEntries(pulses.map(([gate, pulse]) => [gate, gateFigures(pulse)])),
        ...(rx && { rx: isDead(rx) ? { error: 1 } : gateFigures(rx) }),
      },
      position: configuration.coords[qubit],
      dead: isDead(own) || pulses.some(([, pulse]) => isDead(pulse)),
    };
  });
  // A coupler without a figure is out of service, unless the device gives none at all.
  const hasFigures = properties.gates.some(
    ({ gate, parameters }) => gate === twoQubitGate && figure(parameters ?? [], "gate_error") !== undefined,
  );
  const couplers = pairs.map(([a, b], index): Coupler => {
    const measured =
      (twoQubitGate === "cz" ? symmetric("cz", a, b) : calibrations.get(`${twoQubitGate} ${a},${b}`)) ?? [];
    const rzz = fractionalRzz[index];
    const uncalibrated = hasFigures && figure(measured, "gate_error") === undefined;
    return {
      qubits: [a, b],
      ...gateFigures(measured),
      dead: uncalibrated || isDead(measured),
      ...(rzz && { rzz }),
    };
  });
  const calibratedAt = properties.last_update_date ?? undefined;
  return { name, synthetic: false, calibratedAt, oneQubitGates, twoQubitGate, qubits, couplers };
}

function damaged(problem: string, file: string): InputError {
  return new InputError(problem, { file, hint: "Save the device's configuration and properties again." });
}

function check<T>(schema: z.ZodType<T>, json: unknown, file: string): T {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw damaged(`Not in IBM's format at ${path.join(".") || "the top level"} (${message}).`, file);
}

/** Times come back in seconds. */
function figure(list: Figures, name: string): number | undefined {
  const { value, unit } = list.find((each) => each.name === name) ?? {};
  return typeof value === "number" && value >= 0 ? value * (SECONDS[unit ?? ""] ?? 1) : undefined;
}

/** IBM marks a broken part with an error of 1 or with `operational: 0`. */
function isDead(list: Figures): boolean {
  const error = figure(list, "gate_error") ?? figure(list, "readout_error") ?? 0;
  return error >= 1 || figure(list, "operational") === 0;
}

function gateFigures(list: Figures): GateCalibration {
  return { error: figure(list, "gate_error") ?? 0, seconds: figure(list, "gate_length") };
}

function qubitFigures(list: Figures): TargetQubit {
  const average = figure(list, "readout_error") ?? 0;
  return {
    readout: {
      zeroToOne: figure(list, "prob_meas1_prep0") ?? average,
      oneToZero: figure(list, "prob_meas0_prep1") ?? average,
    },
    readoutSeconds: figure(list, "readout_length"),
    t1Seconds: figure(list, "T1") || undefined,
    t2Seconds: figure(list, "T2") || undefined,
  };
}
