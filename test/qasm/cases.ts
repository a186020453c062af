import { readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("cases/", import.meta.url);

/**
 * A case is `## title`, optionally the inputs' values as JSON on that line, the program, `==>`, and what comes of
 * it: the gates as `name(angles) qubits if controls`, or the start of the error as `line:column: message`.
 */
export const CASES = readdirSync(FOLDER).flatMap((file) =>
  readFileSync(new URL(file, FOLDER), "utf8")
    .split(/^## /m)
    .slice(1)
    .map((text) => {
      const [, title, values = "{}", program, expected] =
        /^(.*?)( \{".*\})?\r?\n([\s\S]*?)^==>([\s\S]*)/m.exec(text)!;
      return { file, title, values: JSON.parse(values), program, expected: expected.trim() };
    }),
);
