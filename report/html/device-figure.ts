import type { Execution } from "../../src/backend.js";
import type { BackendComparison } from "../../src/compare/comparison.js";
import type { Target } from "../../src/compiler/target.js";
import { counted } from "../../src/text/printable.js";
import { qubitsUsed } from "../compare/circuits.js";
import type { TargetLookup } from "../compare/findings.js";
import type { Charts } from "../figures/charts.js";
import { figure } from "../figures/figure.js";
import { type Dot, dotStyle, type Line, networkDrawing } from "../figures/network.js";
import { COLOURS } from "../figures/style.js";
import { chipOf, describeQubit, IDLE_COUPLER, IDLE_QUBIT, IDLE_SIZE } from "./chip.js";
import type { Html } from "./html.js";

/** What drawing a comparison needs. */
export interface Canvas {
  readonly charts: Charts;
  readonly targetOf?: TargetLookup;
}

/** A device, and the circuits that ran on it. */
export interface DeviceUse {
  readonly target: Target;
  readonly executions: readonly Execution[];
}

/** The chip under one backend's circuits, if its layout is known. */
export async function deviceUnder(
  { targetOf }: Canvas,
  circuits: readonly BackendComparison[],
): Promise<DeviceUse | undefined> {
  const executions = circuits.flatMap(({ execution }) => execution ?? []);
  const device = executions.at(0)?.device;
  const target = device === undefined ? undefined : await targetOf?.(device);
  return target && { target, executions: executions.filter((each) => each.device === device) };
}

const ROLES = {
  read: { name: "read into a result bit", style: { marker: dotStyle(COLOURS.blue) } },
  helping: { name: "ancilla or routing", style: { marker: dotStyle(COLOURS.orange) } },
  idle: { name: "unused", style: { marker: dotStyle(IDLE_QUBIT, 3) } },
} as const;

/** `vertices` names the result bits, and is given where there is one circuit. */
export function deviceFigure(
  { target, executions }: DeviceUse,
  vertices?: readonly string[],
): Html | undefined {
  const used = qubitsUsed(executions);
  const chip = chipOf(target, used);
  if (!chip) return undefined;
  const { links, radius, isNumbered } = chip;
  const read = new Set(executions.flatMap(({ measuredQubits }) => measuredQubits));
  const qubits = chip.qubits.map((each) => ({
    ...each,
    role: ROLES[each.isUsed ? (read.has(each.qubit) ? "read" : "helping") : "idle"],
    vertex: vertices?.[executions[0].measuredQubits.indexOf(each.qubit)],
  }));
  const dots = qubits.map(
    ({ x, y, qubit, isUsed, role, vertex }): Dot => ({
      ...{ x, y, tooltip: describeQubit(target, qubit, vertex !== undefined && `read as ${vertex}`) },
      style: { ...role.style.marker, radius: isUsed ? radius : IDLE_SIZE * radius },
      inside: isUsed && isNumbered ? String(qubit) : undefined,
    }),
  );
  const lines = links
    .filter(({ error }) => error !== undefined)
    .map(({ ends }): Line => {
      const isInside = ends.every((i) => qubits[i].isUsed);
      return { ends, style: isInside ? { stroke: COLOURS.ink, width: 2 } : IDLE_COUPLER };
    });
  const kind = `${target.synthetic ? ", a synthetic device" : ""}${"allToAll" in target.couplers ? "; all pairs are coupled" : ""}`;
  return figure({
    name: "qubits",
    title: `Qubits used on ${target.name}`,
    caption: `${used.length} of ${counted(target.qubits.length, "qubit")}${executions.length > 1 ? " over all steps" : ""}${kind}.`,
    chart: networkDrawing(dots, lines),
    legend: Object.values(ROLES).filter((key) => qubits.some(({ role }) => role === key)),
    data: [["qubit", "role", "readAs"], qubits.map(({ qubit, role, vertex }) => [qubit, role.name, vertex])],
  });
}
