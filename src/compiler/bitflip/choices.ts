import { Random } from "../../random.js";

/** The random decisions of a step. Some are taken once, and some for each control, parity or node. */
export const Choice = {
  targetMove: 0,
  targetGoal: 1,
  randomSwaps: 2,
  movingShare: 3,
  displaces: 4,
  parityOrder: 5,
  path: 6,
  permanentSwap: 7,
  outerCount: 8,
  pairCentre: 9,
  orNode: 10,
  clique: 11,
} as const;

const CHOICE_COUNT = Object.keys(Choice).length;

const UNIFORM = ((random) => Float32Array.from({ length: 4096 }, () => random.next()))(new Random());

/** The random numbers behind one try at a step. Local search improves a good try by drawing a few again. */
export class Choices {
  private constructor(private readonly offsets: readonly number[]) {}

  static draw(controls: number, random: Random): Choices {
    const offsets: number[] = [];
    for (let i = CHOICE_COUNT + 2 * controls; i > 0; i--) offsets.push(random.word() >>> 20);
    return new Choices(offsets);
  }

  perturbed(random: Random): Choices {
    const offsets = this.offsets.slice();
    do offsets[random.word() % offsets.length] = random.word() >>> 20;
    while (random.word() % 3 > 0);
    return new Choices(offsets);
  }

  /** From 0 to 1, and unrelated for different items. */
  of(choice: number, item = 0): number {
    return UNIFORM[(this.offsets[choice] + 61 * item) & 4095];
  }

  /** These two can be drawn again for one control alone. */
  ofControl(control: number, choice: "order" | "moves"): number {
    return this.of(CHOICE_COUNT + 2 * control + (choice === "order" ? 0 : 1));
  }
}
