import type { WorkOptions } from "../work.js";

/** Any call may be handed these, so that one object can serve several. */
const WORK_NAMES = ["signal", "onProgress", "onWarning"];

/** Warns of each option that `call` does not read, such as a misspelt one. */
export function warnOfUnknownOptions(
  call: string,
  names: readonly string[],
  options: Pick<WorkOptions, "onWarning">,
): void {
  for (const [name, value] of Object.entries(options ?? {})) {
    if (value === undefined || names.includes(name) || WORK_NAMES.includes(name)) continue;
    options.onWarning?.(
      `The option ${JSON.stringify(name)} has no effect: ${call} takes ${names.join(", ")}.`,
    );
  }
}
