import { Random } from "../../random.js";
import { BEAM_TUNING as TUNING } from "./tuning.js";

/** The random decisions of a try. Some are taken once, and some for each parity or node. */
export const Choice = {
  targetStays: 0,
  controlWeight: 1,
  targetGoal: 2,
  movingShare: 3,
  parityOrder: 4,
  outerCount: 5,
} as const;

const CHOICE_COUNT = Object.keys(Choice).length;

/** A decision reads a run of this table, so that one draw gives a number for every node. */
const TABLE_SIZE = 4096;
const UNIFORM = ((random) => Float32Array.from({ length: TABLE_SIZE }, () => random.next()))(new Random());

/** The random numbers behind one try at a step. Local search improves a good try by drawing a few again. */
export class Choices {
  private constructor(private readonly offsets: readonly number[]) {}

  static draw(controls: number, random: Random): Choices {
    const offsets: number[] = [];
    for (let i = CHOICE_COUNT + 2 * controls; i > 0; i--) offsets.push(random.word() & (TABLE_SIZE - 1));
    return new Choices(offsets);
  }

  perturbed(random: Random): Choices {
    const offsets = this.offsets.slice();
    for (let i = 0; i < TUNING.redraws; i++)
      offsets[random.word() % offsets.length] = random.word() & (TABLE_SIZE - 1);
    return new Choices(offsets);
  }

  /** From 0 to 1, and unrelated for different items. */
  of(choice: number, item = 0): number {
    return UNIFORM[(this.offsets[choice] + item) & (TABLE_SIZE - 1)];
  }

  /** These two can be drawn again for one control alone. */
  ofControl(control: number, choice: "order" | "moves"): number {
    return this.of(CHOICE_COUNT + 2 * control + (choice === "order" ? 0 : 1));
  }
}
