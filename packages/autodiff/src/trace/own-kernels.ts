// Kernels that TensorFlow.js lacks. They work in a trace, and eagerly on its CPU back end.

import { GraphBuilder } from "../builder.ts";
import type { MapOp } from "../operations.ts";
import type { KernelRule, Value } from "./call.ts";
import { rule } from "./elementwise.ts";
import { sizeOf } from "./shapes.ts";
import { tf } from "./tfjs.ts";

/** Any of the graph's element-wise operations, named by the attribute `op`. */
const MAP = "CaromMap";
/** The graph's "cholesky" or "solve", named by the attribute `kind`. */
const TRIANGULAR = "CaromTriangular";

export const ownRules: Record<string, KernelRule> = {
  [MAP]: rule((inputs, { attrs }) => [attrs.op as MapOp, ...Object.values(inputs)], "float32"),
  [TRIANGULAR]: ({ builder, inputs, attrs }) => {
    const values = Object.values(inputs);
    const { shape } = values[values.length - 1];
    const kind = attrs.kind as "cholesky" | "solve";
    const node = { kind, size: sizeOf(shape), inputs: values.map(({ id }) => id), order: shape[0] };
    return { id: builder.add(node), shape, dtype: "float32" };
  },
};

for (const [name, own] of Object.entries(ownRules)) {
  if (tf.getKernel(name, "cpu")) continue;
  tf.registerKernel({
    kernelName: name,
    backendName: "cpu",
    kernelFunc({ inputs: tensors, attrs = {}, backend }) {
      const cpu = backend as tf.KernelBackend;
      const builder = new GraphBuilder();
      const inputs: Record<string, Value> = {};
      for (const [key, { dataId, shape, dtype }] of Object.entries(
        tensors as Record<string, tf.TensorInfo>,
      )) {
        inputs[key] = {
          id: builder.constant(new Float64Array(cpu.readSync(dataId) as tf.TypedArray)),
          shape,
          dtype,
        };
      }
      const { id, shape, dtype } = own({ name, builder, inputs, attrs, backward: false }) as Value;
      return {
        dataId: cpu.write(new Float32Array(builder.values(id)), shape, dtype),
        shape,
        dtype,
      };
    },
  });
}

/** These two have no gradient: `differentiable` gives one to the functions made from them. */
export function rawMap(op: MapOp, ...args: tf.Tensor[]): tf.Tensor {
  return tf.engine().runKernel(MAP, Object.fromEntries(args.entries()), { op });
}

export function rawTriangular(kind: "cholesky" | "solve", ...args: tf.Tensor[]): tf.Tensor {
  return tf.engine().runKernel(TRIANGULAR, Object.fromEntries(args.entries()), { kind });
}

/** Sums a gradient over the axes along which an input of this shape was broadcast. */
export function sumToShape(gradient: tf.Tensor, shape: number[]): tf.Tensor {
  const axes = tf.backend_util.getReductionAxes(shape, gradient.shape);
  return tf.reshape(tf.sum(gradient, axes), shape);
}

/** A function with a gradient of its own, which is given the result and each of the arguments. */
export function differentiable(
  forward: (...args: tf.Tensor[]) => tf.Tensor,
  backward: (dy: tf.Tensor, y: tf.Tensor, ...args: tf.Tensor[]) => tf.Tensor[],
): (...args: tf.Tensor[]) => tf.Tensor {
  return tf.customGrad((...all) => {
    const args = all.slice(0, -1) as tf.Tensor[];
    const value = forward(...args);
    (all.at(-1) as tf.GradSaveFunc)([value, ...args]);
    const gradFunc = (dy: tf.Tensor, [y, ...saved]: tf.Tensor[]): tf.Tensor[] =>
      backward(dy, y, ...saved).map((gradient, k) => sumToShape(gradient, saved[k].shape));
    return { value, gradFunc };
  });
}

export type TensorFunction = (...args: tf.Tensor[]) => tf.Tensor;

export function raw(op: MapOp): TensorFunction {
  return (...args) => rawMap(op, ...args);
}

/** `partials` is given the result and the arguments, and gives the derivative in each argument. */
export function elementwise(
  forward: TensorFunction,
  partials: (y: tf.Tensor, ...args: tf.Tensor[]) => tf.Tensor[],
): TensorFunction {
  return differentiable(forward, (dy, y, ...args) =>
    partials(y, ...args).map((partial) => rawMap("chainMul", dy, partial)),
  );
}
