import { type Circuit, usedQubits } from "../circuit/circuit.js";
import { compile } from "./compile.js";
import { refusalOf } from "./legality.js";
import { relabel } from "./operations.js";
import { type Chip, chipOf } from "./routing/chip.js";
import { embed } from "./routing/embed.js";
import { Usage } from "./routing/usage.js";
import type { Target } from "./target.js";

/**
 * A place is good if the circuit's loss there is at most `times` its loss on the best qubits, plus `more`. A looser
 * limit takes fewer chips and gives noisier values. Chosen, not tuned: judge a change with `npm run bench:cones`.
 */
const GOOD_LOSS = { times: 2, more: 0.02 };
/** The partial placements that the search for a place keeps. Chosen, not tuned, and judged in the same way. */
const BEAM_WIDTH = 200;

/** The qubits of a chip that no circuit has been given yet. */
export class FreeQubits {
  private chip: Chip;

  constructor(
    private readonly target: Target,
    taken: readonly number[],
  ) {
    this.chip = without(chipOf(target), taken);
  }

  /** Moves a compiled circuit, with no new two-qubit gate, to good qubits that are free. Undefined if there are none. */
  async place(circuit: Circuit): Promise<Circuit | undefined> {
    const { chip, target } = this;
    const present = usedQubits(circuit);
    if (present.length > chip.working.length) return undefined;
    const wires = circuit.operations.map((op) => relabel(op, (qubit) => present.indexOf(qubit)));
    const measured = new Set(circuit.measurements.map((qubit) => present.indexOf(qubit ?? -1)));
    const usage = new Usage(wires, present.length, measured);
    const places = embed(usage, chip, BEAM_WIDTH);
    if (!places || usage.loss(chip, places) > GOOD_LOSS.times * usage.loss(chip, present) + GOOD_LOSS.more)
      return undefined;
    const moved = {
      ...circuit,
      operations: wires.map((op) => relabel(op, (wire) => places[wire])),
      measurements: circuit.measurements.map((qubit) =>
        qubit === null ? null : places[present.indexOf(qubit)],
      ),
    };
    // A coupler may work only the other way round. Compiling a circuit that has its qubits then turns the gate.
    const legal = refusalOf(moved, target) ? (await compile(moved, target)).circuit : moved;
    if (!usedQubits(legal).every((qubit) => places.includes(qubit))) return undefined;
    this.chip = without(chip, places);
    return legal;
  }
}

function without(chip: Chip, taken: readonly number[]): Chip {
  const isFree = (qubit: number): boolean => !taken.includes(qubit);
  return {
    ...chip,
    working: chip.working.filter(isFree),
    neighbours: chip.neighbours?.map((adjacent, qubit) => (isFree(qubit) ? adjacent.filter(isFree) : [])),
  };
}
