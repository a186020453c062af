import { energyOf, type Reading } from "../../analysis/reading.js";
import type { Choices } from "../../choices.js";
import { indexOfProduct, type ZProduct } from "../../circuit/observable.js";
import { TooLargeError } from "../../errors.js";
import { deriveSeed } from "../../random.js";
import type { Values } from "../../training/schedules.js";
import { reasonNotToRun } from "../capacity.js";
import type { Measurement } from "../circuit-runner.js";
import { circuitOf } from "../circuits.js";
import type { MayRun, Observed, Rounds, Source } from "../descent.js";
import type { Run } from "../run.js";
import type { State } from "../state.js";
import { ConeCatalogue, type ConeCircuit, type StoredCone } from "./catalogue.js";
import { conesAhead } from "./rehearsal.js";
import { ConeTracker, type ConeView } from "./tracker.js";

/** What the descents of a run share: the angles, which are trained once, and each distinct cone's measurement. */
export class Cones {
  readonly catalogue: ConeCatalogue;
  private angles?: Values;

  constructor(private readonly run: Run) {
    this.catalogue = new ConeCatalogue(run, run.runner.postselects);
  }

  /** Those of the first circuit that was asked for. */
  async anglesFor(state: State): Promise<Values> {
    const { run } = this;
    this.angles ??= await run.runner.anglesFor(
      circuitOf(state.remainder(), run),
      run.choices.within("held angles"),
    );
    return this.angles;
  }
}

/** Measures each entry of what is left on its light cone, which gives the value that the whole circuit would. */
export class ConeRounds implements Rounds {
  readonly windowed = false;
  private readonly tracker: ConeTracker;

  constructor(
    private readonly state: State,
    private readonly run: Run,
    private readonly cones: Cones,
    private readonly reductions: boolean,
  ) {
    this.tracker = new ConeTracker(run, cones.catalogue);
  }

  async observe(choices: Choices, mayRun?: MayRun): Promise<Observed[] | undefined> {
    if (mayRun?.([]) === false) return undefined;
    const next = await this.repeatEarlier(choices);
    const view = this.tracker.view(this.state);
    const missing = new Set<ConeCircuit>();
    for (const { circuit } of view.cones) if (!circuit.measurement) missing.add(circuit);
    if (missing.size > 0) {
      const cones = await this.withThoseAhead(missing, view);
      if (mayRun?.(cones) === false) return undefined;
      await next.keep(
        "cones",
        cones.map(({ stored }) => stored),
      );
      await this.measure(cones);
    }
    return [
      {
        ...view,
        reading: readingOf(view),
        sourceOf: (entry, reading) => this.sourceOf(entry, reading, view),
      },
    ];
  }

  /** Asks again for what earlier processes sent in this round, so that none is paid for twice. Returns the next free place. */
  private async repeatEarlier(choices: Choices): Promise<Choices> {
    for (let batch = 0; ; batch++) {
      const place = choices.within("cones", batch);
      const sent = place.earlier<StoredCone[]>("cones");
      if (!sent) return place;
      await this.measure(sent.map((stored) => this.cones.catalogue.restore(stored)));
    }
  }

  /** A device makes each job wait in a queue, so it also gets the cones that later steps are likely to need. */
  private async withThoseAhead(missing: ReadonlySet<ConeCircuit>, view: ConeView): Promise<ConeCircuit[]> {
    const { state, tracker, reductions } = this;
    const { limits, rules, runner, work, trainer: exact } = this.run;
    const reasonAgainst = (cone: ConeCircuit): Promise<string | undefined> | undefined =>
      runner.isRandom ? undefined : reasonNotToRun(cone.ansatz.circuit, limits);
    const sizeOf = ({ ansatz }: ConeCircuit): number => ansatz.circuit.qubitCount;
    for (const cone of [...missing].sort((a, b) => sizeOf(b) - sizeOf(a))) {
      const reason = await reasonAgainst(cone);
      if (reason !== undefined) throw tooLarge(cone, view, reason);
    }
    const cones = [...missing];
    if (limits.backend.landscape || runner.isRandom || !exact?.landscape) return cones;
    const [angles, seed] = [
      await this.cones.anglesFor(state),
      deriveSeed(this.run.seed, "rehearsal", state.size),
    ];
    for (const cone of await conesAhead({ state, tracker, rules, reductions, exact, angles, seed, work })) {
      work.onProgress?.({ message: `Compiling cone ${cones.length + 1}` });
      if (!missing.has(cone) && (await reasonAgainst(cone)) === undefined) cones.push(cone);
    }
    return cones;
  }

  private async measure(cones: readonly ConeCircuit[]): Promise<void> {
    const angles = await this.cones.anglesFor(this.state);
    const measurements = await this.run.runner.measure(cones, { angles });
    for (const [i, cone] of cones.entries()) cone.measurement = measurements[i];
  }

  private sourceOf(
    entry: ZProduct,
    reading: Reading,
    { instance, cost, observables, cones }: ConeView,
  ): Source {
    const { circuit, variables } = cones[indexOfProduct(entry, observables)];
    const { record, outcome } = circuit.measurement as Measurement;
    const cone = variables.map((v) => this.state.labels[v]);
    const energy = energyOf(
      { cost, circuit: { qubitCount: instance.labels.length } },
      observables,
      reading.values,
    );
    const { neighbourhoods } = this.run.problem;
    return {
      record: { ...record, energy, cone },
      outcome,
      instance: neighbourhoods?.restrict(
        instance,
        cone.map((label) => instance.labels.indexOf(label)),
      ),
      circuit: circuit.ansatz.circuit,
    };
  }
}

function readingOf({ cones }: ConeView): Reading {
  const readings = cones.map(({ circuit }) => (circuit.measurement as Measurement).reading);
  const values = readings.map(({ values }) => values[0]);
  if (!readings.every(({ errors }) => errors)) return { values };
  const raw = readings.flatMap(({ raw = [] }) => raw);
  return {
    values,
    errors: readings.flatMap(({ errors = [] }) => errors),
    ...(raw.length === values.length && { raw }),
  };
}

function tooLarge(
  cone: ConeCircuit,
  { instance, observables, cones }: ConeView,
  reason: string,
): TooLargeError {
  const entry = observables[cones.findIndex(({ circuit }) => circuit === cone)];
  const name = entry.map((v) => JSON.stringify(instance.labels[v])).join(" and ");
  return new TooLargeError(
    `The light cone of ${name} has ${cone.ansatz.circuit.qubitCount} qubits, and does not fit. ${reason}`,
    {
      hint: "Cones are smaller with fewer layers and with the X mixer; the bit-flip mixer's are smallest with --mixer-order colour.",
    },
  );
}
