import { InputError, QiroError } from "../errors.js";

const HINT = "See docs/extending.md.";

/** What is wrong with the result of a method, given its arguments. */
type Checks<Part> = {
  readonly [Name in keyof Part]?: NonNullable<Part[Name]> extends (...args: infer Args) => infer Result
    ? (result: Result, ...args: Args) => string | false | undefined
    : never;
};

/** `part`, with methods that keep their `this`, and throw errors that name `title`. */
export function guarded<Part extends object>(
  title: string,
  part: Part,
  { required, optional }: Record<"required" | "optional", readonly string[]>,
  checks: Checks<Part>,
): Part {
  const members = part as Record<string, unknown> | undefined;
  const missing = required.filter((name) => typeof members?.[name] !== "function");
  if (missing.length > 0)
    throw new InputError(`${title} lacks ${missing.map((name) => `${name}()`).join(" and ")}.`, {
      hint: HINT,
    });
  // A misspelt optional member would otherwise change the result in silence.
  const folded = (name: string): string =>
    name
      .toLowerCase()
      .replace(/ize|_/g, (found) => (found === "_" ? "" : "ise"))
      .replace(/s$/, "");
  for (const name of Object.keys(part)) {
    const meant = optional.find(
      (each) => each !== name && folded(each) === folded(name) && members?.[each] === undefined,
    );
    if (meant)
      throw new InputError(`${title} has a member ${name}, which is not read.`, { hint: `Write ${meant}.` });
  }
  const explained = (name: string, cause: unknown): never => {
    if (cause instanceof QiroError || (cause as Error)?.name === "AbortError") throw cause;
    const reason = (cause instanceof Error ? cause.message : String(cause)).replace(/\.$/, "");
    throw new InputError(`${title} failed in ${name}(): ${reason}.`, { hint: "--debug shows where.", cause });
  };
  const call = (name: string, args: unknown[]): unknown => {
    try {
      const result: unknown = Reflect.apply(members?.[name] as () => unknown, part, args);
      if (result instanceof Promise && !(name in checks))
        return result.catch((cause) => explained(name, cause));
      const fault =
        result instanceof Promise
          ? "a promise, but it must not be async"
          : (checks as Record<string, (...values: unknown[]) => unknown>)[name]?.(result, ...args);
      if (fault) throw new InputError(`${title} gave, in ${name}(), ${fault}.`, { hint: HINT });
      return result;
    } catch (cause) {
      return explained(name, cause);
    }
  };
  // Not a proxy of the part itself, which could be frozen.
  return new Proxy({} as Part, {
    get: (_, name: string) =>
      typeof members?.[name] === "function" ? (...args: unknown[]) => call(name, args) : members?.[name],
  });
}
