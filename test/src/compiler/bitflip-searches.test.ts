// The compiler keeps the better of two searches, so each is tested alone: a wrong circuit that loses would go unseen.
import fc from "fast-check";
import { expect, test } from "vitest";
import { coverAnsatz } from "../../../bench/cover-ansatz.js";
import { searchSteps } from "../../../src/compiler/bitflip/beam-search.js";
import { annealSchedule } from "../../../src/compiler/bitflip/schedule/anneal-schedule.js";
import { followSchedule } from "../../../src/compiler/bitflip/schedule/follow-schedule.js";
import { writeSteps } from "../../../src/compiler/bitflip/write-steps.js";
import { programOf } from "../../../src/compiler/program.js";
import { matchBitflip } from "../../../src/compiler/recognise/match-bitflip.js";
import { areCoupled, chipOf } from "../../../src/compiler/routing/chip.js";
import { bestRegions } from "../../../src/compiler/routing/choose-regions.js";
import { edgesOf } from "../../../src/graph/indexed-graph.js";
import { ansatzFor, compile, randomRegularGraph } from "../../../src/index.js";
import { Random } from "../../../src/random.js";
import { arbitraryGraph } from "../../support/graphs.js";
import { device, expectSameDistribution } from "./support.js";

const CHIPS = ["line-12", "grid-4x4", "heavy-hex-3x8"].map((name) => chipOf(device(name)));

const SEARCHES = {
  "beam search": searchSteps,
  schedule: async (sequence, region, search) =>
    followSchedule(sequence, await annealSchedule(sequence, region, search), region, search),
} satisfies Record<string, typeof searchSteps>;

test.each(Object.entries(SEARCHES))("the %s keeps the distribution, on coupled qubits", (_, write) =>
  fc.assert(
    fc.asyncProperty(
      arbitraryGraph(8).filter((graph) => edgesOf(graph).length > 0),
      fc.integer({ min: 1, max: 3 }),
      fc.constantFrom(...CHIPS),
      fc.nat(2),
      fc.nat(),
      async (graph, depth, chip, ancillas, seed) => {
        const source = coverAnsatz(graph, { mixer: "bitflip", depth }).circuit;
        const sequence = matchBitflip(programOf(source))!.sequence!;
        const [region] = bestRegions(chip, sequence.width + ancillas, 100);
        const steps = await write(sequence, region, { random: new Random(seed), effort: 0.03 });
        fc.pre(steps !== undefined);
        const { operations, final } = writeSteps(sequence, steps!);
        expect(areCoupled(operations, chip)).toBe(true);
        const { parameters } = source;
        const qubitCount = chip.readoutLoss.length;
        expectSameDistribution(source, { qubitCount, parameters, operations, measurements: final }, seed);
      },
    ),
    { numRuns: 80, maxSkipsPerRun: 0.1 },
  ),
);

test("on a full device, one bit-flip layer takes fewer gates than one X-mixer layer, whose edges also meet once", async () => {
  const [graph, target] = [randomRegularGraph(70, 3, 21), device("heavy-hex-5x12")];
  const gates = async (mixer: "bitflip" | "x") =>
    (await compile(ansatzFor(graph, { mixer, depth: 1 }).circuit, target)).metrics.twoQubitGates;
  expect(await gates("bitflip")).toBeLessThan(await gates("x"));
});
