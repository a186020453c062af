import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { qiroJson, scratchFolder } from "../support/cli.js";

test("qiro landscape takes its grid from the flags, and writes a report and figures", async () => {
  const cwd = scratchFolder();
  const grid = "--gamma-range -0.5,0.5 --beta-range 0,0.3 --resolution 5,2";
  const args = `landscape - --mixer x ${grid} --report page.html --figures out`.split(" ");
  const { gammas, betas, energies } = await qiroJson(args, { cwd, input: "a b\nb c\nc d\nd b\nd e\n" });
  expect([gammas, betas]).toEqual([
    [-0.5, -0.25, 0, 0.25, 0.5],
    [0, 0.3],
  ]);
  // Uniform bits: half of the 5 vertices, and a penalty of 2 on a quarter of the 5 edges.
  expect(energies[2][1]).toBeCloseTo(5, 12);
  expect(readdirSync(join(cwd, "out"))).toEqual(
    expect.arrayContaining(["fig-landscape.svg", "fig-landscape.csv"]),
  );
  expect(readFileSync(join(cwd, "page.html"), "utf8")).toContain("Energy over γ and β");
});
