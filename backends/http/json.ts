import { z } from "zod";
import { describePage, PAGE_HINT, ServiceError, sentence } from "./failure.js";

const STRING_OR_NON_FINITE = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?Infinity|NaN/g;

/** For a field that the work can do without: absent, null or in an unknown form, it reads as undefined. */
export const lenient = <T extends z.ZodType>(schema: T): z.ZodCatch<z.ZodOptional<T>> =>
  schema.optional().catch(undefined);

export const optionalText = lenient(z.string());

/** Undefined unless the text is JSON. Python's bare `Infinity` and `NaN` are read as null. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const repaired = text.replace(STRING_OR_NON_FINITE, (match) => (match.startsWith('"') ? match : "null"));
    return repaired === text ? undefined : parseJson(repaired);
  }
}

export function unreadable(service: string, problem: string): ServiceError {
  return new ServiceError(
    "final",
    `The reply from ${service} cannot be read: ${sentence(problem)}`,
    "The service may have changed; update qiro, and report it if the error stays.",
  );
}

export function checkShape<T>(service: string, schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw unreadable(service, `${message}, at ${path.join(".") || "the top level"}`);
}

/** Reads a redacted body. One that is no JSON at all is taken for a passing fault, such as a gateway's page. */
export function readJson<T>(service: string, schema: z.ZodType<T>, body: string): T {
  const value = parseJson(body);
  if (value !== undefined) return checkShape(service, schema, value);
  const what = describePage(body) ?? (body.trim() === "" ? "It is empty." : `It reads: ${sentence(body)}`);
  throw new ServiceError("fault", `The reply from ${service} is not JSON. ${what}`, PAGE_HINT);
}
