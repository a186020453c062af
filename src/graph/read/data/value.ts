/** Data as JSON, Python or R hold it. Tuples and sets are lists, and a key is a string or a tuple. */
export type Value = string | number | boolean | null | List | Dictionary;
export type List = readonly Value[];
export type Dictionary = ReadonlyMap<Value, Value>;

export const isList = (value: Value | undefined): value is List => Array.isArray(value);
export const isDictionary = (value: Value | undefined): value is Dictionary => value instanceof Map;
export const isScalar = (value: Value): boolean => !isList(value) && !isDictionary(value);
export const isPair = (value: Value): value is List => isList(value) && value.length === 2;

/** Where lists and dictionaries start. Kept only if edge weights are read, to point at a bad one. */
export const LINES = new WeakMap<List | Dictionary, number>();

export const lineOf = (value: Value | undefined): number | undefined =>
  isList(value) || isDictionary(value) ? LINES.get(value) : undefined;

/** The first of `names` that is a key, in any letter case. */
export function keyIn(fields: Dictionary, ...names: readonly string[]): string | undefined {
  const exact = names.find((name) => fields.has(name));
  if (exact !== undefined) return exact;
  for (const key of fields.keys())
    if (typeof key === "string" && names.includes(key.toLowerCase())) return key;
  return undefined;
}

export function field(value: Value | undefined, ...names: readonly string[]): Value | undefined {
  if (!isDictionary(value)) return undefined;
  const key = keyIn(value, ...names);
  return key === undefined ? undefined : value.get(key);
}

/** Undefined if it cannot name a vertex. A tuple can, such as the point of a grid. */
export function labelOf(value: Value | undefined): string | undefined {
  const isName = (part: Value | undefined): boolean =>
    typeof part === "number" || (typeof part === "string" && part !== "" && part !== "NaN");
  if (isName(value)) return String(value);
  return isList(value) && value.length > 0 && value.every(isName) ? `(${value.join(", ")})` : undefined;
}

/** As the cell of a table would show it. */
export function textOf(value: Value): string {
  return labelOf(value) ?? (isScalar(value) ? String(value) : isList(value) ? "[...]" : "{...}");
}
