// Runs the built command once for each `{ args, cwd, env, input, end }` that the parent sends.
import { once } from "node:events";
import { register } from "node:module";
import { Readable } from "node:stream";

const MAIN = new URL("../../../dist/cli/main.js", import.meta.url);
register("./reload-hook.js", import.meta.url);

for (let count = 0; ; count++) {
  const [{ args, cwd, env, input, end }] = await once(process, "message");
  process.chdir(cwd);
  process.argv.splice(2, Infinity, ...args);
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, env);
  const stdin = Readable.from([Buffer.from(input ?? "")], { objectMode: false });
  Object.defineProperty(process, "stdin", { value: stdin, configurable: true });

  await import(`${MAIN}?command=${count}`);
  // A process of its own would end only here, so a command that leaves a timer or a socket open still hangs.
  await once(process, "beforeExit");

  for (const stream of [process.stdout, process.stderr]) stream.write(`${end}${process.exitCode ?? 0}\n`);
  process.exitCode = undefined;
  process.removeAllListeners("SIGINT").removeAllListeners("SIGTERM").stdout.removeAllListeners("error");
}
