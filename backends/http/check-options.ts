import { z } from "zod";
import { InputError } from "../../src/errors.js";
import { describeFault } from "../../src/options/describe-fault.js";

const COMMON = { device: z.string(), onRequest: z.function(), env: z.object({}) };

/** Strict, since a misspelt cap on spending must not be ignored. No value is shown, since one may be a key. */
export function checkOptions(own: z.ZodRawShape, options: unknown, factory: string): void {
  const { error } = z
    .strictObject({ ...COMMON, ...own })
    .partial()
    .safeParse(options);
  if (!error) return;
  throw new InputError(`${factory} got a bad option: ${describeFault(error.issues)}.`, {
    hint: "Correct it, or leave it out.",
  });
}
