import { parentPort, workerData } from "node:worker_threads";

const { module, name, args } = workerData as { module: string; name: string; args: unknown[] };
const exported = await import(`#built/${module}`);
parentPort?.postMessage(await exported[name](...args));
