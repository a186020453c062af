import { Command } from "commander";
import { VERSION } from "../src/version.js";
import type { Context } from "./context.js";

interface CommandModule {
  define(command: Command, context: Context): void;
}

const COMMANDS: Readonly<Record<string, string>> = {
  solve: "solve a problem with QIRO, QAOA or RQAOA",
  correlations: "measure ⟨Z⟩ and ⟨ZZ⟩ of one circuit",
  landscape: "draw the energy over γ and β, with the path of training",
  compare: "set backends' correlations beside the exact ones",
  export: "write a graph's circuit as OpenQASM 3",
  compile: "compile an OpenQASM circuit for a device",
  run: "run an OpenQASM circuit and count its results",
  study: "run a benchmark sweep over many graphs",
  generate: "write a random or structured graph",
  backends: "list simulators and devices",
  target: "save a device's gates and calibration as a file",
  jobs: "list or cancel remote jobs",
  resume: "continue an interrupted run",
};

const EXAMPLES = `
Examples:
  qiro generate gnp -n 12 --probability 0.3 | qiro solve -
  qiro export graph.txt --target heavy-hex -o circuit.qasm
  qiro compare graph.txt --backend noisy --report report.html
  qiro help solve`;

export async function runProgram(context: Context): Promise<void> {
  const program = new Command("qiro")
    .description(
      "Vertex cover, MaxCut, QUBO and MAX-2-SAT with QAOA and QIRO, on simulators and quantum hardware.",
    )
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError("Add --help to see the usage.")
    .addHelpText("after", EXAMPLES);
  const [first, second] = context.argv;
  for (const [name, summary] of Object.entries(COMMANDS)) {
    const command = program.command(name).summary(summary);
    // Only the command in use is loaded, which keeps start-up short.
    if (name !== (first === "help" ? second : first)) continue;
    const { define }: CommandModule = await import(`./commands/${name}.js`);
    define(command, readingOnce(context));
    command
      .option("--json", "print one JSON document")
      .option("--debug", "show stack traces and request logs");
  }
  await program.parseAsync(context.argv, { from: "user" });
}

/** A pipe can be read only once, and a file may change between a rehearsal and the run. */
function readingOnce(context: Context): Context {
  const inputs = new Map<string, Promise<Uint8Array>>();
  return {
    ...context,
    readInput(path) {
      const bytes = inputs.get(path) ?? context.readInput(path);
      inputs.set(path, bytes);
      return bytes;
    },
  };
}
