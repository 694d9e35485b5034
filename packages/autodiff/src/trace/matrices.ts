// A lean way in for a design matrix given as an array of rows. TensorFlow.js's own conversion grows
// an array one number at a time, and for a million rows leaves half a gigabyte of garbage.

import { tf } from "./tfjs.ts";

const FEWEST_ROWS = 1000;

/** A tensor, if this is a tall array of equal rows of numbers. Anything else is left to tfjs to judge. */
function convertTall(rows: unknown): tf.Tensor | undefined {
  if (!Array.isArray(rows) || rows.length < FEWEST_ROWS || !Array.isArray(rows[0]))
    return undefined;
  const width = rows[0].length;
  const values = new Float64Array(rows.length * width);
  for (let i = 0; i < rows.length; i++) {
    const row: unknown = rows[i];
    if (!Array.isArray(row) || row.length !== width) return undefined;
    for (let j = 0; j < width; j++) {
      if (typeof row[j] !== "number") return undefined;
      values[i * width + j] = row[j];
    }
  }
  return tf.engine().makeTensor(values as unknown as Float32Array, [rows.length, width], "float32");
}

/** Stand-ins, during a trace, for the functions to which models give such arrays. */
export function leanConversions(): Record<string, unknown> {
  const { dot, matMul, tensor, tensor2d } = tf;
  const product =
    (own: (...args: Parameters<typeof matMul>) => tf.Tensor) =>
    (...[a, b, ...rest]: Parameters<typeof matMul>): tf.Tensor =>
      own(convertTall(a) ?? a, convertTall(b) ?? b, ...rest);
  const maker =
    (own: (...args: never[]) => tf.Tensor) =>
    (...args: never[]): tf.Tensor =>
      (args.length === 1 ? convertTall(args[0]) : undefined) ?? own(...args);
  return {
    dot: product(dot),
    matMul: product(matMul),
    tensor: maker(tensor),
    tensor2d: maker(tensor2d),
  };
}
