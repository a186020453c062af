export type { BitRegister } from "./names.js";
export type { ParsedCircuit } from "./read/circuit-builder.js";
export { type ParseOptions, parseQasm } from "./read/parse-qasm.js";
export { type Dialect, type WriteOptions, writeQasm } from "./write/write-qasm.js";
