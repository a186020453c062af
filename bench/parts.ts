import { InputError } from "../src/errors.js";

export type Part = readonly [title: string, tables: () => string | Promise<string>];

/** Prints the parts that `--parts` names, under `heading`. A wrong name is refused before any has run. */
export async function printParts(
  heading: string,
  parts: Readonly<Record<string, Part>>,
  list: string,
): Promise<void> {
  const chosen = list.split(",").map((name) => {
    if (Object.hasOwn(parts, name)) return parts[name];
    throw new InputError(`--parts takes ${Object.keys(parts).join(", ")}, not ${name}.`);
  });
  console.log(heading);
  for (const [title, tables] of chosen) console.log(`\n### ${title}\n\n${await tables()}`);
}
