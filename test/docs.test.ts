import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT_ROOT } from "../bench/python.js";
import { VERSION } from "../src/version.js";

const read = (page: string) => readFileSync(join(PROJECT_ROOT, page), "utf8");
const TOPICS = readdirSync(join(PROJECT_ROOT, "docs")).flatMap((name) =>
  name.endsWith(".md") ? `docs/${name}` : [],
);

const anchorsOf = (page: string) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replaceAll(" ", "-")
      .replace(/[^\w-]/g, ""),
  );

test.each(["README.md", ...TOPICS])("the links of %s lead somewhere", (page) => {
  for (const [link, path, anchor] of read(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
    const target = path ? join(dirname(page), path) : page;
    expect(existsSync(join(PROJECT_ROOT, target)), link).toBe(true);
    if (anchor) expect(anchorsOf(target), link).toContain(anchor);
  }
  if (page !== "README.md") expect(read("README.md")).toContain(`(${page})`);
});

test.each([
  ["README.md", 0, /^\[ 'b' \] 1$/m],
  ["docs/library.md", 0, /^(\d+) \1\n0\.\d+\n\d+ OPENQASM 3/],
  [
    "docs/library.md",
    1,
    /optimum of \d+ of 10 instances; classical simulated annealing found 10\..* <!doctype html>\n100 <!doctype html>/,
  ],
  // Farhi et al.: one layer cuts 3/4 of the edges of a ring.
  ["docs/library.md", 2, /^0\.7500$/m],
])("in %s, example %i runs", (page, place, output) => {
  const [, input] = [...read(page).matchAll(/```[jt]s\n(.*?)```/gs)][place];
  const options = { input, cwd: PROJECT_ROOT, encoding: "utf8", env: { NO_COLOR: "1" } } as const;
  expect(execFileSync(process.execPath, ["--input-type=module"], options)).toMatch(output);
});

test("the version that reports give is the package's", () => {
  expect(VERSION).toBe(JSON.parse(read("package.json")).version);
});
