import type { Landscape } from "../../src/api/landscape.js";
import { groupBy } from "../../src/arrays.js";
import type { Position } from "../../src/landscape/plane.js";
import { counted } from "../../src/text/printable.js";
import type { Fact, Table } from "../text/layout.js";
import { describeCircuit } from "../text/measurement.js";
import { startEnergyFacts } from "../text/warm-start.js";

/** Positions that are nearer than this, in radians, are one. */
const SAME_ANGLE = 1e-9;

export const rounded = (value: number, digits = 4): string => String(Number(value.toPrecision(digits)));

export const isCvar = ({ settings: { cvar = 1 } }: Landscape): boolean => cvar < 1;

export const quantityOf = (landscape: Landscape): string =>
  isCvar(landscape) ? `CVaR (α = ${landscape.settings.cvar})` : "Energy";

export const runsWhereItEnded = ({ trained, run }: Landscape): boolean =>
  Math.hypot(trained.gamma - run.gamma, trained.beta - run.beta) < SAME_ANGLE;

export const isOnGrid = ({ gammas, betas }: Landscape, { gamma, beta }: Position): boolean =>
  [[gammas, gamma] as const, [betas, beta] as const].every(
    ([axis, at]) => at >= axis[0] - SAME_ANGLE && at <= axis[axis.length - 1] + SAME_ANGLE,
  );

export type Descent = Landscape["path"];

/** Basin hopping's draws are left out: each is one evaluation, from which nothing descends. */
export function descentsOf({ path }: Landscape): Descent[] {
  const all = [...groupBy(path, ({ descent }) => descent).values()];
  return all.filter((descent, i) => i === 0 || descent.length > 1);
}

/** Which angles a point stands for. Undefined at depth 1, where they are its coordinates. */
export function rampText({ ramp, settings }: Landscape): string | undefined {
  const list = (factors: readonly number[]): string => {
    const shown = factors.map((factor) => rounded(factor, 3));
    return (shown.length > 5 ? [...shown.slice(0, 3), "…", shown.at(-1)] : shown).join(", ");
  };
  if (settings.depth === 1) return undefined;
  return `A point stands for the gammas γ × (${list(ramp.gammas)}) and the betas β × (${list(ramp.betas)}). Training moves in this plane.`;
}

/** What a reader of the numbers or the figure could otherwise get wrong. */
export function remarksOn(landscape: Landscape): string[] {
  const { dependsOnGamma, settings, trained } = landscape;
  const isOnePass = settings.mixer === "bitflip" && settings.depth === 1;
  return [
    rampText(landscape),
    !dependsOnGamma &&
      (isOnePass
        ? "With one layer of the bit-flip mixer, γ is a global phase and changes nothing; -p 2 shows its effect."
        : "γ changes nothing in this circuit."),
    !runsWhereItEnded(landscape) &&
      "The ramp rescales the trained angles before they run, so that the state is spread over more answers.",
    !isOnGrid(landscape, trained) && "Training ended outside the grid.",
  ].filter((remark) => typeof remark === "string");
}

export function landscapeFacts(landscape: Landscape): Fact[] {
  const { gammas, betas, qubits, settings, path, backend, run } = landscape;
  const span = (axis: readonly number[]): string =>
    `${rounded(axis[0])} to ${rounded(axis[axis.length - 1])}`;
  return [
    ["Circuit", `${counted(qubits, "qubit")}, ${describeCircuit(settings)}`],
    ["Backend", `${backend}, a simulation`],
    [
      "Surface",
      isCvar(landscape) ? `${quantityOf(landscape)}: the mean cost of that best share of shots` : undefined,
    ],
    ["Grid", `${gammas.length} × ${betas.length} points; γ from ${span(gammas)}, β from ${span(betas)}`],
    [
      "Training",
      `${settings.optimiser}, ${counted(path.length, "evaluation")}; ${counted(descentsOf(landscape).length, "descent")}`,
    ],
    ["Gammas to run", run.angles.gammas.join(",")],
    ["Betas to run", run.angles.betas.join(",")],
    // A CVaR is below the mean whatever the layers do, so it cannot stand beside the start's energy.
    ...startEnergyFacts({ ...landscape, energy: isCvar(landscape) ? undefined : run.energy }),
  ];
}

export const POINT_NAMES = {
  lowest: "Lowest of the grid",
  trained: "End of training",
  run: "Angles that run",
} as const;

export function pointTable(landscape: Landscape): Table {
  const rows = (["lowest", "trained", "run"] as const).map((name) => {
    const { gamma, beta, energy } = landscape[name];
    return [POINT_NAMES[name], rounded(gamma), rounded(beta), rounded(energy, 7)];
  });
  return [["", "γ", "β", quantityOf(landscape)], rows];
}
