import type { EnergyLandscape } from "../backend.js";
import { type Angles, splitAngles } from "../mixers/ansatz.js";
import { checkpoint, type WorkOptions } from "../work.js";
import type { Plane, Position } from "./plane.js";

export interface LandscapePoint extends Position {
  readonly energy: number;
}

export interface MarkedPoint extends LandscapePoint {
  /** What the point stands for, as `correlations` takes them. */
  readonly angles: Angles;
}

export interface Grid {
  readonly gammas: readonly number[];
  readonly betas: readonly number[];
  /** `energies[i][j]` is at `gammas[i]` and `betas[j]`. */
  readonly energies: readonly (readonly number[])[];
}

/** Energies that differ by less than this share of their size differ by rounding. */
const ROUNDING = 1e-11;
/** Angles that are nothing special, with γ in units of the cost's scale. */
const PROBE = { gamma: 0.7, beta: 0.6 };

export const areEqual = (a: number, b: number): boolean =>
  Math.abs(a - b) <= ROUNDING * Math.max(Math.abs(a), Math.abs(b));

/** A circuit's energy over a plane of its angles. */
export class Surface {
  private readonly probe: Position;

  constructor(
    private readonly landscape: EnergyLandscape,
    private readonly plane: Plane,
    scale: number,
  ) {
    this.probe = { ...PROBE, gamma: PROBE.gamma / scale };
  }

  async pointAt(position: Position): Promise<MarkedPoint> {
    const angles = splitAngles(this.plane.anglesAt(position));
    return { ...position, energy: await this.energyAt(position), angles };
  }

  async on(gammas: readonly number[], betas: readonly number[], work: WorkOptions): Promise<Grid> {
    const total = gammas.length * betas.length;
    const energies = gammas.map((): number[] => []);
    for (const [i, gamma] of gammas.entries()) {
      for (const [j, beta] of betas.entries()) {
        await checkpoint(work.signal);
        energies[i].push(await this.energyAt({ gamma, beta }));
        work.onProgress?.({ message: "Computing the landscape", done: i * betas.length + j + 1, total });
      }
    }
    return { gammas, betas, energies };
  }

  /** The first among equals. */
  lowestOf({ gammas, betas, energies }: Grid): Promise<MarkedPoint> {
    const all = energies.flat();
    const least = all.reduce((a, b) => Math.min(a, b));
    const k = all.findIndex((energy) => areEqual(energy, least));
    return this.pointAt({ gamma: gammas[Math.floor(k / betas.length)], beta: betas[k % betas.length] });
  }

  /** The grid alone cannot tell, as its rows could lie a period apart. */
  async dependsOnGamma({ energies }: Grid): Promise<boolean> {
    const rowsAgree = energies.every((row) => row.every((energy, j) => areEqual(energy, energies[0][j])));
    return !rowsAgree || !(await this.equalsProbeAt({ ...this.probe, gamma: 0 }));
  }

  isEvenInBeta(): Promise<boolean> {
    return this.equalsProbeAt({ ...this.probe, beta: -this.probe.beta });
  }

  private async equalsProbeAt(position: Position): Promise<boolean> {
    return areEqual(await this.energyAt(this.probe), await this.energyAt(position));
  }

  private async energyAt(position: Position): Promise<number> {
    // Adding 0 turns −0, which JSON cannot hold, into 0.
    return (await this.landscape.energy(this.plane.anglesAt(position))) + 0;
  }
}
