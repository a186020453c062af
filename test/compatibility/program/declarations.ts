// Sets today's declarations beside the first release's, field by field.
import type { AbstractGraph } from "graphology-types";
import type * as Old from "../../../fixtures/first-release/declarations.js";
import type * as Now from "../../../fixtures/first-release/exports.js";

type Primitive = string | number | boolean | null;
type Foreign = undefined | AbstractGraph | AbortSignal | Uint8Array;
type Call = (...args: any) => any;

type Field<T, Key> = T extends unknown ? T[Key & keyof T] : never;
type SameKind<Was, Is> = Was extends { kind: infer Kind } ? Extract<Is, { kind: Kind }> : Is;

/** The paths of fields and literal values that are gone. Assignment alone overlooks a lost optional field. */
type Lost<Was, Is, Path extends string = ""> = unknown extends Was
  ? never
  : Was extends Foreign
    ? never
    : Was extends Primitive
      ? Was extends Is
        ? never
        : `${Path} = ${Was}`
      : Was extends Promise<infer Value>
        ? Lost<Value, Awaited<Is>, Path>
        : Was extends readonly (infer Item)[]
          ? Lost<Item, Extract<Is, readonly unknown[]>[number], `${Path}[]`>
          : Was extends Call
            ? LostInCall<Was, Extract<Is, Call>, Path>
            : LostFields<Was, SameKind<Was, Is>, Path>;

type LostInCall<Was extends Call, Is extends Call, Path extends string> = [Is] extends [never]
  ? Path
  :
      | Lost<Parameters<Was>[number], Parameters<Is>[number], `${Path}(…)`>
      | Lost<ReturnType<Was>, ReturnType<Is>, `${Path}()`>;

type LostFields<Was, Is, Path extends string, Key = keyof Was> = Key extends keyof Was & string
  ? [Field<Is, Key>] extends [never]
    ? `${Path}.${Key}`
    : Lost<Was[Key], Field<Is, Key>, `${Path}.${Key}`>
  : never;

/** What a program reads may gain fields, but no union in it may widen and no field become optional. */
interface Read {
  SolveResult: [Old.SolveResult, Now.SolveResult];
  Step: [Old.Step, Now.Step];
  CorrelationsResult: [Old.CorrelationsResult, Now.CorrelationsResult];
  Comparison: [Old.Comparison, Now.Comparison];
  RunComparison: [Old.RunComparison, Now.RunComparison];
  Compilation: [Old.Compilation, Now.Compilation];
  GraphAnsatz: [Old.GraphAnsatz, Now.GraphAnsatz];
  ParsedCircuit: [Old.ParsedCircuit, Now.ParsedCircuit];
  Spending: [Old.Spending, Now.Spending];
  ExactBackend: [Old.ExactBackend, Now.ExactBackend];
}

/** What a program writes may accept more, but may require no more. */
interface Written {
  SolveOptions: [Old.SolveOptions, Now.SolveOptions];
  CorrelationOptions: [Old.CorrelationOptions, Now.CorrelationOptions];
  CompareOptions: [Old.CompareOptions, Now.CompareOptions];
  CompareStepsOptions: [Old.CompareStepsOptions, Now.CompareStepsOptions];
  AnsatzOptions: [Old.AnsatzOptions, Now.AnsatzOptions];
  CompileOptions: [Old.CompileOptions, Now.CompileOptions];
  ParseGraphOptions: [Old.ParseGraphOptions, Now.ParseGraphOptions];
  GraphFormat: [Old.GraphFormat, Now.GraphFormat];
  ParseOptions: [Old.ParseOptions, Now.ParseOptions];
  WriteOptions: [Old.WriteOptions, Now.WriteOptions];
  Dialect: [Old.Dialect, Now.Dialect];
  ExactOptions: [Old.ExactOptions, Now.ExactOptions];
  SamplingOptions: [Old.SamplingOptions, Now.SamplingOptions];
  IbmOptions: [Old.IbmOptions, Now.IbmOptions];
  IonqOptions: [Old.IonqOptions, Now.IonqOptions];
  BraketOptions: [Old.BraketOptions, Now.BraketOptions];
}

/** What a program both reads and writes, as its own backend does. */
interface Shared {
  Circuit: [Old.Circuit, Now.Circuit];
  Operation: [Old.Operation, Now.Operation];
  Counts: [Old.Counts, Now.Counts];
  Observable: [Old.Observable, Now.Observable];
  Target: [Old.Target, Now.Target];
  Backend: [Old.Backend, Now.Backend];
  Experiment: [Old.Experiment, Now.Experiment];
  Outcome: [Old.Outcome, Now.Outcome];
  Assessment: [Old.Assessment, Now.Assessment];
  Progress: [Old.Progress, Now.Progress];
  WorkOptions: [Old.WorkOptions, Now.WorkOptions];
  BitRegister: [Old.BitRegister, Now.BitRegister];
  Provider: [Old.Provider, Now.Provider];
  LocalProvider: [Old.LocalProvider, Now.LocalProvider];
  Device: [Old.Device, Now.Device];
  DeviceLimits: [Old.DeviceLimits, Now.DeviceLimits];
  DeviceSummary: [Old.DeviceSummary, Now.DeviceSummary];
  JobRequest: [Old.JobRequest, Now.JobRequest];
  JobStatus: [Old.JobStatus, Now.JobStatus];
  JobSummary: [Old.JobSummary, Now.JobSummary];
  CircuitResult: [Old.CircuitResult, Now.CircuitResult];
  Quote: [Old.Quote, Now.Quote];
  RunJournal: [Old.RunJournal, Now.RunJournal];
}

type Side<Table, Index> = { [Name in keyof Table]: Field<Table[Name], Index> };
type Then<Table> = Side<Table, 0>;
type Today<Table> = Side<Table, 1>;

export const read = (today: Today<Read & Shared>): Then<Read & Shared> => today;
export const written = (then: Then<Written & Shared>): Today<Written & Shared> => then;
export const values = (today: typeof Now): typeof Old => today;

export const lostFromTypes = (
  paths: Lost<Then<Read & Written & Shared>, Today<Read & Written & Shared>>,
): never => paths;
export const lostFromCalls = (paths: Lost<typeof Old, typeof Now>): never => paths;
