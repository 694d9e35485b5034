// Seeded random streams: seedrandom keys a generator that is fast enough for the event loop.

import seedrandom from "seedrandom";
import { EXPONENTIAL, NORMAL } from "./ziggurat.ts";

const { widths: EXPONENTIAL_WIDTHS, heights: EXPONENTIAL_HEIGHTS } = EXPONENTIAL;
const { widths: NORMAL_WIDTHS, heights: NORMAL_HEIGHTS } = NORMAL;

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
  // These are the whole state, so a snapshot of the object saves the stream.
  private a = 0;
  private b = 0;
  private c = 0;
  private d = 0;

  constructor(seed: number, stream: string) {
    // ARC4 repeats its key, so without the terminator "1" and "11" would be the same key.
    const source = seedrandom(`${seed}/${stream}\0`);
    this.a = source.int32();
    this.b = source.int32();
    this.c = source.int32();
    this.d = source.int32();
  }

  /** These two lend the stream to a kernel, and take it back. */
  store(words: Int32Array): void {
    words[0] = this.a;
    words[1] = this.b;
    words[2] = this.c;
    words[3] = this.d;
  }

  load(words: Int32Array): void {
    this.a = words[0];
    this.b = words[1];
    this.c = words[2];
    this.d = words[3];
  }

  private bits(): number {
    const { a, b } = this;
    const c = this.c ^ a;
    const d = this.d ^ b;
    const scaled = Math.imul(b, 5);
    this.a = a ^ d;
    this.b = b ^ c;
    this.c = c ^ (b << 9);
    this.d = (d << 11) | (d >>> 21);
    return Math.imul((scaled << 7) | (scaled >>> 25), 9);
  }

  uniform(): number {
    return ((this.bits() >>> 6) * 2 ** 26 + (this.bits() >>> 6) + 0.5) * 2 ** -52;
  }

  // In both ziggurats, the low bits choose a layer and the rest a place across it. Nearly always that lies under
  // the layer above, and so under the curve.

  exponential(): number {
    const bits = this.bits();
    const layer = bits & 255;
    const x = ((bits >>> 8) + 0.5) * 2 ** -24 * EXPONENTIAL_WIDTHS[layer];
    return x < EXPONENTIAL_WIDTHS[layer + 1] ? x : this.exponentialAtEdge(layer, x);
  }

  normal(): number {
    const bits = this.bits();
    const layer = bits & 127;
    const x = ((bits >> 7) + 0.5) * 2 ** -24 * NORMAL_WIDTHS[layer];
    return Math.abs(x) < NORMAL_WIDTHS[layer + 1] ? x : this.normalAtEdge(layer, x);
  }

  private isUnder(heights: Float64Array, layer: number, curve: number): boolean {
    return heights[layer] + this.uniform() * (heights[layer + 1] - heights[layer]) < curve;
  }

  private exponentialAtEdge(layer: number, x: number): number {
    if (layer === 0) return EXPONENTIAL_WIDTHS[1] + this.exponential();
    return this.isUnder(EXPONENTIAL_HEIGHTS, layer, Math.exp(-x)) ? x : this.exponential();
  }

  private normalAtEdge(layer: number, x: number): number {
    if (layer > 0)
      return this.isUnder(NORMAL_HEIGHTS, layer, Math.exp((-x * x) / 2)) ? x : this.normal();
    const edge = NORMAL_WIDTHS[1];
    for (;;) {
      const beyond = this.exponential() / edge;
      if (2 * this.exponential() > beyond * beyond) return Math.sign(x) * (edge + beyond);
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
