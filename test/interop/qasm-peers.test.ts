import { expect, test } from "vitest";
import { runPython } from "../../bench/python.js";
import { parseQasm } from "../../qasm/index.js";
import { distanceBetween, distributionOf } from "../support/circuits.js";
import { qiroJson } from "../support/cli.js";

interface Written {
  qasm: string;
  inputs: Record<string, number>;
  probabilities: number[];
}

const written = await runPython<Record<string, Written>>("test/interop/qasm-peers.py", null);

test.each(Object.entries(written))("%s: the circuit runs with its writer's distribution", async (_, peer) => {
  const { qasm, inputs, probabilities } = peer;
  const width = Math.log2(probabilities.length);
  const expected = Object.fromEntries(
    probabilities.map((p, index) => [index.toString(2).padStart(width, "0"), p]),
  );
  expect(distanceBetween(distributionOf(parseQasm(qasm, { values: inputs })), expected)).toBeLessThan(1e-9);

  const flags = Object.entries(inputs).flatMap(([name, value]) => ["--input", `${name}=${value}`]);
  const { counts } = await qiroJson(["run", "-", "--shots", "200000", ...flags], { input: qasm });
  // Shot noise alone gives a distance of about 0.005.
  expect(distanceBetween(counts, expected)).toBeLessThan(0.01);
});
