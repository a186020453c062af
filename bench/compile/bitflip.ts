import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseGraph } from "../../src/graph/parse.js";
import { PROJECT_ROOT } from "../python.js";
import { geometricMean } from "../summary.js";
import { type Case, casesOf, readFixture, sixGraphs, sizeLabel, sweepGraphs, wideGraphs } from "./cases.js";
import {
  baselineOf,
  fitting,
  nameOf,
  runQiro,
  runQiroWide,
  runRival,
  type Setting,
  timeQiro,
} from "./contest.js";
import {
  type Column,
  type Findings,
  gainTable,
  meanOf,
  meanRatio,
  ratiosOf,
  sizeTable,
  stronger,
  timeGoal,
  timeLine,
  whole,
} from "./tables.js";

const EXPERT_TIME = "one `transpile` of the expert's winning form";

async function expertsOf(
  cases: readonly Case[],
  { target }: Setting,
): Promise<Record<"Expert" | "Expert with Gray code", Column>> {
  const expert = await runRival("expert", cases, target);
  return { Expert: expert, "Expert with Gray code": stronger(expert, await runRival("gray", cases, target)) };
}

interface SmallSet {
  readonly part: string;
  /** Its name in the recorded baseline. */
  readonly key: "six" | "sweep";
  readonly cases: readonly Case[];
  /** Cases with the same row are averaged. */
  readonly rowOf: (each: Case) => string;
}

/** What an earlier commit took for each case, by device, set and seed. `--baseline` with its build measures it again. */
function recordedGates({ key }: SmallSet, { target, seeds }: Setting): { commit: string; gates: number[] } {
  const text = readFileSync(join(PROJECT_ROOT, "fixtures/bench/baseline-gates.json"), "utf8");
  const { commit, gates }: { commit: string; gates: Record<string, number[] | undefined> } = JSON.parse(text);
  return { commit, gates: seeds.flatMap((seed) => gates[`${nameOf(target)} ${key} ${seed}`] ?? []) };
}

async function small(set: SmallSet, setting: Setting): Promise<Findings> {
  const { part, rowOf } = set;
  const [cases, notes] = fitting(set.cases, setting.target);
  if (cases.length === 0) return { blocks: notes, goals: [] };
  const ours = await runQiro(cases, setting.target);
  const experts = await expertsOf(cases, setting);
  const baseline = await baselineOf(cases, setting);
  const rivals = {
    "Qiskit's default": await runRival("default", cases, setting.target),
    ...experts,
    ...baseline,
  };
  const recorded = recordedGates(set, setting);
  const earlier = baseline.Baseline?.map(({ gates }) => gates) ?? recorded.gates;
  const goals = [timeGoal(part, ours, experts.Expert)];
  if (earlier.length === cases.length) {
    const reached = meanOf(ours, "gates") / geometricMean(earlier);
    goals.unshift({ name: `${part}: gates over the baseline's`, reached, atMost: 1 });
    if (!setting.baseline)
      notes.push(
        `The baseline, recorded at commit ${recorded.commit}, is ${whole(geometricMean(earlier))} gates.`,
      );
  } else notes.push("No baseline is recorded for this device and these seeds; give one with `--baseline`.");
  const rows = cases.map((each) => ({ label: rowOf(each) }));
  return {
    blocks: [
      sizeTable(rows, { qiro: ours, ...rivals }),
      gainTable(cases, ours, rivals),
      timeLine(ours, experts.Expert, EXPERT_TIME),
      ...notes,
    ],
    goals,
  };
}

export async function bitflipSix(setting: Setting): Promise<Findings> {
  const cases = casesOf(await sixGraphs(setting.seeds), "bitflip", [2]);
  return small({ part: "Bit-flip, six graphs", key: "six", cases, rowOf: ({ label }) => label }, setting);
}

export function bitflipSweep(setting: Setting): Promise<Findings> {
  const cases = casesOf(sweepGraphs(setting.seeds), "bitflip", [1, 2]);
  return small({ part: "Bit-flip, G(n, q)", key: "sweep", cases, rowOf: sizeLabel }, setting);
}

export async function bitflipWide(setting: Setting): Promise<Findings> {
  const [cases, notes] = fitting(casesOf(await wideGraphs(setting.seeds), "bitflip", [1, 2]), setting.target);
  if (cases.length === 0) return { blocks: notes, goals: [] };
  const ours = await runQiroWide(cases, setting.target);
  const experts = await expertsOf(cases, setting);
  const rivals = { ...experts, ...(await baselineOf(cases, setting)) };
  const { Expert: expert } = experts;
  const part = "Bit-flip, wide";
  return {
    blocks: [
      sizeTable(cases, { qiro: ours, ...rivals }),
      gainTable(cases, ours, rivals),
      timeLine(ours, expert, EXPERT_TIME),
      ...notes,
    ],
    goals: [
      {
        name: `${part}: times fewer gates than the expert`,
        reached: meanRatio(expert, ours, "gates"),
        atLeast: 2.2,
      },
      {
        name: `${part}: the same, in the worst case`,
        reached: Math.min(...ratiosOf(expert, ours, "gates")),
        atLeast: 1.4,
      },
      { name: `${part}: times lower depth`, reached: meanRatio(expert, ours, "depth"), atLeast: 1.8 },
      timeGoal(part, ours, expert),
    ],
  };
}

/** Sets qiro's routing apart from its decomposition: Qiskit also routes what qiro writes for all-to-all coupling. */
export async function bitflipFullDevice(setting: Setting): Promise<Findings> {
  const { target, seeds } = setting;
  const graph = parseGraph(readFixture("cubic150.json"));
  const graphs = seeds.map((seed) => ({ name: "`cubic150.json`, p = 2", seed, graph }));
  const [cases, notes] = fitting(casesOf(graphs, "bitflip", [2]), target);
  if (cases.length === 0) return { blocks: notes, goals: [] };
  const unrouted = await timeQiro(cases, "cx", { ancillas: 0 });
  const decomposed = cases.map((each, i) => ({ ...each, circuit: unrouted[i].circuit }));
  const columns = {
    qiro: await runQiroWide(cases, target),
    "qiro's `--target cx`, routed by Qiskit": await runRival("default", decomposed, target),
    ...(await baselineOf(cases, setting)),
  };
  return { blocks: [sizeTable(cases, columns, { mean: false })], goals: [] };
}
