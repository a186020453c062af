import { parseQasm } from "../../qasm/read/parse-qasm.js";
import { range } from "../../src/arrays.js";
import { parameterAngle } from "../../src/circuit/angle.js";
import { type Circuit, operation } from "../../src/circuit/circuit.js";
import { compile, type Layouts } from "../../src/compiler/compile.js";
import { type Case, readFixture } from "./cases.js";
import {
  baselineOf,
  describe,
  fitting,
  type QiroResult,
  runQiro,
  runRival,
  type Setting,
  timeQiro,
} from "./contest.js";
import { type Findings, meanRatio, sizeTable, timeGoal, timeLine } from "./tables.js";
import { verify } from "./verify.js";
import { verifyOnBasisStates, withOwnAngles } from "./verify-wide.js";

const FILES = ["toffoli-convolution.qasm", "qft-shape.qasm", "star14.qasm"];
const MAX_DENSE_QUBITS = 20;

function casesOfFile(file: string, seeds: readonly number[]): Case[] {
  const circuit = parseQasm(readFixture(file));
  return seeds.map((seed) => ({ label: `\`${file}\``, seed, circuit }));
}

/** A unitary, between an `ry` of a free angle on each input and a measurement of each output along a slanted axis. */
function probed(circuit: Circuit, { initial, final }: Layouts): Circuit {
  const [inputs, outputs] = [initial, final].map((layout) => layout.filter((qubit) => qubit !== null));
  const operations = [
    ...inputs.map((qubit, i) => operation("ry", [qubit], [parameterAngle(i)])),
    ...circuit.operations,
    ...outputs.map((qubit) => operation("u", [qubit], [1.1, 0, 0.7])),
  ];
  return { ...circuit, parameters: inputs.map((_, i) => `input_${i}`), operations, measurements: outputs };
}

async function check(each: Case, result: QiroResult, target: Setting["target"]): Promise<void> {
  const { circuit, seed } = each;
  const label = describe(each, target);
  if (circuit.measurements.length === 0) {
    const inPlace = { initial: range(circuit.qubitCount), final: range(circuit.qubitCount) };
    verifyOnBasisStates(label, probed(circuit, inPlace), probed(result.circuit, result.layouts), seed);
  } else if (circuit.qubitCount <= MAX_DENSE_QUBITS) await verify(label, circuit, result.circuit);
  else {
    // Its own inputs entangle too many qubits, so it is compiled again with their angles free.
    const free = withOwnAngles(circuit);
    verifyOnBasisStates(label, free, (await compile(free, target, { seed })).circuit, seed);
  }
}

export async function generalCircuits(setting: Setting): Promise<Findings> {
  const { target, seeds } = setting;
  const [cases, notes] = fitting(
    FILES.flatMap((file) => casesOfFile(file, seeds)),
    target,
  );
  if (cases.length === 0) return { blocks: notes, goals: [] };
  const ours = await timeQiro(cases, target);
  for (const [i, each] of cases.entries()) await check(each, ours[i], target);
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
