import { geometricMean } from "../summary.js";
import { type Case, casesOf, sixGraphs, sizeLabel, sweepGraphs, wideGraphs } from "./cases.js";
import { baselineOf, fitting, runQiro, runQiroWide, runRival, type Setting } from "./contest.js";
import {
  type Findings,
  type Goal,
  gainTable,
  meanRatio,
  sizeTable,
  stronger,
  timeGoal,
  timeLine,
  whole,
} from "./tables.js";

interface Contest {
  readonly part: string;
  readonly cases: readonly Case[];
  readonly run: typeof runQiro;
  /** Cases with the same row are averaged. */
  readonly rowOf?: (each: Case) => string;
  /** The swap strategy is meant for small or dense graphs, so only those set a goal against it. */
  readonly small: boolean;
}

async function contest(
  { part, cases: all, run, rowOf, small }: Contest,
  setting: Setting,
): Promise<Findings> {
  const { target } = setting;
  const [cases, notes] = fitting(all, target);
  if (cases.length === 0) return { blocks: notes, goals: [] };
  const ours = await run(cases, target);
  const plain = await runRival("default", cases, target);
  const attempts = await runRival("swap_strategy", cases, target);
  const baseline = await baselineOf(cases, setting);
  const swapped = attempts.filter((each) => each !== null);
  const complete = swapped.length === cases.length;

  const rows = cases.map((each) => ({ label: rowOf?.(each) ?? each.label }));
  const blocks = [
    sizeTable(rows, { qiro: ours, "Qiskit's default": plain, "Swap strategy": attempts, ...baseline }),
    gainTable(cases, ours, {
      "Qiskit's default": plain,
      ...(complete && { "Swap strategy": swapped }),
      "Whichever has fewer gates": stronger(plain, attempts),
      ...baseline,
    }),
    timeLine(ours, plain, "one `transpile` by Qiskit's default"),
  ];
  if (swapped.length > 0) {
    const seconds = geometricMean(swapped.map(({ totalSeconds }) => totalSeconds));
    blocks.push(`${blocks.pop()} The swap strategy takes ${whole(1000 * seconds)} ms in all.`);
  }
  const goals: Goal[] = [];
  if (small && complete) {
    goals.push(
      {
        name: `${part}: times fewer gates than the swap strategy`,
        reached: meanRatio(swapped, ours, "gates"),
        atLeast: 1.7,
      },
      {
        name: `${part}: depth over the swap strategy's`,
        reached: meanRatio(ours, swapped, "depth"),
        atMost: 1,
      },
    );
  }
  return { blocks: [...blocks, ...notes], goals: [...goals, timeGoal(part, ours, plain)] };
}

export async function xSix(setting: Setting): Promise<Findings> {
  const cases = casesOf(await sixGraphs(setting.seeds), "x", [2]);
  return contest({ part: "X mixer, six graphs", cases, run: runQiro, small: true }, setting);
}

export function xSweep(setting: Setting): Promise<Findings> {
  const cases = casesOf(sweepGraphs(setting.seeds), "x", [1, 2]);
  return contest({ part: "X mixer, G(n, q)", cases, run: runQiro, rowOf: sizeLabel, small: true }, setting);
}

export async function xWide(setting: Setting): Promise<Findings> {
  const cases = casesOf(await wideGraphs(setting.seeds), "x", [2]);
  return contest({ part: "X mixer, wide", cases, run: runQiroWide, small: false }, setting);
}
