// Runs the built command once for each `{ cwd, args }` on standard input, and prints how each ended.
// Starting a process for each would take several times as long.
import { text } from "node:stream/consumers";

const MAIN = new URL("../../dist/cli/main.js", import.meta.url);
const print = process.stdout.write.bind(process.stdout);
// Each run adds its own listeners.
for (const emitter of [process, process.stdout]) emitter.setMaxListeners(0);

const results = [];
for (const { cwd, args } of JSON.parse(await text(process.stdin))) {
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    process[stream].write = (chunk) => {
      output[stream] += chunk;
      return true;
    };
  }
  process.chdir(cwd);
  process.argv.splice(2, Infinity, ...args);
  await import(`${MAIN}?${results.length}`);
  results.push({ status: process.exitCode ?? 0, ...output });
  process.exitCode = 0;
}
print(JSON.stringify(results));
