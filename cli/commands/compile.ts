import type { Command } from "commander";
import { checkOutputs } from "../check-outputs.js";
import type { Context } from "../context.js";
import { deliverCircuit } from "../deliver-circuit.js";
import { addQasmFileArgument, loadCircuit, type QasmFileFlags } from "../options/qasm-file.js";
import { diagramOption, type ReportFlags } from "../options/report.js";
import { addTargetOptions, openDestination, outputFile, type TargetFlags } from "../options/target.js";
import { examples } from "../options/values.js";

export function define(command: Command, context: Context): void {
  addTargetOptions(addQasmFileArgument(command))
    .addOption(diagramOption())
    .description("Compile an OpenQASM circuit for a device, and write it as OpenQASM 3.")
    .addHelpText(
      "after",
      examples(
        "qiro compile circuit.qasm --target heavy-hex -o native.qasm",
        "qiro compile circuit.qasm --target ibm:ibm_fez --input theta=0.4 --effort high",
        "qiro compile circuit.qasm --target cx --dialect braket",
        "qiro compile circuit.qasm --draw",
        "qiro compile circuit.qasm --target grid --figures figures",
      ),
    )
    .action(async (path: string, flags: QasmFileFlags & TargetFlags & Pick<ReportFlags, "figures">) => {
      await checkOutputs(path, { "--output": outputFile(flags), "--figures": flags.figures }, context);
      const { registers, ...source } = await loadCircuit(path, flags, context);
      await deliverCircuit({ source, registers, ...(await openDestination(flags, context)) }, flags, context);
    });
}
