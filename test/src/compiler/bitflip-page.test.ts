// docs/bitflip-compiler.md, held to the code.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT_ROOT } from "../../../bench/python.js";
import { parseQasm } from "../../../qasm/index.js";
import { drawCircuit } from "../../../src/circuit/draw.js";
import { twoQubitPairs } from "../../../src/compiler/operations.js";
import { ansatzFor, compile, parseGraph } from "../../../src/index.js";
import { distanceBetween, distributionOf } from "../../support/circuits.js";
import { device } from "./support.js";

const read = (name: string) => readFileSync(join(PROJECT_ROOT, "docs", name), "utf8");
const source = ansatzFor(parseGraph("a b\na c\nb c\nc d\nc e\n"), { mixer: "bitflip", depth: 1 }).circuit;
const example = parseQasm(read("bitflip-example.qasm"));

test("the example gives its source's distribution, with 11 gates on a line", () => {
  const [gamma, beta] = [0.4, 0.65];
  const distance = distanceBetween(
    distributionOf(source, [gamma, beta]),
    distributionOf(example, [2 * beta]),
  );
  expect(distance).toBeLessThan(1e-12);
  expect(twoQubitPairs(example.operations).map(([a, b]) => Math.abs(a - b))).toEqual(Array(11).fill(1));
});

test("the compiler does as well as the example", async () => {
  expect((await compile(source, device("line-5"))).metrics.twoQubitGates).toBe(11);
});

test("the page draws both circuits as they are", () => {
  for (const circuit of [source, example])
    expect(read("bitflip-compiler.md")).toContain(drawCircuit(circuit));
});
