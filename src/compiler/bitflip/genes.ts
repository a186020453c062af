import { Random } from "../../random.js";

/** The decisions that are taken once in a step, or once for each signal, node or shift. */
export const Trait = {
  targetMoves: 0,
  targetGoal: 1,
  firstShifts: 2,
  pull: 3,
  pushes: 4,
  roles: 5,
  paths: 6,
  lasting: 7,
  kicks: 8,
  pairCentre: 9,
  orPlace: 10,
  cliques: 11,
} as const;

const TRAITS = Object.keys(Trait).length;

const NOISE = ((random) => Float32Array.from({ length: 4096 }, () => random.next()))(new Random());

/** The random choices of one try at a step. A good try is improved by changing a few of them. */
export class Genes {
  private constructor(private readonly values: readonly number[]) {}

  static draw(controls: number, random: Random): Genes {
    const values: number[] = [];
    for (let i = TRAITS + 2 * controls; i > 0; i--) values.push(random.word() >>> 20);
    return new Genes(values);
  }

  mutated(random: Random): Genes {
    const values = this.values.slice();
    do values[random.word() % values.length] = random.word() >>> 20;
    while (random.word() % 3 > 0);
    return new Genes(values);
  }

  /** From 0 to 1, as all of these are; unrelated for different items. */
  of(trait: number, item = 0): number {
    return NOISE[(this.values[trait] + 61 * item) & 4095];
  }

  order(control: number): number {
    return this.of(TRAITS + 2 * control);
  }

  reluctance(control: number): number {
    return this.of(TRAITS + 2 * control + 1);
  }
}
