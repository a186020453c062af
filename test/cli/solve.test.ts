import { expect, test } from "vitest";
import { fixture, qiro, qiroJson } from "../support/cli.js";

const ASYMMETRIC = fixture("graphs/asymmetric.txt");

test.each(["bitflip", "x"])("solve finds the one minimum cover with the %s mixer", async (mixer) => {
  const result = await qiroJson(["solve", ASYMMETRIC, "--mixer", mixer]);
  expect(result).toMatchObject({
    cover: ["0", "2", "4"],
    size: 3,
    valid: true,
    optimum: 3,
    greedy: { size: 3 },
  });
  expect(result.steps.flatMap((step: any) => step.cover).sort()).toEqual(result.cover);
});

test("the text ends with the cover, quoted where needed, and no label reaches the terminal raw", async () => {
  const input = 'source,target\n"hub \u001b[2J",a\n"hub \u001b[2J",b\nb,c\nc,d\nc,e\n';
  const { stdout, status } = await qiro(["solve", "-"], { input });
  expect(status).toBe(0);
  expect(stdout).toMatch(/Optimum +2 \(HiGHS\), reached/);
  expect(stdout).not.toContain("\u001b");
  expect(stdout.trimEnd().split("\n").at(-1)).toBe('"hub \\u001b[2J" c');
});

test("a QAOA answer that is no cover is shown as such", async () => {
  const flags = ["--algorithm", "qaoa", "--mixer", "x", "--gammas", "0", "--betas", "0", "--shots", "1"];
  const clique = [..."abcdefgh"].flatMap((u, i, all) => all.slice(0, i).map((v) => `${u} ${v}`)).join("\n");
  const { stdout } = await qiro(["solve", "-", ...flags], { input: clique });
  expect(stdout).toMatch(/NOT VALID: it leaves \d+ edges? uncovered/);
});

test("PACE output keeps 1-based numbers, and explains any others", async () => {
  const pace = async (input: string) =>
    (await qiro(["solve", "-", "--output-format", "pace"], { input })).stdout;
  expect(await pace("p td 5 3\n2 1\n2 3\n2 4\n")).toBe("s vc 5 1\n2\n");
  expect(await pace("0 1\n0 2\n0 3\n")).toBe('c 1 is "0"\ns vc 4 1\n1\n');
});

test.each([
  ["p edge 0 0\n", []],
  ["p edge 3 0\n", []],
  ["p edge 3 3\ne 3 3\ne 1 3\ne 3 1\n", ["3"]],
])("the degenerate graph %j is answered in both forms", async (input, cover) => {
  expect(await qiroJson(["solve", "-"], { input })).toMatchObject({
    cover,
    valid: true,
    optimum: cover.length,
  });
  expect((await qiro(["solve", "-"], { input })).stdout).toContain(`${cover.length} (HiGHS), reached`);
});

test("correlations of one edge follow the formula", async () => {
  // a leaves the cover with probability s; b then leaves only if a stayed.
  const s = Math.sin(0.6) ** 2;
  const args = ["correlations", "-", "--gammas", "0.3", "--betas", "0.6"];
  const z = [2 * s - 1, 2 * (1 - s) * s - 1];
  expect(await qiroJson(args, { input: "a b\n" })).toMatchObject({
    vertices: ["a", "b"],
    energy: expect.closeTo(2 - s - (1 - s) * s, 12),
    z: z.map((value) => expect.closeTo(value, 12)),
    zz: [{ u: "a", v: "b", value: expect.closeTo(2 * (1 - s) ** 2 - 1, 12) }],
  });
  expect((await qiro(args, { input: "a b\n" })).stdout).toContain(`b       ${z[1].toFixed(6)}`);
});

test("the summary names only the mitigation that was applied", async () => {
  const { stdout, stderr } = await qiro([
    "solve",
    ASYMMETRIC,
    "--shots",
    "50",
    "--mitigate",
    "readout,postselect",
  ]);
  expect(stderr).toContain("Readout was not corrected");
  expect(stdout).toMatch(/^Mitigation +post-selection$/m);
});

test.each(["independent-set", "clique"])("PACE output is refused for the problem %s", async (problem) => {
  const { status, stdout } = await qiro([
    "solve",
    ASYMMETRIC,
    "--problem",
    problem,
    "--output-format",
    "pace",
  ]);
  expect([status, stdout]).toEqual([2, ""]);
});

test("words above the edges are isolated vertices, unless they read like a title", async () => {
  const vertices = async (above: string) =>
    (await qiroJson(["correlations", "-"], { input: `${above}a,b\nb,c\n` })).vertices.join(" ");
  expect(await vertices("x\n")).toBe("x a b c");
  expect(await vertices("north\nsouth\n")).toBe("north south a b c");
  expect(await vertices("Links\n")).toBe("a b c");
  expect(await vertices("Site plan\ndraft\n")).toBe("a b c");
});
