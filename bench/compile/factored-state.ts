import type { GateStep } from "../../backends/exact/gate-steps.js";
import { range } from "../../src/arrays.js";
import type { Matrix } from "../../src/circuit/gates.js";
import type { ZProduct } from "../../src/circuit/observable.js";

/** The probability that rounding may leave outside a product state, and that splitting a qubit off discards. */
const NEGLIGIBLE = 1e-22;
const MAX_FACTOR_QUBITS = 22;

/** Qubit k of the list is bit k of an amplitude's index. Real and imaginary parts are interleaved. */
interface Factor {
  readonly qubits: readonly number[];
  readonly amplitudes: number[];
}

/**
 * An exact state of any width, as a tensor product of dense factors. A gate joins the factors of its qubits, and a
 * qubit leaves its factor as soon as it is no longer entangled, so the cost follows the entanglement alone.
 */
export class FactoredState {
  private readonly factors: Factor[];

  constructor(qubitCount: number) {
    this.factors = range(qubitCount).map((qubit) => ({ qubits: [qubit], amplitudes: [1, 0, 0, 0] }));
  }

  apply({ targets, controls }: GateStep, matrix: Matrix): void {
    const touched = controls.length === 0 ? targets : [...controls, ...targets];
    let factor = this.factors[touched[0]];
    for (const qubit of touched) {
      if (!factor.qubits.includes(qubit)) factor = tensorProduct(factor, this.factors[qubit]);
    }
    multiply(factor, targets, controls, matrix);
    if (touched.length === 1) return;
    for (const qubit of touched) {
      const parts = factor.qubits.length > 1 && splitOff(factor, qubit);
      if (parts) [this.factors[qubit], factor] = parts;
    }
    for (const qubit of factor.qubits) this.factors[qubit] = factor;
  }

  expectation(product: ZProduct): number {
    let value = 1;
    for (const factor of new Set(product.map((qubit) => this.factors[qubit]))) {
      const places = product.map((qubit) => factor.qubits.indexOf(qubit)).filter((place) => place >= 0);
      const { amplitudes } = factor;
      let [signed, total] = [0, 0];
      for (let index = 0; 2 * index < amplitudes.length; index++) {
        const chance = amplitudes[2 * index] ** 2 + amplitudes[2 * index + 1] ** 2;
        let parity = 0;
        for (const place of places) parity ^= (index >> place) & 1;
        signed += parity ? -chance : chance;
        total += chance;
      }
      value *= signed / total;
    }
    return value;
  }
}

function tensorProduct(low: Factor, high: Factor): Factor {
  const qubits = low.qubits.concat(high.qubits);
  if (qubits.length > MAX_FACTOR_QUBITS)
    throw new Error(`More than ${MAX_FACTOR_QUBITS} qubits are entangled.`);
  const [a, b] = [low.amplitudes, high.amplitudes];
  const amplitudes: number[] = [];
  for (let j = 0; j < b.length; j += 2) {
    for (let i = 0; i < a.length; i += 2)
      amplitudes.push(a[i] * b[j] - a[i + 1] * b[j + 1], a[i] * b[j + 1] + a[i + 1] * b[j]);
  }
  return { qubits, amplitudes };
}

const column = new Float64Array(8);

function multiply(
  factor: Factor,
  targets: readonly number[],
  controls: readonly number[],
  matrix: Matrix,
): void {
  const { qubits, amplitudes } = factor;
  // Masks are doubled, so that they index the interleaved parts.
  const maskOf = (qubit: number): number => 2 << qubits.indexOf(qubit);
  const first = maskOf(targets[0]);
  const second = targets.length > 1 ? maskOf(targets[1]) : 0;
  const offsets = second ? [0, first, second, first | second] : [0, first];
  let required = 0;
  for (const qubit of controls) required |= maskOf(qubit);
  for (let base = 0; base < amplitudes.length; base += 2) {
    if ((base & (first | second | required)) !== required) continue;
    for (let k = 0; k < offsets.length; k++) {
      column[2 * k] = amplitudes[base + offsets[k]];
      column[2 * k + 1] = amplitudes[base + offsets[k] + 1];
    }
    for (let row = 0, entry = 0; row < offsets.length; row++) {
      let real = 0;
      let imaginary = 0;
      for (let k = 0; k < 2 * offsets.length; k += 2, entry += 2) {
        real += matrix[entry] * column[k] - matrix[entry + 1] * column[k + 1];
        imaginary += matrix[entry] * column[k + 1] + matrix[entry + 1] * column[k];
      }
      amplitudes[base + offsets[row]] = real;
      amplitudes[base + offsets[row] + 1] = imaginary;
    }
  }
}

/** The qubit and the rest, if the half of the amplitudes where it is 1 is a multiple of the other half. */
function splitOff({ qubits, amplitudes: a }: Factor, qubit: number): [Factor, Factor] | undefined {
  const mask = 2 << qubits.indexOf(qubit);
  let peak = 0;
  let peakChance = 0;
  for (let i = 0; i < a.length; i += 2) {
    const chance = a[i] * a[i] + a[i + 1] * a[i + 1];
    if (chance <= peakChance) continue;
    peak = i;
    peakChance = chance;
  }
  // The ratio of the halves, read at the largest amplitude, where rounding matters least.
  const twin = peak ^ mask;
  const real = (a[twin] * a[peak] + a[twin + 1] * a[peak + 1]) / peakChance;
  const imaginary = (a[twin + 1] * a[peak] - a[twin] * a[peak + 1]) / peakChance;
  const norm = Math.sqrt(1 + real * real + imaginary * imaginary);
  const rest: number[] = [];
  let discarded = 0;
  for (let i = 0; i < a.length; i += 2) {
    if ((i ^ peak) & mask) continue;
    const x = a[i ^ mask] - real * a[i] + imaginary * a[i + 1];
    const y = a[(i ^ mask) + 1] - real * a[i + 1] - imaginary * a[i];
    discarded += x * x + y * y;
    if (discarded > NEGLIGIBLE) return undefined;
    rest.push(a[i] * norm, a[i + 1] * norm);
  }
  const [x, y] = [real / norm, imaginary / norm];
  return [
    { qubits: [qubit], amplitudes: peak & mask ? [x, y, 1 / norm, 0] : [1 / norm, 0, x, y] },
    { qubits: qubits.filter((other) => other !== qubit), amplitudes: rest },
  ];
}
