import { parentPort, workerData } from "node:worker_threads";
import { runHighs } from "./integer-program.js";

parentPort?.postMessage(await runHighs(workerData.graph, workerData.seconds));
