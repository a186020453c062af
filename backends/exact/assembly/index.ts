// AssemblyScript, built by scripts/build-kernels.js. Pointers are byte offsets into a memory that the caller
// lays out: nothing here allocates. The signatures are repeated in ../kernels.ts.
export { contract, contractBackwards } from "./contract";
export { applyOneQubit, applyTwoQubits, scaleSubspace } from "./gates";
export { dot, imaginaryOverlaps, probabilities, weigh } from "./measure";
export { mix, mixerOverlap } from "./mixer";
export { grow } from "./opening";
export { fillProducts, turn, turnAcrossTiles } from "./phases";
export {
  extendPairs,
  linkChildren,
  rotatePairs,
  sumOverMembers,
  sumOverSupersets,
  turnMembers,
  unrotatePairs,
} from "./reachable";
export { fromWalsh, toWalsh } from "./walsh";
