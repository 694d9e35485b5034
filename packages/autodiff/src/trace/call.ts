// What a rule for a TensorFlow.js kernel is given, and what it returns.

import type { GraphBuilder } from "../builder.ts";
import type { NodeId } from "../graph.ts";
import type { Shape } from "./shapes.ts";
import type { tf } from "./tfjs.ts";

/** A tensor in a trace. */
export interface Value {
  id: NodeId;
  shape: Shape;
  dtype: tf.DataType;
}

export interface KernelCall {
  name: string;
  builder: GraphBuilder;
  /** By name, or by position for a kernel that takes a list. */
  inputs: Record<string, Value>;
  attrs: Record<string, unknown>;
  /** Whether the call comes from the chain rule, and not from the user's function. */
  backward: boolean;
}

export type KernelRule = (call: KernelCall) => Value | Value[];
