// Ways of using the first release that overloads, type parameters or unions could break while every field stays.
import * as qiro from "qiro";
import * as backends from "qiro/backends";
import * as qasm from "qiro/qasm";
import type * as Old from "../../../fixtures/first-release/declarations.js";

const { solve, correlations, compare, compareSteps } = qiro;
const graph = qiro.parseGraph("a b\n", { format: "edge-list", header: false });
const backend = backends.exactBackend({ threads: 1 });

// Results, from options that are inferred, written in place, or declared.
const inferred = { backend, mixer: "x", problem: "clique", mitigate: ["readout"] } as const;
declare const declared: qiro.SolveOptions;
const result = await solve(graph, { backend });
export const results: Old.SolveResult[] = [
  result,
  await solve(graph, inferred),
  await solve(graph, declared),
  await solve(graph, { backend, problem: "vertex-cover", algorithm: "qaoa", mixer: "bitflip" }),
  await solve(graph, { backend, problem: "independent-set", onStep: (step) => describe(step) }),
  await solve(graph, { ...declared, seed: 2 }),
  await solve(graph, { ...result.settings, backend }),
];
for (const problem of ["vertex-cover", "independent-set", "clique"] as const) {
  for (const mixer of ["bitflip", "x"] as const)
    results.push(await solve(graph, { backend, problem, mixer }));
}

// Settings and options serve other calls.
const measured = await correlations(graph, { backend });
export const measurements: Old.CorrelationsResult[] = [
  measured,
  await correlations(graph, declared),
  await correlations(graph, { ...measured.settings, ...measured.angles, backend }),
  await correlations(graph, { ...result.settings, backend }),
];
results.push(await solve(graph, { ...measured.settings, backend }));
const sides = { backends: [backend], exact: backend };
export const comparison: Old.Comparison = await compare(graph, { ...measured.settings, ...sides });
export const overRun: Old.RunComparison = await compareSteps(graph, { ...result.settings, ...sides });
const ansatz = qiro.ansatzFor(graph, result.settings);
const { circuit } = await qiro.compile(qiro.bindCircuit(ansatz.circuit, [1, 2]), "cx");
export const parsed: Old.ParsedCircuit = qasm.parseQasm(qasm.writeQasm(circuit));

// The calls as values.
declare function timed<Args extends unknown[], Result>(call: (...args: Args) => Result): typeof call;
declare function onGraph<Options, Result>(
  call: (on: typeof graph, options: Options) => Promise<Result>,
  options: Options,
): Result;
results.push(await timed(solve)(graph, declared), onGraph(solve, declared));
results.push(await solve.bind(null, graph)({ backend }), await solve.call(null, graph, { backend }));
measurements.push(await timed(correlations)(graph, declared), onGraph(correlations, declared));

type Calls = Omit<typeof Old, `${string}Error`>;
type Today = typeof qiro & typeof qasm & typeof backends;
type Arguments<Of extends Record<keyof Calls, any>> = { [Name in keyof Calls]: Parameters<Of[Name]> };
type Returns<Of extends Record<keyof Calls, any>> = { [Name in keyof Calls]: ReturnType<Of[Name]> };
export const takes = (then: Arguments<Calls>): Arguments<Today> => then;
export const gives = (today: Returns<Today>): Returns<Calls> => today;
export const forward = (...args: Parameters<typeof solve>): ReturnType<typeof solve> => solve(...args);

// An interface cannot extend a union.
type Own = { readonly ownLabel: string };
export interface OwnSolve extends qiro.SolveOptions, Own {}
export interface OwnCorrelations extends qiro.CorrelationOptions, Own {}
export interface OwnCompare extends qiro.CompareOptions, Own {}
export interface OwnCompareSteps extends qiro.CompareStepsOptions, Own {}
export interface OwnAnsatz extends qiro.AnsatzOptions, Own {}
export interface OwnCompile extends qiro.CompileOptions, Own {}
export interface OwnParseGraph extends qiro.ParseGraphOptions, Own {}
export interface OwnWork extends qiro.WorkOptions, Own {}
export interface OwnParse extends qasm.ParseOptions, Own {}
export interface OwnWrite extends qasm.WriteOptions, Own {}
export interface OwnExact extends backends.ExactOptions, Own {}
export interface OwnSampling extends backends.SamplingOptions, Own {}
export interface OwnIbm extends backends.IbmOptions, Own {}
export interface OwnIonq extends backends.IonqOptions, Own {}
export interface OwnBraket extends backends.BraketOptions, Own {}
export interface OwnResult extends qiro.SolveResult, Own {}
export interface OwnMeasurement extends qiro.CorrelationsResult, Own {}
export const extended = (options: OwnSolve): Promise<Old.SolveResult> => solve(graph, options);
export const changed = (changes: Partial<Omit<qiro.SolveOptions, "backend">>): Promise<Old.SolveResult> =>
  solve(graph, { backend, ...changes });

// Exhaustive switches and tables.
function describe(step: qiro.Step): string | number {
  switch (step.kind) {
    case "decision":
      return { "MVC-1": 1, "MVC-2": 2, "MVC-3": 3, "MVC-4": 4 }[step.rule] + step.graph.edges.length;
    case "elimination":
      return { fix: 1, substitute: 2 }[step.rule] + step.entry.value;
    case "sample":
      return { "most-frequent": step.count }[step.rule];
    case "reduction":
      return { loop: 1, "degree-1": 2, heavy: 3, fold: 4, domination: 5, enumeration: 6 }[step.rule];
    case "backtrack":
      return { reverse: step.reopened.join() }[step.rule];
    default:
      return step satisfies never;
  }
}
export const seeds: number[] = result.steps.flatMap((step) => ("seed" in step ? [step.seed] : []));
export const problems: Record<qiro.SolveResult["problem"], number> = {
  "vertex-cover": 1,
  "independent-set": 2,
  clique: 3,
};
export const mixers: Record<qiro.SolveResult["settings"]["mixer"], number> = { bitflip: 1, x: 2 };

// A user's own backend and providers, with only the members that were required.
class OwnBackend implements qiro.Backend {
  readonly name = "own";
  async run(experiments: readonly qiro.Experiment[]) {
    return experiments.map(({ observables }) => ({ method: "own", expectations: observables.map(() => 0) }));
  }
  async assess() {
    return {};
  }
}

const device: backends.Device = { name: "own", target: "logical", simulated: true, paid: false };

class OwnProvider implements backends.Provider {
  readonly name = "own";
  describe = async () => device;
  async submit({ token, shots }: backends.JobRequest, { signal }: qiro.WorkOptions) {
    signal?.throwIfAborted();
    if (shots > 100) throw new backends.RefusedError("Too many shots.", { hint: "Take fewer." });
    return token;
  }
  status = async () => ({ state: "completed" as const });
  fetch = async (id: string) => id;
  decode = () => [{ counts: { 0: 1 } }, { frequencies: { 0: 1 } }, { failure: "lost" }];
}

const local: backends.LocalProvider = {
  name: "own",
  describe: async () => device,
  execute: async ({ circuits }) => circuits.map(() => ({ probabilities: { 0: 1 } })),
};

const journal = await backends.openJournal("run");
for (const own of [
  new OwnBackend(),
  backends.samplingBackend(new OwnProvider(), {
    journal,
    confirm: ({ shots }, { paid }) => !paid || shots < 9,
  }),
  backends.samplingBackend(local),
]) {
  results.push(await solve(graph, { backend: own, trainer: backend }));
}

export class OwnError extends qiro.InputError {}
export const hintOf = (error: unknown): string | undefined =>
  error instanceof qiro.QiroError ? error.hint : undefined;
