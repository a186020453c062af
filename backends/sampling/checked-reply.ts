import type { z } from "zod";
import { QiroError } from "../../src/errors.js";
import { describeFault } from "../../src/options/describe-fault.js";

/** Names the method of a provider whose answer cannot be used. */
export function replyError(provider: string, method: string, fault: string): QiroError {
  return new QiroError(`The backend ${provider} gave an unusable answer to ${method}(): ${fault}.`, {
    hint: "If the backend is your own, see docs/writing-a-backend.md.",
  });
}

export function checkedReply<T>(schema: z.ZodType<T>, reply: unknown, provider: string, method: string): T {
  const result = schema.safeParse(reply);
  if (!result.success) throw replyError(provider, method, describeFault(result.error.issues));
  return result.data;
}

export function unsupported(provider: string, action: string): QiroError {
  return new QiroError(`The backend ${provider} cannot ${action}.`, {
    hint: "Use the service's own console.",
  });
}
