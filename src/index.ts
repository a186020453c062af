export type { Circuit, Operation } from "./circuit/circuit.js";
export { bindCircuit } from "./circuit/circuit.js";
export { InputError, QiroError, TooLargeError } from "./errors.js";
export { parseGraph } from "./graph/parse.js";
export { correlations } from "./solve/correlations.js";
export { solve } from "./solve/solve.js";
