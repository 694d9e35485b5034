// A TensorFlow.js back end that computes nothing: each kernel adds nodes to a graph.

import { CaromError, show } from "@carom/core";
import type { NodeId } from "../graph.ts";
import { BreakRecorder } from "./breaks.ts";
import type { KernelRule, Value } from "./call.ts";
import { checkConverted } from "./conversions.ts";
import { foldOnCpu, typedValues } from "./cpu.ts";
import { elementwiseRules } from "./elementwise.ts";
import { handedIn } from "./engine.ts";
import { checkNodeCount, checkTensorSize } from "./limits.ts";
import { movementRules } from "./movement.ts";
import { ownRules } from "./own-kernels.ts";
import { reductionRules } from "./reductions.ts";
import { tf } from "./tfjs.ts";

export const RECORDER = "carom-recorder";

const rules: Record<string, KernelRule> = {
  ...elementwiseRules,
  ...reductionRules,
  ...movementRules,
  ...ownRules,
};

/** Refuses what no rule could take: complex numbers, or a tensor for a setting that is a number. */
function checkCall(name: string, attrs: Record<string, unknown>): void {
  const refuse = (message: string): never => {
    throw new CaromError("unsupported-operation", `The TensorFlow.js operation ${name} ${message}`);
  };
  if (name === "Complex" || attrs.dtype === "complex64")
    refuse("is not supported: a model can't use complex numbers, as tf.spectral and tf.signal do.");
  for (const [key, value] of Object.entries(attrs)) {
    if (value instanceof tf.Tensor)
      refuse(`is not supported with a tensor for ${key}. Give a number, or use tf.where.`);
  }
}

export class Recorder extends tf.KernelBackend {
  readonly builder = new BreakRecorder();
  /** Set once the user's function has returned and the chain rule has begun. */
  backward = false;
  /** Whether a float32 tensor from outside the trace was used. */
  usedRoundedTensor = false;
  private readonly values = new WeakMap<object, Value>();

  constructor() {
    super();
    for (const name of [
      ...tf.getKernelsForBackend("cpu").map((k) => k.kernelName),
      ...Object.keys(rules),
    ]) {
      if (tf.getKernel(name, RECORDER)) continue;
      tf.registerKernel({
        kernelName: name,
        backendName: RECORDER,
        kernelFunc: ({ backend, inputs, attrs }) =>
          (backend as Recorder).record(name, inputs, attrs),
      });
    }
  }

  nodeOf({ dataId, dtype }: tf.TensorInfo): NodeId {
    const value = this.values.get(dataId);
    if (value) return value.id;
    const owner = tf.engine().state.tensorInfo.get(dataId)?.backend;
    if (!owner) throw new Error("A tensor was used after it had been disposed of.");
    if (dtype === "float32" && !(owner instanceof Recorder)) this.usedRoundedTensor = true;
    return this.constant(owner.readSync(dataId), dtype);
  }

  infoOf(value: Value): tf.TensorInfo {
    const dataId = {};
    this.values.set(dataId, value);
    return { dataId, shape: value.shape, dtype: value.dtype };
  }

  tensorOf(value: Value): tf.Tensor {
    return tf.engine().makeTensorFromTensorInfo(this.infoOf(value));
  }

  private constant(
    values: tf.backend_util.BackendValues,
    dtype: tf.DataType,
    isFresh = false,
  ): NodeId {
    if (dtype === "string") {
      const text = tf.util.decodeString(values[0] as Uint8Array);
      throw new CaromError(
        "invalid-data",
        `Expected numbers, found the text ${show(text)}. To turn labels into indices, use groups(column).`,
      );
    }
    // A caller may change its own array later. One that TensorFlow.js has just made needs no copy.
    const isOurs = values instanceof Float64Array && isFresh && !handedIn.has(values);
    return this.builder.constant(isOurs ? values : new Float64Array(values as tf.TypedArray));
  }

  private record(
    name: string,
    tensors: tf.NamedTensorInfoMap,
    attrs = {},
  ): tf.TensorInfo | tf.TensorInfo[] {
    const inputs: Record<string, Value> = {};
    for (const [key, tensor] of Object.entries(tensors ?? {})) {
      if (tensor)
        inputs[key] = { id: this.nodeOf(tensor), shape: tensor.shape, dtype: tensor.dtype };
    }
    const { builder, backward } = this;
    checkNodeCount(builder.nodes.length);
    checkCall(name, attrs);
    const rule = rules[name] ?? foldOnCpu;
    const results = [rule({ name, builder, inputs, attrs, backward })].flat();
    const outputs = results.map(this.infoOf, this);
    const givesList = name === "Unpack" || name === "SplitV" || outputs.length > 1;
    return givesList ? outputs : outputs[0];
  }

  override write(
    values: tf.backend_util.BackendValues,
    shape: number[],
    dtype: tf.DataType,
  ): object {
    checkTensorSize(shape);
    checkConverted(values, shape);
    return this.infoOf({ id: this.constant(values, dtype, true), shape, dtype }).dataId;
  }

  override readSync(dataId: object): tf.TypedArray {
    const value = this.values.get(dataId);
    if (!value || !this.builder.isConstant(value.id)) {
      throw new CaromError(
        "unsupported-operation",
        "A value that depends on a parameter was read as a JavaScript number, but it has none " +
          "while the density is traced. Use tf.where in place of `if`, and tf.add, tf.exp and " +
          "the like in place of operators and Math.",
      );
    }
    return typedValues(this.builder.values(value.id).slice(), value.dtype);
  }

  override read(dataId: object): Promise<tf.TypedArray> {
    return Promise.resolve(this.readSync(dataId));
  }

  // Values belong to the graph, so there is nothing to count or to free.
  override incRef(): void {}

  override disposeData(): boolean {
    return false;
  }

  override numDataIds(): number {
    return 0;
  }

  override floatPrecision(): 32 {
    return 32;
  }
}
