import { TooLargeError } from "../../src/errors.js";

const MAX_AMPLITUDES = 2 ** 24;

/** How much to allocate for this many amplitudes, so that a growing state seldom moves. */
export function roomFor(amplitudes: number): number {
  if (amplitudes <= MAX_AMPLITUDES) return Math.min(2 * amplitudes, MAX_AMPLITUDES);
  throw new TooLargeError(`Noise spread the state over more than ${MAX_AMPLITUDES} amplitudes.`, {
    hint: "Use fewer qubits, or a lower depth.",
  });
}

/** Numbers distinct 32-bit keys in the order of their arrival, and holds a few sums for each. */
export class KeyTable {
  size = 0;
  keys = new Int32Array(0);
  private sums = new Float64Array(0);
  private slots = new Int32Array(0);
  private slotMask = 0;
  private multiplier = 1;
  private shift = 0;

  /** Empties the table for at most `count` keys of `keyBits` bits. Returns the sums, `width` zeros for each key. */
  reset(count: number, width: 2 | 4, keyBits: number): Float64Array {
    // At a load of a quarter or less, nearly every probe ends at once. Short keys need no hashing at all.
    const hashBits = 32 - Math.clz32(4 * count - 1);
    const direct = keyBits <= hashBits + 2;
    const slotCount = 2 ** (direct ? keyBits : hashBits);
    const most = Math.min(count, slotCount);
    if (this.keys.length < most) {
      this.keys = new Int32Array(roomFor(most));
      this.sums = new Float64Array(4 * this.keys.length);
    }
    if (this.slots.length < slotCount) this.slots = new Int32Array(slotCount);
    this.slots.fill(-1, 0, slotCount);
    this.slotMask = slotCount - 1;
    this.multiplier = direct ? 1 : 0x9e3779b1 | 0;
    this.shift = direct ? 0 : 32 - hashBits;
    this.size = 0;
    return this.sums.fill(0, 0, width * most);
  }

  placeOf(key: number): number {
    const { slots, keys } = this;
    for (let slot = Math.imul(key, this.multiplier) >>> this.shift; ; slot = (slot + 1) & this.slotMask) {
      const place = slots[slot];
      if (place < 0) {
        slots[slot] = this.size;
        keys[this.size] = key;
        return this.size++;
      }
      if (keys[place] === key) return place;
    }
  }
}
