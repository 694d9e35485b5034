// The layers of equal area that Marsaglia and Tsang's ziggurat (2000) stacks under a falling curve.

export interface Ziggurat {
  /** Each layer's width, from the bottom up, and then 0. The first is widened to stand for the tail too. */
  widths: Float64Array;
  /** The curve's height at each of those. */
  heights: Float64Array;
}

/** `edge` is where the tail begins, and `area` is that of each layer. */
function stack(
  layers: number,
  edge: number,
  area: number,
  curve: (x: number) => number,
  inverse: (y: number) => number,
): Ziggurat {
  const widths = new Float64Array(layers + 1);
  widths.set([area / curve(edge), edge]);
  for (let k = 2; k < layers; k++) widths[k] = inverse(curve(widths[k - 1]) + area / widths[k - 1]);
  return { widths, heights: widths.map(curve) };
}

export const EXPONENTIAL = stack(
  256,
  7.69711747013105,
  3.949659822581557e-3,
  (x) => Math.exp(-x),
  (y) => -Math.log(y),
);

export const NORMAL = stack(
  128,
  3.442619855899,
  9.91256303526217e-3,
  (x) => Math.exp((-x * x) / 2),
  (y) => Math.sqrt(-2 * Math.log(y)),
);
