export const DEFAULT_SEED = 1;

/** The finaliser of MurmurHash3: every input bit affects every output bit. */
export function scramble(word: number): number {
  let x = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return (x ^ (x >>> 16)) >>> 0;
}

/**
 * The seed of a named sub-task. Work that is seeded this way gives the same result in any order, on any
 * number of threads, and after a resume.
 */
export function deriveSeed(seed: number, ...path: readonly (string | number)[]): number {
  let low = 0x9e3779b9;
  let high = 0x7f4a7c15;
  const text = [seed, ...path].join("\u0000");
  for (let i = 0; i < text.length; i++) {
    low = scramble(low + text.charCodeAt(i));
    high = scramble(high ^ low) + i;
  }
  return (scramble(high) >>> 11) * 2 ** 32 + low;
}

/** The project's seeded generator: xoshiro128** by Blackman and Vigna. */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(seed: number = DEFAULT_SEED) {
    const high = scramble(Math.floor(seed / 2 ** 32) + 0x7f4a7c15);
    for (let i = 0; i < 4; i++) this.state[i] = scramble(scramble(seed + (i + 1) * 0x9e3779b9) + high + i);
  }

  /** Uniform on the unsigned 32-bit integers. */
  word(): number {
    const s = this.state;
    const scaled = Math.imul(s[1], 5);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = (s[3] << 11) | (s[3] >>> 21);
    return Math.imul((scaled << 7) | (scaled >>> 25), 9) >>> 0;
  }

  /** Uniform on [0, 1), with 53 random bits. */
  next(): number {
    return ((this.word() >>> 5) * 2 ** 26 + (this.word() >>> 6)) / 2 ** 53;
  }

  /** Uniform on the integers from 0 up to, and excluding, `bound`. */
  below(bound: number): number {
    return Math.floor(this.next() * bound);
  }

  /** Standard normal. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.next())) * Math.cos(2 * Math.PI * this.next());
  }

  shuffled<T>(items: Iterable<T>): T[] {
    const result = [...items];
    for (let i = result.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      [result[i], result[j]] = [result[j], result[i]];
    }
    return result;
  }
}
