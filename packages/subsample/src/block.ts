// The linear algebra of a pass over the rows, a block of them at a time. Each matrix here has a short row
// for each variable and a column for each row of data, so that a block stays in the cache.

import { addAt, dotAt } from "@carom/core";

export const BLOCK = 128;

export interface Block {
  /** Given: `columns` rows of data, and the depth × columns matrix that mixes them. */
  readonly data: Float64Array;
  readonly mixing: Float64Array;
  /** `depth` rows. All but the last are the directions in which the rows' predictors grow. */
  readonly mixed: Float64Array;
  /** The squared length of each direction. */
  readonly squares: Float64Array;
  /** Given: a second derivative for each row of data, and `vectors` rows of first derivatives. */
  readonly curvatures: Float64Array;
  readonly slopes: Float64Array;
  /** Sums so far: of curvature × direction × directionᵀ, in the lower triangle, and of each slope × direction. */
  readonly matrix: Float64Array;
  readonly sums: Float64Array;
  /** mixed = mixing × data */
  mix(): void;
  measure(): void;
  accumulate(): void;
}

export interface BlockShape {
  columns: number;
  dimension: number;
  vectors: number;
}

export type BlockArrays = Omit<Block, "mix" | "measure" | "accumulate">;

export function blockArrays(
  { columns, dimension: d, vectors }: BlockShape,
  vector: (length: number) => Float64Array,
): BlockArrays {
  return {
    data: vector(columns * BLOCK),
    mixing: vector((d + 1) * columns),
    mixed: vector((d + 1) * BLOCK),
    squares: vector(BLOCK),
    curvatures: vector(BLOCK),
    slopes: vector(vectors * BLOCK),
    matrix: vector(d * d),
    sums: vector(vectors * d),
  };
}

/** The plain twin of the kernel. */
export function plainBlock(shape: BlockShape): Block {
  const { columns, dimension: d, vectors } = shape;
  const arrays = blockArrays(shape, (length) => new Float64Array(length));
  const { data, mixing, mixed, squares, curvatures, slopes, matrix, sums } = arrays;
  const weighted = new Float64Array(BLOCK);
  return {
    ...arrays,
    mix() {
      mixed.fill(0);
      for (let j = 0; j <= d; j++)
        for (let k = 0; k < columns; k++)
          addAt(mixed, j * BLOCK, mixing[j * columns + k], data, k * BLOCK, BLOCK);
    },
    measure() {
      squares.fill(0);
      for (let at = 0; at < d * BLOCK; at++) squares[at % BLOCK] += mixed[at] * mixed[at];
    },
    accumulate() {
      for (let j = 0; j < d; j++) {
        for (let r = 0; r < BLOCK; r++) weighted[r] = curvatures[r] * mixed[j * BLOCK + r];
        for (let k = 0; k <= j; k++)
          matrix[j * d + k] += dotAt(weighted, 0, mixed, k * BLOCK, BLOCK);
        for (let k = 0; k < vectors; k++)
          sums[k * d + j] += dotAt(slopes, k * BLOCK, mixed, j * BLOCK, BLOCK);
      }
    },
  };
}
