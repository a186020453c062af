import type { Command } from "commander";
import { correlationsText } from "../../report/text/correlations.js";
import { correlationsOfInstance } from "../../src/api/correlations.js";
import type { Context } from "../context.js";
import { addBackendOptions, type BackendFlags } from "../options/backend.js";
import { addCircuitOptions } from "../options/circuit.js";
import { dephasedOption } from "../options/dephased.js";
import { addInputArgument, type InputFlags } from "../options/input.js";
import { mitigationOption } from "../options/mitigation.js";
import { type SolverFlags, solverOptions, workOf } from "../options/solver.js";
import { addTrainingOptions } from "../options/training.js";
import { examples, seedOption } from "../options/values.js";
import { loadSubject } from "../runs/subject.js";
import { withBackends } from "../runs/with-backends.js";

export function define(command: Command, context: Context): void {
  command.description(
    "Measure ⟨Z⟩ of every vertex and ⟨ZZ⟩ of every edge. ⟨Z⟩ = −1 means a bit of 1: in the cover.",
  );
  for (const add of [addCircuitOptions, addTrainingOptions, addBackendOptions, addInputArgument])
    add(command);
  command
    .addOption(dephasedOption())
    .addOption(mitigationOption())
    .addOption(seedOption())
    .addHelpText(
      "after",
      examples(
        "qiro correlations graph.csv",
        "qiro correlations graph.csv --mixer x --gammas 0.4,0.7 --betas 0.6,0.3 --json",
        "qiro correlations graph.csv --dephased",
        "qiro correlations graph.csv --backend noisy --shots 8192 --mitigate readout,postselect",
      ),
    )
    .action(async (file: string, flags: InputFlags & SolverFlags & BackendFlags) => {
      const options = await solverOptions("correlations", flags, context);
      await withBackends(flags, context, async (session) => {
        const { backend, trainer } = session;
        const instance = await loadSubject(file, flags, options, session);
        const result = await correlationsOfInstance(instance, {
          ...options,
          ...workOf(session.context),
          backend,
          trainer,
        });
        return { json: () => result, text: () => correlationsText(result) };
      });
    });
}
