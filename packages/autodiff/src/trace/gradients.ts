// Gradients that stand in for TensorFlow.js's during a trace, where its own are missing, wrong or
// too large. Every other kernel is differentiated by TensorFlow.js as it stands.

import { PICKING, UNPICK } from "./movement.ts";
import { sumToShape } from "./own-kernels.ts";
import { parseAxes } from "./shapes.ts";
import { tf } from "./tfjs.ts";

type GradientFunction = tf.GradConfig["gradFunc"];

function mended(
  kernelName: string,
  mend: (own: GradientFunction) => GradientFunction,
): tf.GradConfig {
  const own = tf.getGradient(kernelName);
  return { ...own, gradFunc: mend(own.gradFunc) };
}

/** TensorFlow.js forgets to sum these kernels' gradients over the axes that were broadcast. */
function summedOverBroadcast(own: GradientFunction): GradientFunction {
  return (dy, saved, attrs) => {
    const gradients = own(dy, saved, attrs);
    const fitted = (key: string, { shape }: tf.Tensor): tf.Tensor =>
      sumToShape(gradients[key](), shape);
    return { a: () => fitted("a", saved[0]), b: () => fitted("b", saved[1]) };
  };
}

/** Tied extremes share the gradient. TensorFlow.js gives the whole of it to each. */
function extreme(kernelName: string): tf.GradConfig {
  return {
    kernelName,
    inputsToSave: ["x"],
    outputsToSave: [true],
    gradFunc: (dy, [x, y], attrs) => {
      const axes = parseAxes(attrs.axis ?? attrs.reductionIndices, x.shape);
      const shape = x.shape.map((length, axis) => (axes.includes(axis) ? 1 : length));
      const chosen = tf.cast(tf.equal(x, tf.reshape(y, shape)), "float32");
      // There is always at least one, but an enclosure can't see that.
      const ties = tf.maximum(tf.sum(chosen, axes, true), 1);
      const share = tf.div(tf.reshape(dy as tf.Tensor, shape), ties);
      return { x: () => tf.mul(share, chosen) };
    },
  };
}

/** One scatter. TensorFlow.js lacks some of these, and takes a slice for each repeat of a tile. */
function picking(kernelName: string, ...otherInputs: string[]): tf.GradConfig {
  const names = [PICKING[kernelName], ...otherInputs];
  return {
    kernelName,
    inputsToSave: names,
    gradFunc: (dy, saved, attrs) => {
      const inputs = Object.fromEntries(names.map((name, k) => [name, saved[k]]));
      inputs.dy = dy as tf.Tensor;
      return {
        [names[0]]: () => tf.engine().runKernel(UNPICK, inputs, { ...attrs, picker: kernelName }),
      };
    },
  };
}

export function replacementGradients(): tf.GradConfig[] {
  return [
    ...["Maximum", "Minimum", "SquaredDifference", "BatchMatMul"].map((name) =>
      mended(name, summedOverBroadcast),
    ),
    ...["Max", "Min"].map(extreme),
    ...["Slice", "StridedSlice", "Tile", "MirrorPad"].map((name) => picking(name)),
    ...["GatherV2", "GatherNd"].map((name) => picking(name, "indices")),
    // A list of one tensor reaches these two as a bare tensor, which they can't take.
    ...["Unpack", "SplitV"].map((name) =>
      mended(name, (own) => (dy, saved, attrs) => own([dy].flat(), saved, attrs)),
    ),
    // TensorFlow.js mishandles negative axes in these two.
    mended("Prod", (own) => (dy, saved, attrs) => {
      return own(dy, saved, { axis: parseAxes(attrs.axis, saved[0].shape) });
    }),
    mended("Transpose", (own) => (dy, saved, attrs) => {
      const perm = attrs.perm as number[];
      return own(dy, saved, { perm: perm.map((axis) => (axis + perm.length) % perm.length) });
    }),
    {
      // TensorFlow.js transposes this one for no reason, unless the axis is the last.
      kernelName: "Cumsum",
      gradFunc: (dy, _, { axis, exclusive, reverse }) => ({
        x: () => tf.cumsum(dy as tf.Tensor, axis as number, !!exclusive, !reverse),
      }),
    },
    {
      // TensorFlow.js squares the divisor, which overflows long before the gradient does.
      kernelName: "RealDiv",
      inputsToSave: ["a", "b"],
      outputsToSave: [true],
      gradFunc: (dy, [a, b, y]) => ({
        a: () => sumToShape(tf.div(dy as tf.Tensor, b), a.shape),
        b: () => tf.neg(tf.div(sumToShape(tf.mul(dy as tf.Tensor, y), b.shape), b)),
      }),
    },
    {
      // σ(x) σ(−x) keeps its digits in both tails; σ(x) (1 − σ(x)) does not.
      kernelName: "Sigmoid",
      inputsToSave: ["x"],
      gradFunc: (dy, [x]) => ({
        x: () => tf.mul(dy as tf.Tensor, tf.mul(tf.sigmoid(x), tf.sigmoid(tf.neg(x)))),
      }),
    },
    {
      kernelName: "Diag",
      inputsToSave: ["x"],
      gradFunc: (dy, [x]) => {
        const diagonal = Array.from({ length: x.size }, (_, i) => i * (x.size + 1));
        return {
          x: () => tf.reshape(tf.gather(tf.reshape(dy as tf.Tensor, [-1]), diagonal), x.shape),
        };
      },
    },
  ];
}
