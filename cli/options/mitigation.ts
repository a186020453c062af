import { InvalidArgumentError, Option } from "commander";
import { MITIGATIONS, type Mitigation } from "../../src/analysis/mitigation.js";
import { listOf, oneOf } from "./values.js";

function parseMitigations(text: string): Mitigation[] {
  const names = listOf(oneOf(["none", ...MITIGATIONS]))(text);
  const chosen = MITIGATIONS.filter((name) => names.includes(name));
  if (chosen.length > 0 && names.includes("none")) {
    throw new InvalidArgumentError("Give either none, or the mitigations to apply.");
  }
  return chosen;
}

export function mitigationOption(): Option {
  return new Option(
    "--mitigate <list>",
    "none (default), or any of readout, postselect and zne, with commas; raw values are shown too",
  ).argParser(parseMitigations);
}
