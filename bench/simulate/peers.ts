import { bindCircuit } from "../../src/circuit/circuit.js";
import type { Ansatz } from "../../src/mixers/ansatz.js";
import type { MixerName } from "../../src/options/built-in.js";
import { runPython } from "../python.js";
import { qokitFolder } from "./qokit.js";

type Peer = "Lightning" | "Lightning's circuit" | "Aer" | "Qulacs" | "QOKit";

export const PEERS: Record<MixerName, readonly Peer[]> = {
  bitflip: ["Lightning", "Aer", "Qulacs"],
  x: ["Lightning", "Aer", "Qulacs", "QOKit"],
};

export const GAMMAS = [0.37, 0.81];
export const BETAS = [0.62, 0.29];
export const ANGLES = [...GAMMAS, ...BETAS];

/** Each time is the median of the calls that fit in this long. */
export const SECONDS_PER_TIMING = 0.4;

const TOLERANCE = 1e-9;

export interface Timing {
  /** The energy, or ⟨Z⟩ of qubit 0 for "Lightning's circuit". */
  readonly value: number;
  readonly ms: number;
}

export async function timePeers(
  peers: readonly Peer[],
  { circuit, cost }: Ansatz,
  threads: number,
): Promise<Timing[]> {
  const request = {
    peers,
    qubits: circuit.qubitCount,
    operations: bindCircuit(circuit, ANGLES).operations,
    terms: cost.terms,
    gammas: GAMMAS,
    betas: BETAS,
    qokit: peers.includes("QOKit") ? qokitFolder() : undefined,
    seconds: SECONDS_PER_TIMING,
  };
  const env = { OMP_NUM_THREADS: String(threads), QULACS_NUM_THREADS: String(threads) };
  return runPython<Timing[]>("bench/simulate/peers.py", request, env);
}

export function checkAgreement(ours: number, theirs: number, source: string): void {
  if (!(Math.abs(ours - theirs) <= TOLERANCE))
    throw new Error(`${source} gives ${theirs}, and qiro ${ours}.`);
}

/** Three significant digits. */
export function figure(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export async function medianMs(call: () => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  for (const end = performance.now() + 1000 * SECONDS_PER_TIMING; performance.now() < end; ) {
    const start = performance.now();
    await call();
    times.push(performance.now() - start);
  }
  return median(times);
}
