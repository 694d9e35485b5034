// Runs one of TensorFlow.js's own CPU kernels on known values. Inside a trace it works in float64.

import { CaromError } from "@carom/core";
import type { KernelCall, Value } from "./call.ts";
import type { Shape } from "./shapes.ts";
import { tf } from "./tfjs.ts";

export interface KnownTensor {
  values: Float64Array;
  shape: Shape;
  dtype: tf.DataType;
}

export function typedValues(values: Float64Array, dtype: tf.DataType): tf.TypedArray {
  if (dtype === "bool") return Uint8Array.from(values);
  return dtype === "int32" ? Int32Array.from(values) : (values as unknown as Float32Array);
}

/** A CPU back end that the engine does not know of, and that prints no banner. */
export function privateCpuBackend(): tf.KernelBackend {
  const factory = tf.findBackendFactory("cpu");
  return Object.assign(factory() as tf.KernelBackend, { firstUse: false });
}

/** The values of an input that must not depend on a parameter. */
export function known({ name, builder }: KernelCall, value: Value): KnownTensor {
  if (!builder.isConstant(value.id)) {
    throw new CaromError(
      "unsupported-operation",
      `The TensorFlow.js operation ${name} is not supported on a value that depends on a ` +
        "parameter. The supported operations are listed in docs/models.md.",
    );
  }
  return { ...value, values: builder.values(value.id) };
}

export function runOnCpu(
  name: string,
  inputs: Record<string, KnownTensor>,
  attrs: Record<string, unknown>,
): KnownTensor[] {
  const backend = privateCpuBackend();
  const infos = Object.entries(inputs).map(([key, { values, shape, dtype }]) => {
    const dataId = backend.write(typedValues(values, dtype), shape, dtype);
    return [key, { dataId, shape, dtype }] as const;
  });
  const named = Object.fromEntries(infos);
  const result = tf.getKernel(name, "cpu").kernelFunc({
    inputs: "0" in named ? Object.assign([], named) : named,
    attrs: attrs as tf.NamedAttrMap,
    backend,
  });
  return [result].flat().map(({ dataId, shape, dtype }) => ({
    values: new Float64Array(backend.readSync(dataId) as tf.TypedArray),
    shape,
    dtype,
  }));
}

/** The rule for every kernel that has no other: it works on data, and on nothing else. */
export function foldOnCpu(call: KernelCall): Value[] {
  const inputs = Object.entries(call.inputs).map(([key, value]) => [key, known(call, value)]);
  return runOnCpu(call.name, Object.fromEntries(inputs), call.attrs).map(
    ({ values, shape, dtype }) => ({ id: call.builder.constant(values), shape, dtype }),
  );
}
