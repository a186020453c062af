import { parentPort } from "node:worker_threads";
import { type SharedSweep, sweepNextTile } from "./shared-sweep.js";

parentPort?.on("message", (shared: SharedSweep) => {
  while (sweepNextTile(shared));
});
