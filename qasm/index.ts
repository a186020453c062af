export type { BitRegister } from "./names.js";
export { type Dialect, type WriteOptions, writeQasm } from "./write/write-qasm.js";
