import { type WriteOptions, writeQasm } from "../qasm/index.js";
import type { FigureFile } from "../report/figures/files.js";
import { noiseFacts } from "../report/text/measurement.js";
import { facts } from "../report/text/table.js";
import { bitNames } from "../src/circuit/bit-names.js";
import { type Circuit, usedQubits } from "../src/circuit/circuit.js";
import { drawCircuit } from "../src/circuit/draw.js";
import { hasSymbolicRzz } from "../src/circuit/fold-rzz.js";
import { circuitMetrics } from "../src/circuit/metrics.js";
import type { Compilation, Layouts } from "../src/compiler/compile.js";
import { describeRecognised } from "../src/compiler/recognise/recognised.js";
import { avoidedQubits } from "../src/compiler/target.js";
import type { Context } from "./context.js";
import { describeTarget } from "./describe-target.js";
import { type ReportFlags, writeFigures } from "./options/report.js";
import { type Destination, outputFile, type TargetFlags } from "./options/target.js";
import { warnOfFlags } from "./unused-flags.js";

const MAX_LISTED_QUBITS = 40;

/** A circuit, and what its command knows about it. */
interface Delivery extends Destination, Pick<WriteOptions, "labels" | "registers" | "comments"> {
  readonly source: Circuit;
  /** Further entries of the JSON. */
  readonly details?: object;
  /** Of its diagram. */
  readonly title?: string;
}

type Compiled = Omit<Compilation, "layouts"> & { readonly layouts: Layouts | null };

async function compileFor(
  { source, target }: Delivery,
  flags: TargetFlags,
  context: Context,
): Promise<Compiled> {
  if (target === "logical") {
    warnOfFlags(
      flags,
      ["ancillas", "effort"],
      "with the target logical, as nothing is compiled; name a device or cx with --target",
      context,
    );
    return {
      circuit: source,
      layouts: null,
      metrics: circuitMetrics(source),
      successProbability: null,
      signalKept: null,
    };
  }
  const { compile } = await import("../src/compiler/compile.js");
  const { ancillas, effort, seed } = flags;
  const { signal, onProgress, onWarning } = context;
  return compile(source, target, { signal, onProgress, onWarning, ancillas, effort, seed });
}

const qubitName = ({ physical }: Circuit, qubit: number | null): string =>
  physical ? `$${qubit}` : `q[${qubit}]`;

/** With no measurements to say where each qubit ends, the program has to. */
function layoutComments(source: Circuit, { circuit, layouts }: Compiled): string[] {
  if (!layouts || source.measurements.length > 0) return [];
  return usedQubits(source).map((qubit) => {
    const [start, end] = [layouts.initial, layouts.final].map((places) => qubitName(circuit, places[qubit]));
    return `The source's ${qubitName(source, qubit)} starts on ${start} and ends on ${end}.`;
  });
}

function summaryOf(
  { source, target }: Delivery,
  { circuit, layouts, metrics, recognised, successProbability, signalKept }: Compiled,
): string {
  const used = usedQubits(source);
  const list = (places: readonly (number | null)[] | undefined): string | undefined => {
    if (!places || used.length === 0) return undefined;
    const names = used.slice(0, MAX_LISTED_QUBITS).map((qubit) => qubitName(circuit, places[qubit]));
    return names.join(" ") + (used.length > names.length ? " …" : "");
  };
  const moves = circuit.physical || layouts?.final.some((place, qubit) => (place ?? qubit) !== qubit);
  const whole = target === "logical" ? "multi-qubit" : "two-qubit";
  return facts([
    ["target", describeTarget(target)],
    ["recognised", target === "logical" ? undefined : describeRecognised(recognised)],
    ["qubits", metrics.qubits],
    [`${whole} gates`, metrics.twoQubitGates],
    [`${whole} depth`, metrics.twoQubitDepth],
    ...noiseFacts({ successProbability, signalKept }),
    ["initial layout", moves ? list(layouts?.initial) : undefined],
    ["final layout", moves ? list(layouts?.final) : undefined],
  ]);
}

async function diagramOf(
  { source, target, labels, registers, title }: Delivery,
  { circuit, layouts }: Compiled,
): Promise<FigureFile[]> {
  const { circuitFigure } = await import("../report/circuit/diagram.js");
  const diagram = circuitFigure(circuit, {
    title,
    caption: target === "logical" ? undefined : `Compiled for ${describeTarget(target)}.`,
    labels,
    starts: source.measurements.map((qubit) => (qubit !== null && layouts ? layouts.initial[qubit] : qubit)),
    bits: registers && bitNames(registers),
  });
  return diagram ? [diagram] : [];
}

/** Compiles, writes and reports a circuit. The summary keeps out of standard output while the program is there. */
export async function deliverCircuit(
  delivery: Delivery,
  flags: TargetFlags & Pick<ReportFlags, "figures">,
  context: Context,
): Promise<void> {
  const { source, target, dialect, labels, registers, comments = [], details } = delivery;
  const compiled = await compileFor(delivery, flags, context);
  const { circuit, layouts, metrics, successProbability, signalKept } = compiled;
  const provenance = target === "logical" ? [] : [`Compiled for ${describeTarget(target)}.`];
  const qasm = writeQasm(circuit, {
    dialect,
    verbatim: flags.verbatim,
    labels,
    registers,
    comments: [...comments, ...provenance, ...layoutComments(source, compiled)],
  });
  if (dialect === "braket" && /^ctrl/m.test(qasm)) {
    context.onWarning(
      "Braket's hosted devices refuse `ctrl @`, and its local simulator can silently skip such gates. Add --target cx.",
    );
  }
  if (circuit.fractional && hasSymbolicRzz(circuit.operations)) {
    context.onWarning(
      "IBM refuses an rzz angle outside (0, π/2], and this program's depend on its inputs. Give them values with " +
        "`qiro compile` or `qiro run`, --input and --fractional, or fold the angles yourself as its comments say.",
    );
  }
  const file = outputFile(flags);
  if (file !== undefined) await context.writeOutput(file, qasm);
  if (flags.figures !== undefined)
    await writeFigures(await diagramOf(delivery, compiled), flags.figures, context);
  const drawing = flags.draw ? drawCircuit(circuit, process.stdout.columns || undefined) : undefined;
  const summary = summaryOf(delivery, compiled);
  const printsProgram = file === undefined && drawing === undefined;
  const device = typeof target === "string" ? undefined : target;
  const avoided = device && avoidedQubits(device);
  context.print({
    json: () => ({
      qasm,
      ...details,
      ...metrics,
      signalKept,
      successProbability,
      layouts,
      recognised: compiled.recognised ?? null,
      parameters: circuit.parameters,
      target: device?.name ?? target,
      synthetic: device?.synthetic,
      calibratedAt: device?.calibratedAt,
      fractional: device?.fractional || undefined,
      avoidedQubits: avoided?.length ? avoided : undefined,
      drawing,
    }),
    text: () => (printsProgram ? qasm : [drawing ?? [], summary].flat().join("\n\n")),
  });
  if (printsProgram && !flags.json) context.note(summary);
}
