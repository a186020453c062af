import { groupBy } from "../../src/arrays.js";
import { type Circuit, usedQubits } from "../../src/circuit/circuit.js";
import { shortened } from "../figures/lettering.js";

export interface WireNames {
  /** The variable that each result bit stands for. */
  readonly labels?: readonly string[];
  /** The qubit that each of those starts on. By default, the one that it is read from. */
  readonly starts?: readonly (number | null)[];
  /** The name of each result bit. By default, c[0], c[1] and so on. */
  readonly bits?: readonly string[];
}

export interface Wires {
  readonly names: readonly string[];
  /** For the rows after the first. */
  readonly laterNames: readonly string[];
  /** What each is read into. */
  readonly readings: readonly (string | undefined)[];
  readonly ofQubit: ReadonlyMap<number, number>;
  /** The wire that stands for the qubits that are not drawn, if there are any. */
  readonly bundle?: number;
}

export const qubitName = ({ physical }: Circuit, qubit: number): string => `${physical ? "$" : "q"}${qubit}`;

/** The qubits in use, on at most `most` wires. */
export function wiresOf(circuit: Circuit, { labels = [], starts, bits }: WireNames, most: number): Wires {
  const used = usedQubits(circuit);
  const drawn = used.length > most ? used.slice(0, most - 1) : used;
  const bitsOn = groupBy([...circuit.measurements.keys()], (bit) => circuit.measurements[bit]);
  const startOf = new Map(
    labels.map((text, bit) => [(starts ?? circuit.measurements)[bit], shortened(text)]),
  );
  // Where a variable ends on another qubit than it started on, both ends of the wires need its name.
  const isMoved = labels.some((_, bit) => starts && starts[bit] !== circuit.measurements[bit]);
  const names = drawn.map((qubit) => {
    const [name, variable] = [qubitName(circuit, qubit), startOf.get(qubit)];
    return variable === undefined ? name : circuit.physical || isMoved ? `${variable} → ${name}` : variable;
  });
  const readings = drawn.map((qubit) => {
    const read = bitsOn.get(qubit);
    const bit = read && shortened(read.map((each) => bits?.[each] ?? `c[${each}]`).join(" "));
    return read && isMoved ? `${bit} ${shortened(labels[read[0]] ?? "")}` : bit;
  });
  const ofQubit = new Map(used.map((qubit, wire) => [qubit, Math.min(wire, drawn.length)]));
  const laterNames = isMoved ? drawn.map((qubit) => qubitName(circuit, qubit)) : names;
  if (drawn.length === used.length) return { names, laterNames, readings, ofQubit };
  const rest = `${used.length - drawn.length} more`;
  return {
    names: [...names, rest],
    laterNames: [...laterNames, rest],
    readings,
    ofQubit,
    bundle: drawn.length,
  };
}
