import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseGraph } from "../../src/graph/parse.js";
import { qiro, qiroJson, scratchFolder } from "../support/cli.js";

test("the default output keeps isolated vertices, and agrees with the JSON", async () => {
  const args = ["generate", "gnp", "-n", "12", "--probability", "0.05"];
  const graph = parseGraph((await qiro(args)).stdout);
  const { nodes, edges } = await qiroJson(args);
  expect(graph.someNode((node) => graph.degree(node) === 0)).toBe(true);
  expect([graph.order, nodes.length, graph.size]).toEqual([12, 12, edges.length]);
});

test("the output's extension chooses the format", async () => {
  const cwd = scratchFolder();
  await qiro(["generate", "path", "-n", "3", "-o", "path.col"], { cwd });
  expect(readFileSync(join(cwd, "path.col"), "utf8")).toMatch(/p edge 3 2\ne 1 2\ne 2 3\n$/);
});

test.each([
  [["regular", "-n", "6"], /needs --degree/],
  [["star", "-n", "6", "--radius", "1"], /has no --radius/],
])("%j is a usage error", async (args, message) => {
  expect(await qiro(["generate", ...args])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
