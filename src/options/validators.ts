// Not zod, whose hundred modules take longer to load than most exact runs take in all.
import { InputError } from "../errors.js";

export interface Validator<Value> {
  /** Completes "Give ...". */
  readonly expected: string;
  accepts(value: unknown): value is Value;
}

type Checked<Rules> = { [Name in keyof Rules]?: Rules[Name] extends Validator<infer Value> ? Value : never };

export const flag: Validator<boolean> = {
  expected: "true or false",
  accepts: (value) => typeof value === "boolean",
};

export function numberRule(
  expected: string,
  holds: (value: number) => boolean = () => true,
): Validator<number> {
  return { expected, accepts: (value): value is number => Number.isFinite(value) && holds(value as number) };
}

export function integer(min: number, max = Infinity): Validator<number> {
  return numberRule(
    max === Infinity ? `a whole number, ${min} or more` : `a whole number from ${min} to ${max}`,
    (value) => Number.isSafeInteger(value) && value >= min && value <= max,
  );
}

export function oneOf<Choice extends string>(choices: readonly Choice[]): Validator<Choice> {
  return {
    expected: `one of ${choices.join(", ")}`,
    accepts: (value): value is Choice => choices.includes(value as Choice),
  };
}

/** Also takes an object, such as a user's own mixer, which is checked where it is used. */
export function orObject<Value = never>(rule?: Validator<Value>): Validator<Value | object> {
  return {
    expected: `${rule ? `${rule.expected}, or ` : ""}an object as in docs/extending.md`,
    accepts: (value): value is Value | object =>
      (typeof value === "object" && value !== null) || !!rule?.accepts(value),
  };
}

export function listOf<Item>(item: Validator<Item>, min = 0, max = Infinity): Validator<Item[]> {
  return {
    expected: `a list${max === Infinity ? "" : ` of ${min} to ${max} items`}, each ${item.expected}`,
    accepts: (value): value is Item[] =>
      Array.isArray(value) && value.length >= min && value.length <= max && [...value].every(item.accepts),
  };
}

function checkIsObject(options: unknown): void {
  if (typeof options !== "object" || options === null || Array.isArray(options))
    throw new InputError("The options are not valid.", { hint: "Give an object." });
}

export function checkOptionNames<Options extends object>(
  names: readonly string[],
  options: Options,
): Options {
  checkIsObject(options);
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown === undefined) return options;
  throw new InputError(`There is no option ${JSON.stringify(unknown)}.`, {
    hint: `Choose from ${names.join(", ")}.`,
  });
}

/** A copy of the options that have a rule and a value. */
export function checkOptions<Rules extends Record<string, Validator<unknown>>>(
  rules: Rules,
  options: unknown,
): Checked<Rules> {
  checkIsObject(options);
  const given: Record<string, unknown> = {};
  for (const [name, rule] of Object.entries(rules)) {
    const value = (options as Record<string, unknown>)[name];
    if (value === undefined) continue;
    if (!rule.accepts(value))
      throw new InputError(`The option ${name} is not valid.`, { hint: `Give ${rule.expected}.` });
    given[name] = Array.isArray(value) ? [...value] : value;
  }
  return given as Checked<Rules>;
}

export function refuseIf(condition: unknown, problem: string, hint: string): void {
  if (condition) throw new InputError(problem, { hint });
}
