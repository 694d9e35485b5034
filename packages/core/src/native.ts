// How Carom's own kernels, in WebAssembly, reach a target and a chain. No plugin needs any of it.

export interface SharedMemory {
  readonly memory: { readonly buffer: ArrayBuffer };
  /** New room, which is never given back. */
  vector(length: number): Float64Array;
}

/** A target's gradient, as a WebAssembly function on vectors in its memory. */
export interface NativeGradient extends SharedMemory {
  readonly position: Float64Array;
  readonly gradient: Float64Array;
  /** It has one entry. */
  readonly logDensity: Float64Array;
  readonly evaluate: () => void;
}

/** Asks a chain for many draws in one call. */
export interface DrawOrder {
  /** The time from each to the next. */
  spacing: number;
  /** The chain stops at a draw that takes more steps than this. */
  mostEffort: number;
  /** There is room for each draw's position, and for its log density if the chain knows that. */
  positions: Float64Array;
  logDensities: Float64Array;
  /** Room for each draw's record of its transitions, if that is wanted of a chain that has a `latestTransition`. */
  records?: Float64Array;
}

export interface Drawn {
  draws: number;
  steps: number;
}
