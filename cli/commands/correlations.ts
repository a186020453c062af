import type { Command } from "commander";
import { correlationsText } from "../../report/text/correlations.js";
import { correlations } from "../../src/solve/correlations.js";
import { loadSubject } from "../compare/subject.js";
import type { Context } from "../context.js";
import { addBackendOptions, type BackendFlags } from "../options/backend.js";
import { addCircuitOptions, type CircuitFlags } from "../options/circuit.js";
import { addGraphArgument, type GraphFlags } from "../options/graph.js";
import { type MitigationFlags, mitigationOption } from "../options/mitigation.js";
import { addTrainingOptions, type TrainingFlags } from "../options/training.js";
import { examples, seedOption } from "../options/values.js";
import { withBackends } from "../runs/with-backends.js";
import { warnOfSolverFlags } from "../unused-flags.js";

interface Flags extends GraphFlags, CircuitFlags, TrainingFlags, BackendFlags, MitigationFlags {
  readonly seed: number;
}

export function define(command: Command, context: Context): void {
  command.description("Measure ⟨Z⟩ of every vertex and ⟨ZZ⟩ of every edge. ⟨Z⟩ = −1 means in the cover.");
  for (const add of [addCircuitOptions, addTrainingOptions, addBackendOptions, addGraphArgument])
    add(command);
  command
    .addOption(mitigationOption())
    .addOption(seedOption())
    .addHelpText(
      "after",
      examples(
        "qiro correlations graph.csv",
        "qiro correlations graph.csv --mixer x --gammas 0.4,0.7 --betas 0.6,0.3 --json",
        "qiro correlations graph.csv --backend noisy --shots 8192 --mitigate readout,postselect",
      ),
    )
    .action((file: string, flags: Flags) =>
      withBackends(flags, context, async (session) => {
        const { backend, trainer } = session;
        warnOfSolverFlags("correlations", flags, context);
        const graph = await loadSubject(file, flags, session);
        const result = await correlations(graph, {
          ...flags,
          ...session.context,
          backend,
          trainer,
        });
        return { json: () => result, text: () => correlationsText(result) };
      }),
    );
}
