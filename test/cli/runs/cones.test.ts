import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { randomRegularGraph } from "../../../src/index.js";
import type { Fault, Stage } from "../../support/servers/service.js";
import { comparable, ibmWorkspace } from "./workspace.js";

const EDGES = randomRegularGraph(8, 3, 2).mapEdges((_, __, u, v) => `${u} ${v}\n`);
const SOLVE = [
  ...[
    "solve",
    "graph.txt",
    "--backend",
    "ibm:ibm_wide",
    "--mixer",
    "x",

    "--split",
    "cones",
    "--shots",
    "40",
  ],
  ...["--mitigate", "readout,zne", "--optimum-seconds", "0", "--poll-interval", "0.005"],
  ...["--lookup-wait", "0.05", "--run-dir", "run", "--yes", "--json"],
];
const RESUME = ["resume", "run", "--yes"];

async function open() {
  const space = await ibmWorkspace();
  writeFileSync(join(space.cwd, "graph.txt"), EDGES.join(""));
  return space;
}

test("a run on cones that is killed and meets faults ends the same, with no job twice, and can be compared", async () => {
  const calm = await open();
  const undisturbed = comparable((await calm.succeed(SOLVE)).stdout);
  expect(calm.server.jobs.length).toBeGreaterThanOrEqual(2);

  const space = await open();
  await space.killAt("submit", "cut", SOLVE);
  const kills: [Stage, Fault][] = [
    ["submit", "lose-reply"],
    ["fetch", "lose-reply"],
    ["submit", "lose-reply"],
  ];
  for (const [stage, fault] of kills) await space.killAt(stage, fault, RESUME);
  const faults: Fault[] = ["cut", { status: 502, body: "Bad gateway" }, "cut-body"];
  space.server.intercept = ({ stage }) => (stage === "fetch" ? faults.shift() : undefined);
  expect(comparable((await space.succeed(RESUME)).stdout)).toEqual(undisturbed);
  expect([space.server.jobs.length, faults]).toEqual([calm.server.jobs.length, []]);

  const { steps } = await space.json(["compare", "run"]);
  expect(
    steps.map(({ backends }: any) => [backends[0].correlations[0].value, backends[0].mitigation]),
  ).toEqual(undisturbed.steps.map(({ entry }: any) => [entry.value, ["readout", "zne"]]));
});
