export {
  ansatzFor,
  type Comparison,
  type CorrelationsResult,
  compare,
  compareSteps,
  correlations,
  energyLandscape,
  type GraphAnsatz,
  landscape,
  type RunComparison,
  solve,
} from "./api/calls.js";
export type { Step } from "./api/cover-steps.js";
export type { Landscape, LandscapeOptions } from "./api/landscape.js";
export type { Solution, SolveResult } from "./api/results.js";
export type { WarmStartSummary } from "./api/warm-start.js";
export type { Assessment, Backend, EnergyLandscape, Experiment, Outcome } from "./backend.js";
export { bindCircuit, type Circuit, type Operation } from "./circuit/circuit.js";
export type { Counts, Observable } from "./circuit/observable.js";
export type { CompareCountsOptions, CompareOptions, CompareStepsOptions } from "./compare/compare.js";
export { type CompareCircuitOptions, compareCircuit } from "./compare/compare-circuit.js";
export { compareCounts } from "./compare/compare-counts.js";
export type { CircuitComparison, CountsComparison } from "./compare/comparison.js";
export { type Compilation, compile } from "./compiler/compile.js";
export { builtInTarget } from "./compiler/devices/built-in.js";
export { targetFromIbm } from "./compiler/devices/ibm.js";
export type { CompileOptions } from "./compiler/options.js";
export { describeRecognised, type Recognised } from "./compiler/recognise/recognised.js";
export type { Target } from "./compiler/target.js";
export { type CountsOptions, readCounts } from "./counts/read.js";
export { InputError, QiroError, TooLargeError } from "./errors.js";
export { gnpRandomGraph, randomGeometricGraph, randomRegularGraph } from "./graph/generators.js";
export { type ParseGraphOptions, parseGraph } from "./graph/parse.js";
export type { GraphFormat } from "./graph/read/format-names.js";
export type { Gate, Mixer, Ramp } from "./mixers/mixer.js";
export type { AnsatzOptions, CorrelationOptions, Extensions, SolveOptions } from "./options/options.js";
export type { Qubo } from "./problems/ising/qubo.js";
export { parseQubo } from "./problems/ising/read/parse-qubo.js";
export type { Formula } from "./problems/max-2-sat/formula.js";
export { parseFormula } from "./problems/max-2-sat/read.js";
export type {
  Bit,
  Correlation,
  Decision,
  InputFile,
  Instance,
  Move,
  Optimum,
  Problem,
  Residual,
  Rules,
  Splitter,
} from "./problems/problem.js";
export type { CoverInstance } from "./problems/vertex-cover/instance.js";
export type { SolverStep } from "./solve/steps.js";
export type { Study } from "./study/document.js";
export { type StudyOptions, study } from "./study/study.js";
export { type CobylaOptions, cobyla } from "./training/optimisers/cobyla.js";
export { type LbfgsOptions, lbfgs } from "./training/optimisers/lbfgs.js";
export type { Minimum } from "./training/optimisers/objective.js";
export { type SpsaOptions, spsa } from "./training/optimisers/spsa.js";
export type { Progress, WorkOptions } from "./work.js";
