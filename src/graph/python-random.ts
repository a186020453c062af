const WORDS = 624;
const SHIFT = 397;

/**
 * The stream of Python's `random.Random(seed).random()`: Matsumoto and Nishimura's MT19937, seeded by the
 * 32-bit words of the integer. NetworkX draws from it, so the same seed gives the same graph here.
 */
export function pythonRandom(seed: number): () => number {
  const state = seededState(seed < 2 ** 32 ? [seed] : [seed % 2 ** 32, Math.floor(seed / 2 ** 32)]);
  let index = 0;
  const word = (): number => {
    const joined = (state[index] & 0x80000000) | (state[(index + 1) % WORDS] & 0x7fffffff);
    let y = state[(index + SHIFT) % WORDS] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    state[index] = y;
    index = (index + 1) % WORDS;
    y ^= y >>> 11;
    y ^= (y << 7) & 0x9d2c5680;
    y ^= (y << 15) & 0xefc60000;
    return y ^ (y >>> 18);
  };
  return () => ((word() >>> 5) * 2 ** 26 + (word() >>> 6)) / 2 ** 53;
}

function seededState(key: readonly number[]): Int32Array {
  const state = new Int32Array(WORDS);
  const spread = (i: number, factor: number): number =>
    Math.imul(state[i - 1] ^ (state[i - 1] >>> 30), factor);
  state[0] = 19650218;
  for (let i = 1; i < WORDS; i++) state[i] = spread(i, 1812433253) + i;
  for (let step = 0; step < 2 * WORDS - 1; step++) {
    const i = 1 + (step % (WORDS - 1));
    const k = step % key.length;
    state[i] =
      step < WORDS ? (state[i] ^ spread(i, 1664525)) + key[k] + k : (state[i] ^ spread(i, 1566083941)) - i;
    if (i === WORDS - 1) state[0] = state[i];
  }
  state[0] = 0x80000000;
  return state;
}
