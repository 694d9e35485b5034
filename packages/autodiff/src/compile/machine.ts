// What a fast back end makes of a graph. Once made, nothing here allocates when it runs.

/** Fill `input`, call `run`, and read `outputs`, which any run on the same machine overwrites. */
export interface Program {
  readonly input: Float64Array;
  readonly outputs: readonly Float64Array[];
  run(): void;
}

/** The memory for one graph, which its programs share. */
export interface Machine {
  readonly input: Float64Array;
  /** The program for the outputs at these places in the graph's list. */
  program(outputs: readonly number[]): Program;
  /** A vector in the machine's own memory. There is room for a square matrix of the input's size, and a few vectors. */
  vector(length: number): Float64Array;
  /** What sets out = base + A x, for arrays in the machine's own memory. */
  affine(matrix: Float64Array, x: Float64Array, base: Float64Array, out: Float64Array): () => void;
  /** Likewise, out = Aᵀ x. */
  transposed(matrix: Float64Array, x: Float64Array, out: Float64Array): () => void;
}
