import type { AnyComparison, BackendComparison } from "../../src/compare/comparison.js";

/** What stands before a path, such as "noisy:", and then the path. */
const NAME = /^((?:[a-z]{2,}:)?)(.*)$/is;
/** The folder of IBM's two files is what names the device. */
const EMPTY_ENDING = /[/\\]+(?:(?:configuration|properties)\.json)?(?=$| at \S+ noise$)/;

/** A backend's name with only the last `parts` of each path in it. */
export function shortName(name: string, parts = 1): string {
  const [, prefix, rest] = NAME.exec(name) as RegExpExecArray;
  const tail = (path: string): string =>
    path
      .replace(EMPTY_ENDING, "")
      .split(/[/\\]+/)
      .slice(-parts)
      .join("/");
  // Only a command has several words; elsewhere a blank is part of a folder's name.
  if (!/^exec:/i.test(prefix)) return prefix + tail(rest);
  return (
    prefix +
    rest.replace(/"([^"]*)"|'([^']*)'|\S+/g, (word, double, single) => tail(double ?? single ?? word))
  );
}

/** Each name as short as it can be and still differ from the others. */
function shortNames(names: readonly string[]): Map<string, string> {
  const shortest = (name: string): string => {
    for (let parts = 1; parts < name.length; parts++) {
      const short = shortName(name, parts);
      if (names.every((other) => other === name || shortName(other, parts) !== short)) return short;
    }
    return name;
  };
  return new Map(names.map((name) => [name, shortest(name)]));
}

/** The comparison with its backends named as a title should: without the folders that lead to them. */
export function withShortNames<Whole extends AnyComparison>(comparison: Whole): Whole {
  const circuits: readonly { backends: readonly BackendComparison[] }[] =
    "steps" in comparison ? comparison.steps : [comparison];
  const names = shortNames(comparison.backends.map(({ backend }) => backend));
  const renamed = <Part extends Pick<AnyComparison, "backends">>(part: Part): Part => ({
    ...part,
    backends: part.backends.map((each) => ({ ...each, backend: names.get(each.backend) })),
  });
  return { ...renamed(comparison), ...("steps" in comparison && { steps: circuits.map(renamed) }) };
}
