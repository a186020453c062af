import { MemoryService } from "../memory-service.js";

/** Its limits are tight, so that shots and batches have to be split. */
export default () =>
  new MemoryService({ target: "cx", limits: { qubits: 12, maxShots: 700, circuitsPerJob: 2 } });
