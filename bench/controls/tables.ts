import { mcNemar } from "../../src/analysis/significance.js";
import type { Family } from "../quality/families.js";
import { markdownTable } from "../summary.js";
import { holm } from "./holm.js";
import type { Method } from "./methods.js";
import { count, solvedBy } from "./solving.js";

/** For each family, which of its graphs a method solved. */
type Solved = readonly (readonly boolean[])[];

const TEST_COLUMNS = ["Lost / gained", "p", "Holm's p"];

const pText = (p: number): string => (p < 0.001 ? "<0.001" : p.toFixed(3));

/** For each pair, the graphs that only the first solved and only the second did, and McNemar's test on those. */
function testCells(pairs: readonly (readonly [Solved, Solved])[]): string[][] {
  const discordant = pairs.map((pair) => {
    const [first, second] = pair.map((solved) => solved.flat());
    return [count(first.map((is, i) => is && !second[i])), count(second.map((is, i) => is && !first[i]))];
  });
  const pValues = discordant.map(([lost, gained]) => mcNemar(lost, gained));
  return holm(pValues).map((adjusted, i) => [discordant[i].join(" / "), pText(pValues[i]), pText(adjusted)]);
}

/** Tables of methods on some families. A method runs once, however many tables show it. */
export class Tables {
  private readonly known = new Map<Method, Solved>();

  constructor(private readonly families: readonly Family[]) {}

  /** Each method beside the first. */
  async againstFirst(methods: readonly Method[]): Promise<string> {
    const solved: Solved[] = [];
    for (const method of methods) solved.push(await this.solved(method));
    const tests = [
      TEST_COLUMNS.map(() => ""),
      ...testCells(solved.slice(1).map((each) => [solved[0], each])),
    ];
    const apart = this.families.length > 1 ? this.families : [];
    return markdownTable(
      ["Method", ...apart.map(({ name }) => name), `Optimal of ${solved[0].flat().length}`, ...TEST_COLUMNS],
      methods.map(({ name }, i) => [
        name,
        ...apart.map((_, family) => count(solved[i][family])),
        count(solved[i].flat()),
        ...tests[i],
      ]),
    );
  }

  /** The second method of each pair beside its first. */
  async inPairs(pairs: readonly (readonly [Method, Method])[]): Promise<string> {
    const solved: [Solved, Solved][] = [];
    for (const [first, second] of pairs) solved.push([await this.solved(first), await this.solved(second)]);
    return markdownTable(
      ["Circuit", "Control", ...TEST_COLUMNS],
      testCells(solved).map((cells, i) => [...pairs[i].map(({ name }) => name), ...cells]),
    );
  }

  private async solved(method: Method): Promise<Solved> {
    const known = this.known.get(method);
    if (known) return known;
    console.error(`Solving: ${method.name}`);
    const solved: boolean[][] = [];
    for (const { graphs } of this.families) solved.push(await solvedBy(method.solver, graphs));
    this.known.set(method, solved);
    return solved;
  }
}
