// Keeps every value that depends on a parameter on TensorFlow.js's tape, which goes by a tensor's id.

import type { NodeId } from "../graph.ts";
import type { Recorder } from "./recorder.ts";
import { tf } from "./tfjs.ts";

type Inputs = Record<string, tf.Tensor>;

export class Tape {
  private readonly recorder: Recorder;
  /** The tensor on the tape that holds each piece of data, and the first that holds each node. */
  private readonly owners = new WeakMap<object, tf.Tensor>();
  private readonly holders = new Map<NodeId, tf.Tensor>();

  constructor(recorder: Recorder) {
    this.recorder = recorder;
  }

  hold(tensor: tf.Tensor): void {
    if (!this.owners.has(tensor.dataId)) this.owners.set(tensor.dataId, tensor);
    const id = this.recorder.nodeOf(tensor);
    if (!this.holders.has(id)) this.holders.set(id, tensor);
  }

  /** A node's value as a vector through which gradients flow, if any tensor has held it. */
  vectorOf(id: NodeId): (() => tf.Tensor) | undefined {
    const { recorder } = this;
    const shape = [recorder.builder.size(id)];
    const holder = this.holders.get(id);
    if (holder) return () => tf.reshape(holder, shape);
    if (!recorder.builder.isConstant(id)) return undefined;
    return () => recorder.tensorOf({ id, shape, dtype: "float32" });
  }

  /** What stands in for the engine's own methods during a trace. */
  methods(): Record<string, unknown> {
    const engine = tf.engine();
    const addTapeNode = Object.getPrototypeOf(engine).addTapeNode.bind(engine);
    return {
      addTapeNode: (name: string, given: Inputs, outputs: tf.Tensor[], ...rest: unknown[]) => {
        // Comparisons and whole numbers are flat wherever they are differentiable: keep them off
        // the tape, where most have no gradient and a cast has a wrong one.
        if (outputs[0]?.dtype !== "float32") return;
        // A tf.variable has another tensor's data under an id of its own.
        const inputs: Inputs = Object.assign(Array.isArray(given) ? [] : {}, given);
        for (const [key, input] of Object.entries(inputs))
          if (input) inputs[key] = this.owners.get(input.dataId) ?? input;
        for (const output of outputs) this.hold(output);
        addTapeNode(name, inputs, outputs, ...rest);
      },
      // The engine tapes the copy of a result before the result itself, so that a gradient of a
      // gradient misses it. This copy keeps the id, and needs no place on the tape.
      clone: (tensor: tf.Tensor): tf.Tensor =>
        Object.assign(Object.create(tf.Tensor.prototype), tensor, { dispose() {} }),
    };
  }
}
