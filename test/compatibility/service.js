import { readFileSync, writeFileSync } from "node:fs";
import { exactBackend } from "qiro/backends";

const DEVICE = {
  name: "chip",
  target: "logical",
  simulated: false,
  paid: true,
  limits: { circuitsPerJob: 2 },
};

/**
 * A paid provider whose jobs outlast the process, in a JSON file of each job's results by its id.
 * The stored runs know it by its name and its device, so neither may change.
 */
export function service(file) {
  const jobs = () => JSON.parse(readFileSync(file, "utf8"));
  return {
    // The command names a backend by its module's path. With this name, the library continues the same folders.
    name: "./service.mjs",
    describe: async () => DEVICE,
    async submit({ circuits, shots, seeds }) {
      const outcomes = await exactBackend({ threads: 1 }).run(
        circuits.map((circuit, i) => ({ circuit, values: [], observables: [], shots, seed: seeds[i] })),
      );
      const earlier = jobs();
      const id = `job-${Object.keys(earlier).length + 1}`;
      writeFileSync(file, JSON.stringify({ ...earlier, [id]: outcomes.map(({ counts }) => ({ counts })) }));
      return id;
    },
    status: async () => ({ state: "completed" }),
    fetch: async (id) => JSON.stringify(jobs()[id]),
    decode: (reply) => JSON.parse(reply),
    quote: async ({ shots }) => ({ amount: shots / 100, unit: "USD", note: "A cent a shot." }),
  };
}
