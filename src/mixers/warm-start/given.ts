import { InputError, type SourceLocation } from "../../errors.js";
import { counted } from "../../text/printable.js";

/** A user's own start: a value from 0 to 1 for every label, or the labels that are 1. */
export type GivenStart = Readonly<Record<string, number>> | readonly string[];

const LIST_OR_VALUES = "Give a value for every label, or else list only the labels that are 1.";

const some = (labels: readonly string[]): string =>
  JSON.stringify(labels[0]) + (labels.length > 1 ? ` and ${counted(labels.length - 1, "other")}` : "");

export function checkValue(label: string, value: unknown, where?: SourceLocation): number {
  if (typeof value === "number" && value >= 0 && value <= 1) return value;
  const shown = typeof value === "number" ? value : JSON.stringify(value)?.slice(0, 40);
  throw new InputError(`The warm start gives ${JSON.stringify(label)} the value ${shown}.`, {
    ...where,
    hint: "Give a number from 0 to 1.",
  });
}

/** The value of each of `labels`. A start that was made for another instance is refused. */
export function givenValues(given: GivenStart, labels: readonly string[], file?: string): number[] {
  const refuse = (fault: string, hint: string): never => {
    throw new InputError(`The warm start ${fault}.`, { file, hint });
  };
  const isList = Array.isArray(given);
  const values = new Map<string, number>();
  for (const [label, value] of isList ? given.map((label) => [label, 1] as const) : Object.entries(given)) {
    if (values.has(label)) refuse(`lists ${JSON.stringify(label)} twice`, LIST_OR_VALUES);
    values.set(label, checkValue(label, value, { file }));
  }
  const known = new Set(labels);
  const unknown = [...values.keys()].filter((label) => !known.has(label));
  if (unknown.length > 0)
    refuse(
      `names ${some(unknown)}, which the input does not have`,
      `Check that it was made for this input${labels.length > 0 ? `, whose labels are ${some(labels)}` : ""}.`,
    );
  const missing = isList ? [] : labels.filter((label) => !values.has(label));
  if (missing.length > 0) refuse(`has no value for ${some(missing)}`, LIST_OR_VALUES);
  return labels.map((label) => values.get(label) ?? 0);
}
