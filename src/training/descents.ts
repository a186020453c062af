import type { EnergyLandscape } from "../backend.js";
import { deriveSeed, Random } from "../random.js";
import { checkpoint } from "../work.js";
import { basinHopping } from "./optimisers/basin-hopping.js";
import { lbfgs } from "./optimisers/lbfgs.js";
import type { Minimum } from "./optimisers/objective.js";
import type { BatchObjective } from "./optimisers/spsa.js";
import type { Region, Values } from "./schedules.js";
import { descendWithoutGradients, lowestFrom, type Search } from "./search.js";

/** What basin hopping may take: multiples of `maxEvaluations`, and work. `npm run bench:training` judges them. */
const HOPPING = { evaluations: 120, work: 1e9 };
/** A gradient takes about this many evaluations' time. */
const GRADIENT_COST = 3;

/** The searches on one simulated landscape. */
export class Descents {
  /** Of the shots, if the energies have shot noise. */
  private readonly random: Random;

  constructor(
    private readonly landscape: EnergyLandscape,
    private readonly search: Search,
  ) {
    this.random = new Random(search.seed);
  }

  from(starts: readonly Values[], earlier?: Minimum): Promise<Minimum> {
    return lowestFrom(starts, this.descend, this.search, earlier);
  }

  /** Looks in the region for a deeper valley than that of `best`, for as long as evaluations of `workEach` allow. */
  beyond(best: Minimum, region: Region, workEach: number): Promise<Minimum> {
    const { settings, space, seed, trace } = this.search;
    trace.stage.start = undefined;
    const energyAt = async (point: Values): Promise<number> => {
      const angles = space.anglesAt(point);
      const [energy] = await this.energies([angles]);
      trace.beginDescent();
      trace.add(angles, energy);
      return energy;
    };
    return basinHopping(energyAt, this.descend, best, {
      ...region,
      random: new Random(deriveSeed(seed, "hopping")),
      budget: Math.min(HOPPING.evaluations * settings.maxEvaluations, HOPPING.work / workEach),
      descentCost: settings.optimiser === "lbfgs" ? GRADIENT_COST : 1,
    });
  }

  private readonly descend = (start: Values): Promise<Minimum> => {
    const { settings, space, trace } = this.search;
    if (settings.optimiser !== "lbfgs") return descendWithoutGradients(this.search, this.energies, start);
    const evaluate = async (point: Values): Promise<{ energy: number; gradient: number[] }> => {
      await checkpoint(settings.work.signal);
      const angles = space.anglesAt(point);
      const { energy, gradient } = await this.landscape.energyAndGradient(angles);
      trace.add(angles, energy);
      return { energy: energy / space.scale, gradient: space.slopes(gradient).map((x) => x / space.scale) };
    };
    trace.beginDescent();
    return lbfgs(evaluate, start, { maxEvaluations: settings.maxEvaluations, tolerance: settings.tolerance });
  };

  private readonly energies: BatchObjective = async (points) => {
    const { landscape, random } = this;
    const { source, work } = this.search.settings;
    const energies: number[] = [];
    for (const point of points) {
      await checkpoint(work.signal);
      energies.push(
        await (source.shots
          ? landscape.sampledEnergy(point, source.shots, random.word())
          : landscape.energy(point)),
      );
    }
    return energies;
  };
}
