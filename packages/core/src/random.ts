// Seeded random streams: seedrandom keys a generator that is fast enough for the event loop.

import seedrandom from "seedrandom";

export interface RandomStream {
  /** Uniform on (0, 1), with 52 random bits: never 0 or 1. */
  uniform(): number;
  /** With mean 1. */
  exponential(): number;
  /** Standard normal. */
  normal(): number;
  /** Fills `out` with standard normals, and returns it. */
  fillNormal(out: Float64Array): Float64Array;
}

/** xoshiro128** (Blackman and Vigna). Streams with different seeds or names are independent. */
export class Random implements RandomStream {
  // These two are the whole state, so a snapshot of the object saves the stream.
  private readonly words = new Int32Array(4);
  private spareNormal = Number.NaN;

  constructor(seed: number, stream: string) {
    // ARC4 repeats its key, so without the terminator "1" and "11" would be the same key.
    const source = seedrandom(`${seed}/${stream}\0`);
    for (let i = 0; i < 4; i++) this.words[i] = source.int32();
  }

  private bits(): number {
    const s = this.words;
    const scaled = Math.imul(s[1], 5);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = (s[3] << 11) | (s[3] >>> 21);
    return Math.imul((scaled << 7) | (scaled >>> 25), 9);
  }

  uniform(): number {
    return ((this.bits() >>> 6) * 2 ** 26 + (this.bits() >>> 6) + 0.5) * 2 ** -52;
  }

  exponential(): number {
    return -Math.log(this.uniform());
  }

  /** Marsaglia's polar method. */
  normal(): number {
    const spare = this.spareNormal;
    if (!Number.isNaN(spare)) {
      this.spareNormal = Number.NaN;
      return spare;
    }
    for (;;) {
      const a = 2 * this.uniform() - 1;
      const b = 2 * this.uniform() - 1;
      const square = a * a + b * b;
      if (square < 1) {
        const scale = Math.sqrt((-2 * Math.log(square)) / square);
        this.spareNormal = b * scale;
        return a * scale;
      }
    }
  }

  fillNormal(out: Float64Array): Float64Array {
    for (let i = 0; i < out.length; i++) out[i] = this.normal();
    return out;
  }
}

export function freshSeed(): number {
  return crypto.getRandomValues(new Uint32Array(1))[0] >>> 1;
}
