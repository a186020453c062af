import type { Execution } from "../../src/backend.js";
import type { BackendComparison } from "../../src/compare/comparison.js";
import type { Target } from "../../src/compiler/target.js";
import { counted } from "../../src/text/printable.js";
import { qubitsUsed } from "../compare/circuits.js";
import { type Canvas, type Charts, COLOURS, swatches } from "./charts.js";
import { chipOf, describeQubit, IDLE_COUPLER, IDLE_QUBIT, IDLE_SIZE } from "./chip.js";
import type { Html } from "./html.js";
import { type Dot, drawNetwork, type Line } from "./network.js";
import { figure } from "./page.js";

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

/** `vertices` names the result bits, and is given where there is one circuit. */
export function deviceFigure(
  charts: Charts,
  { target, executions }: DeviceUse,
  vertices?: readonly string[],
): Html | undefined {
  const used = qubitsUsed(executions);
  const chip = chipOf(target, used);
  if (!chip) return undefined;
  const { qubits, links, radius, isNumbered } = chip;
  const read = new Set(executions.flatMap(({ measuredQubits }) => measuredQubits));
  const dots = qubits.map(({ x, y, qubit, isUsed }): Dot => {
    const vertex = vertices?.[executions[0].measuredQubits.indexOf(qubit)];
    const tooltip = describeQubit(target, qubit, vertex !== undefined && `read as ${vertex}`);
    if (!isUsed) return { x, y, tooltip, radius: IDLE_SIZE * radius, fill: IDLE_QUBIT };
    const inside = isNumbered ? String(qubit) : undefined;
    return { x, y, tooltip, radius, inside, fill: read.has(qubit) ? COLOURS.blue : COLOURS.orange };
  });
  const lines = links
    .filter(({ error }) => error !== undefined)
    .map(
      ({ ends }): Line =>
        ends.every((i) => qubits[i].isUsed)
          ? { ends, stroke: COLOURS.ink, width: 2 }
          : { ends, stroke: IDLE_COUPLER, width: 1.2 },
    );
  const title = `Qubits used on ${target.name}`;
  const kind = `${target.synthetic ? ", a synthetic device" : ""}${"allToAll" in target.couplers ? "; all pairs are coupled" : ""}`;
  return figure({
    title,
    caption: `${used.length} of ${counted(target.qubits.length, "qubit")}${executions.length > 1 ? " over all steps" : ""}${kind}.`,
    chart: drawNetwork(charts, title, dots, lines),
    legend: swatches([
      ["read into a result bit", COLOURS.blue],
      ["ancilla or routing", COLOURS.orange],
      ["unused", IDLE_QUBIT],
    ]),
  });
}
