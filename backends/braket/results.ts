import { z } from "zod";
import type { Circuit } from "../../src/circuit/circuit.js";
import { sentence } from "../http/failure.js";
import { readJson, unreadable } from "../http/json.js";
import type { CircuitResult, JobRequest } from "../sampling/provider.js";
import { byResult, type Reading } from "../wire/readings.js";
import { BRAKET } from "./addresses.js";
import { asSent } from "./task-request.js";

const samples = z.object({
  measuredQubits: z.array(z.int()).nullish(),
  // Braket's local simulator writes the bits as strings.
  measurements: z.array(z.array(z.literal([0, 1, "0", "1"]))).nullish(),
  measurementProbabilities: z.record(z.string().regex(/^[01]+$/), z.number().nonnegative()).nullish(),
  failureMetadata: z.object({ failureReason: z.string() }).nullish(),
});
const stored = samples.extend({
  programResults: z.array(z.object({ executableResults: z.array(samples).max(1) })).optional(),
});

const executablesIn = (reply: string): (z.infer<typeof samples> | undefined)[] => {
  const document = readJson(BRAKET, stored, reply);
  return document.programResults?.map(({ executableResults }) => executableResults.at(0)) ?? [document];
};

export function holdsShots(reply: string): boolean {
  return executablesIn(reply).some((each) => each?.measurements ?? each?.measurementProbabilities);
}

/** Column j of a row, and character j from the left of a key, belong to qubit `measuredQubits[j]`. */
function resultOf(executable: z.infer<typeof samples> | undefined, circuit: Circuit): CircuitResult {
  if (!executable) return { failure: "Braket did not run it." };
  const { measuredQubits, measurements, measurementProbabilities, failureMetadata } = executable;
  if (failureMetadata) return { failure: sentence(failureMetadata.failureReason) };
  const readings: Reading[] =
    measurements?.map((row) => [row.join(""), 1]) ?? Object.entries(measurementProbabilities ?? {});
  const columns = circuit.measurements.map((qubit) => measuredQubits?.indexOf(qubit as number) ?? -1);
  if (columns.includes(-1)) {
    throw unreadable(
      BRAKET,
      `it measures the qubits [${measuredQubits ?? ""}], not [${circuit.measurements}]`,
    );
  }
  if (readings.some(([bits]) => bits.length !== measuredQubits?.length)) {
    throw unreadable(BRAKET, "a result does not have one bit for each measured qubit");
  }
  const weights = byResult(readings, columns);
  return measurements ? { counts: weights } : { frequencies: weights };
}

export function decodeResults(reply: string, { circuits, device }: JobRequest): CircuitResult[] {
  const executables = executablesIn(reply);
  if (executables.length !== circuits.length) {
    throw unreadable(BRAKET, `it holds ${executables.length} results for ${circuits.length} circuits`);
  }
  return executables.map((executable, i) => resultOf(executable, asSent(circuits[i], device)));
}
