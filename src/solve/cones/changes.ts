import type { Observable } from "../../circuit/observable.js";
import type { Gate } from "../../mixers/mixer.js";
import { scramble } from "../../random.js";

/** A signature is two independent words, so that a change is overlooked once in 2^64 times. */
const SALTS = [0x243f6a88, 0x13198a2e];

const float = new Float64Array(1);
const floatWords = new Int32Array(float.buffer);

const mix = (hash: number, word: number): number => scramble(hash ^ word) | 0;

function mixFloat(hash: number, value: number): number {
  float[0] = value;
  return mix(mix(hash, floatWords[0]), floatWords[1]);
}

/**
 * For each variable, a hash of the cost's terms and the mixer's gates on it, whose angles must be numbers. Where it
 * stays the same from one step to the next, so does the circuit. `numbers` gives each qubit's lasting number.
 */
export function signaturesOf(
  terms: Observable["terms"],
  gates: readonly Gate[],
  numbers: readonly number[],
  count: number,
): Int32Array[] {
  return SALTS.map((salt) => {
    const signatures = new Int32Array(count);
    // Terms commute, so their hashes add up. Gates do not.
    for (const { bits, coefficient } of terms) {
      let hash = mixFloat(salt, coefficient);
      for (let i = 0; i < bits.length; i++) hash = mix(hash, numbers[bits[i]]);
      for (let i = 0; i < bits.length; i++) signatures[numbers[bits[i]]] += hash;
    }
    for (const { gate, qubits, angles, controls } of gates) {
      const touched = controls?.length ? [...qubits, ...controls] : qubits;
      let hash = salt;
      for (let i = 0; i < gate.length; i++) hash = Math.imul(hash, 31) + gate.charCodeAt(i);
      for (let i = 0; i < (angles?.length ?? 0); i++) hash = mixFloat(hash, angles?.[i] as number);
      for (let i = 0; i < touched.length; i++) hash = mix(hash, numbers[touched[i]]);
      for (let i = 0; i < touched.length; i++)
        signatures[numbers[touched[i]]] = mix(signatures[numbers[touched[i]]], hash);
    }
    return signatures;
  });
}

/** 1 for each variable whose signature differs. */
export function changedBetween(before: readonly Int32Array[], after: readonly Int32Array[]): Uint8Array {
  const changed = new Uint8Array(after[0].length);
  for (const [lane, words] of after.entries()) {
    for (let v = 0; v < words.length; v++) if (words[v] !== before[lane][v]) changed[v] = 1;
  }
  return changed;
}
