import { range } from "../../arrays.js";
import { InputError } from "../../errors.js";
import { deriveSeed, Random } from "../../random.js";
import type { Coupler, Target, TargetQubit, TwoQubitGate } from "../target.js";
import { heavyHexLattice, type Lattice, squareLattice } from "./lattices.js";

const MAX_SITES = 2048;

interface Family {
  /** Qubits, or rows and columns. */
  readonly defaultSize: readonly number[];
  readonly minColumns?: number;
  build(name: string, size: readonly number[]): Target;
}

const heavyHex = (gate: TwoQubitGate): Family => ({
  defaultSize: [8, 16],
  minColumns: 4,
  build: (name, [rows, columns]) =>
    superconducting(name, heavyHexLattice(rows, columns), gate, gate === "cz"),
});

const FAMILIES = new Map<string, Family>([
  [
    "line",
    { defaultSize: [64], build: (name, [size]) => superconducting(name, squareLattice(1, size), "cx") },
  ],
  [
    "grid",
    {
      defaultSize: [10, 10],
      build: (name, [rows, columns]) => superconducting(name, squareLattice(rows, columns), "cz"),
    },
  ],
  ["heavy-hex", heavyHex("cz")],
  ["heavy-hex-ecr", heavyHex("ecr")],
  ["all-to-all", { defaultSize: [64], build: (name, [size]) => trappedIons(name, size) }],
]);

export const BUILT_IN_TARGETS: readonly string[] = [...FAMILIES.keys()];

/**
 * A generated device: `line`, `grid`, `heavy-hex`, `heavy-hex-ecr` or `all-to-all`, optionally with a size, as in
 * `line-20` or `grid-4x5`. Undefined if the name is none of these.
 */
export function builtInTarget(name: string): Target | undefined {
  const canonical = name.toLowerCase();
  const [, familyName = "", sizeText] = /^([a-z-]+?)(?:-(\d+(?:x\d+)?))?$/.exec(canonical) ?? [];
  const family = FAMILIES.get(familyName);
  if (!family) return undefined;
  const { defaultSize, minColumns = 1 } = family;
  const size = sizeText?.split("x").map(Number) ?? defaultSize;
  const sites = size.reduce((product, side) => product * side);
  if (size.length !== defaultSize.length || sites < 2 || sites > MAX_SITES || size[1] < minColumns) {
    const columns = minColumns > 1 ? ` and at least ${minColumns} columns` : "";
    throw new InputError(`There is no built-in device of the size "${name}".`, {
      hint: `Write it like ${familyName}-${defaultSize.join("x")}, with 2 to ${MAX_SITES} sites${columns}.`,
    });
  }
  return family.build(canonical, size);
}

/** Figures scatter log-normally around medians typical of transmon devices, the same way on every call. */
function superconducting(
  name: string,
  { positions, links }: Lattice,
  twoQubitGate: TwoQubitGate,
  hasRzz = false,
): Target {
  const random = new Random(deriveSeed(0, "device", positions.length, links.length));
  const around = (median: number, spread: number): number =>
    Number((median * Math.exp(spread * random.normal())).toPrecision(3));
  const qubits = positions.map((position): TargetQubit => {
    const pulse = { error: around(2.5e-4, 0.4), seconds: 32e-9 };
    const t1Seconds = around(250e-6, 0.3);
    return {
      gates: { sx: pulse, x: pulse },
      readout: { zeroToOne: around(0.006, 0.5), oneToZero: around(0.014, 0.5) },
      readoutSeconds: 2e-6,
      t1Seconds,
      t2Seconds: Math.min(2 * t1Seconds, around(170e-6, 0.4)),
      position,
    };
  });
  const couplers = links.flatMap(([a, b]): Coupler[] => {
    const figures = { error: around(2.5e-3, 0.4), seconds: 70e-9 };
    // On IBM's Heron devices the fractional rzz is about as good as cz, and as fast.
    const calibration = hasRzz ? { ...figures, rzz: figures } : figures;
    const directions: Coupler[] = [
      { qubits: [a, b], ...calibration },
      { qubits: [b, a], ...calibration },
    ];
    return twoQubitGate === "ecr" ? [directions[random.below(2)]] : directions;
  });
  return { name, synthetic: true, oneQubitGates: ["rz", "sx", "x"], twoQubitGate, qubits, couplers };
}

function trappedIons(name: string, size: number): Target {
  const pulse = { error: 1e-4, seconds: 10e-6 };
  return {
    name,
    synthetic: true,
    oneQubitGates: ["rx", "ry", "rz"],
    twoQubitGate: "rzz",
    qubits: range(size).map((x) => ({
      gates: { rx: pulse, ry: pulse },
      readout: { zeroToOne: 0.002, oneToZero: 0.004 },
      readoutSeconds: 300e-6,
      t1Seconds: 100,
      t2Seconds: 10,
      position: [x, 0],
    })),
    couplers: { allToAll: { error: 2e-3, seconds: 200e-6 } },
  };
}
