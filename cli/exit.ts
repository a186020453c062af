import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/**
 * Node can hang as it exits: the main thread waits for a background compilation, which waits for the main thread to
 * collect garbage (https://github.com/nodejs/node/issues/54918). A collection beforehand leaves it room to finish.
 */
export function prepareToExit(): void {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc()");
}

export function exitNow(code: number): never {
  prepareToExit();
  process.exit(code);
}
