/**
 * Cartan's decomposition of a two-qubit gate (Kraus and Cirac, arXiv:quant-ph/0011050). In the magic basis a state is
 * a quaternion with complex parts: a gate on the first qubit multiplies it from the left, the inverse of one on the
 * second from the right, and rxx, ryy and rzz only change the phases of its four parts.
 */
import { range, sum } from "../../arrays.js";
import { compose, invert, type Rotation } from "./rotation.js";
import { diagonalise } from "./symmetric.js";

type Quaternion = Rotation;

/** The image of each of the four units, as its real and its imaginary quaternion. */
export type PairUnitary = readonly (readonly [real: Quaternion, imaginary: Quaternion])[];

/** `before`, then rxx, ryy and rzz by the `angles`, then `after`. */
export interface Cartan {
  readonly before: readonly [Rotation, Rotation];
  readonly angles: readonly number[];
  readonly after: readonly [Rotation, Rotation];
}

const quaternion = (part: (index: number) => number): Quaternion => [part(0), part(1), part(2), part(3)];
const dot = (a: Quaternion, b: Quaternion): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
const UNITS = range(4).map((i) => quaternion((j) => Number(i === j)));

/** The eigenvalues of XX, YY and ZZ on the units. */
const SIGNS = range(3).map((axis) => range(4).map((i) => (i === 0 || i === axis + 1 ? -1 : 1)));

/** Mixing the real and imaginary parts in two ways rules out that eigenvalues coincide by accident. */
const MIXES = [0.7390851332, 2.2360679775];

export const IDENTITY: PairUnitary = UNITS.map((unit) => [unit, [0, 0, 0, 0]]);

export function thenRotation(gate: PairUnitary, side: number, rotation: Rotation): PairUnitary {
  const inverse = invert(rotation);
  const turn = (part: Quaternion): Quaternion =>
    side === 0 ? compose(part, rotation) : compose(inverse, part);
  return gate.map(([real, imaginary]) => [turn(real), turn(imaginary)]);
}

export function thenRzz(gate: PairUnitary, angle: number): PairUnitary {
  const [cos, sin] = [Math.cos(angle / 2), Math.sin(angle / 2)];
  return gate.map(([real, imaginary]) => [
    quaternion((i) => cos * real[i] + sin * SIGNS[2][i] * imaginary[i]),
    quaternion((i) => cos * imaginary[i] - sin * SIGNS[2][i] * real[i]),
  ]);
}

/** Undefined in the rare case that rounding leaves the factors less exact than 1e-11. */
export function cartanOf(gate: PairUnitary): Cartan | undefined {
  for (const mix of MIXES) {
    const [cos, sin] = [Math.cos(mix), Math.sin(mix)];
    // The gate takes each eigenvector of its transpose times itself to a real vector times a phase.
    const inputs = diagonalise(
      gate.map(([a, b]) =>
        gate.map(([c, d]) => cos * (dot(a, c) - dot(b, d)) + sin * (dot(a, d) + dot(b, c))),
      ),
    ).map((vector) => quaternion((i) => vector[i]));
    const images = inputs.map((input) => imageOf(gate, input));
    if (images.some(({ error }) => error > 1e-11)) continue;
    const phases = images.map(({ phase }) => phase);
    const outputs = images.map(({ vector }) => vector);
    // The outputs must be a rotation and not a reflection, which their phases tell, as the determinant is 1.
    if (Math.cos(sum(phases)) < 0) {
      phases[0] += Math.PI;
      outputs[0] = quaternion((i) => -images[0].vector[i]);
    }
    const [first, second] = factor(inputs);
    return {
      before: [invert(first), invert(second)],
      angles: SIGNS.map((signs) => -sum(phases.map((phase, i) => phase * signs[i])) / 2),
      after: factor(outputs),
    };
  }
  return undefined;
}

function imageOf(gate: PairUnitary, input: Quaternion): { vector: Quaternion; phase: number; error: number } {
  const [real, imaginary] = [0, 1].map((part) =>
    quaternion((i) => sum(gate.map((image, j) => input[j] * image[part][i]))),
  );
  const phase = Math.atan2(2 * dot(real, imaginary), dot(real, real) - dot(imaginary, imaginary)) / 2;
  const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
  const rest = quaternion((i) => cos * imaginary[i] - sin * real[i]);
  return { vector: quaternion((i) => cos * real[i] + sin * imaginary[i]), phase, error: Math.hypot(...rest) };
}

/** The gates on the two qubits that take the units to these images. */
function factor(images: readonly Quaternion[]): [Rotation, Rotation] {
  // Each of these is a multiple of the first gate, and at least one is large.
  const multiples = UNITS.map((probe) => {
    const terms = images.map((image, k) => compose(invert(UNITS[k]), compose(probe, image)));
    return quaternion((i) => sum(terms.map((term) => term[i])));
  });
  const largest = multiples.reduce((best, each) => (dot(each, each) > dot(best, best) ? each : best));
  const first = quaternion((i) => largest[i] / Math.hypot(...largest));
  return [first, compose(first, invert(images[0]))];
}
