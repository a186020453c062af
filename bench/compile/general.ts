import { parseQasm } from "../../qasm/read/parse-qasm.js";
import { type Case, readFixture } from "./cases.js";
import { baselineOf, fitting, runQiro, runRival, type Setting, timeQiro } from "./contest.js";
import { type Findings, meanRatio, sizeTable, timeGoal, timeLine } from "./tables.js";

const FILES = ["toffoli-convolution.qasm", "qft-shape.qasm", "star14.qasm"];

function casesOfFile(file: string, seeds: readonly number[]): Case[] {
  const circuit = parseQasm(readFixture(file));
  return seeds.map((seed) => ({ label: `\`${file}\``, seed, circuit }));
}

export async function generalCircuits(setting: Setting): Promise<Findings> {
  const { target, seeds } = setting;
  const [cases, notes] = fitting(
    FILES.flatMap((file) => casesOfFile(file, seeds)),
    target,
  );
  if (cases.length === 0) return { blocks: notes, goals: [] };
  const ours = await timeQiro(cases, target);
  const theirs = await runRival("default", cases, target);
  const goals = [...new Set(cases.map(({ label }) => label))].map((label) => {
    const [over, under] = [ours, theirs].map((column) => column.filter((_, i) => cases[i].label === label));
    return { name: `${label}: gates over Qiskit's`, reached: meanRatio(over, under, "gates"), atMost: 1.25 };
  });
  const columns = { qiro: ours, "Qiskit's default": theirs, ...(await baselineOf(cases, setting)) };
  return {
    blocks: [sizeTable(cases, columns, { mean: false }), timeLine(ours, theirs, "one `transpile`"), ...notes],
    goals: [...goals, timeGoal("General circuits", ours, theirs)],
  };
}

export async function barrierCost({ target, seeds }: Setting): Promise<Findings> {
  const [cases, notes] = fitting(casesOfFile("barrier.qasm", seeds), target);
  if (cases.length === 0) return { blocks: notes, goals: [] };
  const plainCases = cases.map(({ circuit, ...rest }) => {
    const operations = circuit.operations.filter(({ gate }) => gate !== "barrier");
    return { ...rest, circuit: { ...circuit, operations } };
  });
  const [barred, plain] = [await runQiro(cases, target), await runQiro(plainCases, target)];
  return {
    blocks: [sizeTable(cases, { "With its barrier": barred, Without: plain }, { mean: false })],
    goals: [
      {
        name: "Gates with a barrier over those without",
        reached: meanRatio(barred, plain, "gates"),
        atMost: 1.1,
      },
    ],
  };
}
