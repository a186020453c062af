import { bindCircuit, type Circuit, usedQubits } from "../../src/circuit/circuit.js";
import { compile } from "../../src/compiler/compile.js";
import { checkLegal } from "../../src/compiler/legality.js";
import { chipOf } from "../../src/compiler/routing/chip.js";
import type { Target } from "../../src/compiler/target.js";
import type { Case } from "./cases.js";
import { compileWithQiskit, type Figures, type ResultOf, type Rival } from "./qiskit.js";
import { verify } from "./verify.js";
import { verifyWide, withOwnAngles } from "./verify-wide.js";

/** A rival's circuits are long, so only those on up to so many qubits are simulated. */
const MAX_CHECKED_RIVAL_QUBITS = 12;

export type Compiler = typeof compile;

/** What every part of the benchmark is run with. */
export interface Setting {
  readonly target: Target | "cx";
  readonly seeds: readonly number[];
  /** Another build's compiler, to run beside this one. */
  readonly baseline?: Compiler;
}

export type QiroResult = Figures & Pick<Awaited<ReturnType<Compiler>>, "circuit" | "layouts">;

export const nameOf = (target: Target | "cx"): string => (target === "cx" ? "all-to-all" : target.name);

export const describe = ({ label, seed }: Case, target: Target | "cx"): string =>
  `${label}, seed ${seed}, on ${nameOf(target)}`;

/** At angles that are special for no gate, so that neither compiler can drop one. */
export function bound(circuit: Circuit): Circuit {
  return bindCircuit(
    circuit,
    circuit.parameters.map((_, i) => 0.37 + 0.21 * i),
  );
}

/** The cases that fit the device, and a line that names the others, if there are any. */
export function fitting(cases: readonly Case[], target: Target | "cx"): [cases: Case[], notes: string[]] {
  const room = target === "cx" ? Infinity : chipOf(target).components[0].length;
  const fits = ({ circuit }: Case): boolean => circuit.qubitCount <= room;
  const skipped = new Set(cases.filter((each) => !fits(each)).map(({ label }) => label));
  const note = `Skipped, since ${nameOf(target)} has ${room} connected qubits that work: ${[...skipped].join("; ")}.`;
  return [cases.filter(fits), skipped.size > 0 ? [note] : []];
}

/** Compiles each case with its angles symbolic. */
export async function timeQiro(
  cases: readonly Case[],
  target: Target | "cx",
  { compiler = compile, ancillas }: { readonly compiler?: Compiler; readonly ancillas?: number } = {},
): Promise<QiroResult[]> {
  // As on Qiskit's side, the first circuit is compiled once untimed.
  await compiler(cases[0].circuit, target, { seed: cases[0].seed, ancillas });
  const results: QiroResult[] = [];
  for (const { circuit: source, seed } of cases) {
    const [start, cpuStart] = [performance.now(), process.cpuUsage()];
    const { circuit, layouts, metrics } = await compiler(source, target, { seed, ancillas });
    const [seconds, { user, system }] = [(performance.now() - start) / 1000, process.cpuUsage(cpuStart)];
    const { twoQubitGates: gates, twoQubitDepth: depth } = metrics;
    results.push({ circuit, layouts, gates, depth, seconds, cpuSeconds: (user + system) / 1e6 });
  }
  return results;
}

/** Compiles small circuits, and checks each against its source. */
export async function runQiro(cases: readonly Case[], target: Target | "cx"): Promise<QiroResult[]> {
  const results = await timeQiro(cases, target);
  for (const [i, each] of cases.entries())
    await verify(describe(each, target), bound(each.circuit), bound(results[i].circuit));
  return results;
}

/** The same for wide ansatz circuits. They get the angles that the check needs, so that what is counted is what is checked. */
export async function runQiroWide(cases: readonly Case[], target: Target | "cx"): Promise<QiroResult[]> {
  const free = cases.map((each) => ({ ...each, circuit: withOwnAngles(each.circuit) }));
  const results = await timeQiro(free, target);
  for (const [i, each] of free.entries())
    verifyWide(describe(each, target), each.circuit, results[i].circuit, each.seed);
  return results;
}

/** The column of `--baseline`, if that was given. */
export async function baselineOf(
  cases: readonly Case[],
  { target, baseline }: Setting,
): Promise<Record<string, Figures[]>> {
  return baseline ? { Baseline: await timeQiro(cases, target, { compiler: baseline }) } : {};
}

/** Compiles with a rival, and checks that its circuits are legal on the device and, if they are small, right. */
export async function runRival<Name extends Rival>(
  rival: Name,
  cases: readonly Case[],
  target: Target | "cx",
): Promise<readonly ResultOf<Name>[]> {
  const sources = cases.map(({ circuit, seed }) => ({ circuit: bound(circuit), seed }));
  const { results } = await compileWithQiskit(rival, sources, target);
  for (const [i, result] of results.entries()) {
    if (!result) continue;
    const { circuit, form } = result;
    if (target !== "cx") checkLegal(circuit, target);
    if (circuit.measurements.length > 0 && usedQubits(circuit).length <= MAX_CHECKED_RIVAL_QUBITS)
      await verify(`Qiskit's ${form} form of ${describe(cases[i], target)}`, sources[i].circuit, circuit);
  }
  return results;
}
