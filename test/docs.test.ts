import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT_ROOT } from "../bench/python.js";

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
  ["README.md", /^\[ 'b' \] 1$/m],
  ["docs/library.md", /^(\d+) \1\n0\.\d+\n\d+ OPENQASM 3/],
])("the example in %s runs", (page, output) => {
  const [, input] = /```[jt]s\n(.*?)```/s.exec(read(page))!;
  const options = { input, cwd: PROJECT_ROOT, encoding: "utf8", env: { NO_COLOR: "1" } } as const;
  expect(execFileSync(process.execPath, ["--input-type=module"], options)).toMatch(output);
});
