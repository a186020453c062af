import { exactBackend } from "../../backends/exact/backend.js";
import { range } from "../../src/arrays.js";
import type { Circuit } from "../../src/circuit/circuit.js";

const TOLERANCE = 1e-8;

const backend = exactBackend();

/** Throws unless two bound circuits agree on every ⟨Z⟩ and every ⟨ZZ⟩ of their result bits. */
export async function verify(label: string, source: Circuit, compiled: Circuit): Promise<void> {
  const observables = range(source.measurements.length).flatMap((b) => [[b], ...range(b).map((a) => [a, b])]);
  const outcomes = await backend.run(
    [source, compiled].map((circuit) => ({ circuit, values: [], observables, seed: 1 })),
  );
  const [expected, actual] = outcomes.map(({ expectations }) => expectations as readonly number[]);
  checkAgreement(label, expected, actual);
}

export function checkAgreement(label: string, expected: readonly number[], actual: readonly number[]): void {
  const gap = Math.max(...expected.map((value, i) => Math.abs(value - actual[i])));
  if (!(gap < TOLERANCE)) throw new Error(`${label} is wrong: a correlation is off by ${gap}.`);
}
