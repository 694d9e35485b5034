// Takes a logarithm from what its argument was made of, where that keeps more digits. With
// p = sigmoid(u), p rounds to 1 beyond u = 37, but log(1 − p) is logSigmoid(−u) for any u.

import type { NodeId, NodeOf } from "../graph.ts";
import type { BreakRecorder } from "./breaks.ts";
import { log1mexp } from "./special-functions.ts";
import type { Tape } from "./tape.ts";
import { tf } from "./tfjs.ts";

/** Makes a vector, or one number that stands for all of it. Nothing is traced until it is called. */
type Maker = () => tf.Tensor;

/** How many operations back an argument is followed. */
const DEPTH = 10;

function after(inner: Maker | undefined, f: (x: tf.Tensor) => tf.Tensor): Maker | undefined {
  return inner && (() => f(inner()));
}

function isNear(a: number, b: number): boolean {
  return Math.abs(a - b) <= 4 * Number.EPSILON * Math.abs(a);
}

export class Logarithms {
  private readonly builder: BreakRecorder;
  private readonly tape: Tape;

  constructor(builder: BreakRecorder, tape: Tape) {
    this.builder = builder;
    this.tape = tape;
  }

  /** log(offset + scale × the node's value), or undefined if the plain way is as good. */
  of(id: NodeId, offset: number, scale: number, depth = DEPTH): Maker | undefined {
    const node = this.builder.node(id);
    if (depth === 0) return undefined;
    const inner = (input: NodeId): Maker | undefined => this.of(input, offset, scale, depth - 1);
    if (node.kind === "broadcast") return inner(node.inputs[0]);
    if (node.kind === "gather")
      return after(inner(node.inputs[0]), (logs) => tf.gather(logs, node.index));
    if (node.kind === "scatter") return this.ofParts(node, offset, scale, inner);
    if (node.kind !== "map") return undefined;

    const affine = this.asAffine(node);
    if (affine) {
      const shift = scale * affine.offset;
      const moved = isNear(offset, -shift) ? 0 : offset + shift;
      return this.of(affine.input, moved, scale * affine.scale, depth - 1);
    }
    const unit = offset === 0 ? scale : offset;
    if (!(unit > 0)) return undefined;
    const core =
      offset === 0
        ? this.ofCore(id, depth)
        : isNear(offset, Math.abs(scale))
          ? this.ofOnePlus(id, Math.sign(scale))
          : undefined;
    return after(core, (log) => tf.add(log, Math.log(unit)));
  }

  private argumentOf(id: NodeId, op: string): NodeId | undefined {
    const node = this.builder.node(id);
    return node.kind === "map" && node.op === op ? node.inputs[0] : undefined;
  }

  private vectorOf(id: NodeId | undefined): Maker | undefined {
    return id === undefined ? undefined : this.tape.vectorOf(id);
  }

  private asAffine({
    op,
    inputs,
  }: NodeOf<"map">): { input: NodeId; offset: number; scale: number } | undefined {
    if (op === "neg") return { input: inputs[0], offset: 0, scale: -1 };
    const literals = inputs.map(this.builder.literal, this.builder);
    const k = literals.findIndex(Number.isFinite);
    if (k < 0) return undefined;
    const [input, value] = [inputs[1 - k], literals[k] as number];
    if (op === "add") return { input, offset: value, scale: 1 };
    if (op === "sub") return { input, offset: k === 0 ? value : -value, scale: k === 0 ? -1 : 1 };
    if (op === "mul") return { input, offset: 0, scale: value };
    return op === "div" && k === 1 ? { input, offset: 0, scale: 1 / value } : undefined;
  }

  /** The u of sigmoid(u), which may be written out as 1 / (1 + e⁻ᵘ) or eᵘ / (1 + eᵘ). */
  private logitOf(id: NodeId): Maker | undefined {
    const node = this.builder.node(id);
    if (node.kind !== "map" || node.op !== "div")
      return this.vectorOf(this.argumentOf(id, "sigmoid"));
    const [top, bottom] = node.inputs;
    const below = this.builder.node(bottom);
    const sum = below.kind === "map" ? this.asAffine(below) : undefined;
    if (sum?.offset !== 1 || sum.scale !== 1) return undefined;
    const exponent = this.vectorOf(this.argumentOf(sum.input, "exp"));
    if (top === sum.input) return exponent;
    return this.builder.literal(top) === 1 ? after(exponent, tf.neg) : undefined;
  }

  /** log(value) */
  private ofCore(id: NodeId, depth: number): Maker | undefined {
    const { op, inputs } = this.builder.node(id) as NodeOf<"map">;
    const inner = (input: NodeId): Maker | undefined => this.of(input, 0, 1, depth >> 1);
    const logit = this.logitOf(id);
    if (logit) return after(logit, tf.logSigmoid);
    if (op === "exp") return this.vectorOf(inputs[0]);
    if (op === "sqrt") return after(inner(inputs[0]), (log) => tf.mul(log, 0.5));
    if (op !== "mul" && op !== "div") return undefined;
    const better = inputs.map(inner);
    if (!better.some(Boolean) || inputs.some((each) => this.builder.ranges.of(each).low.at < 0))
      return undefined;
    const [a, b] = better.map((log, k) => log ?? this.plain(inputs[k], 0, 1));
    return a && b && (() => (op === "mul" ? tf.add : tf.sub)(a(), b()));
  }

  /** log(1 + sign × value) */
  private ofOnePlus(id: NodeId, sign: number): Maker | undefined {
    const exponent = this.vectorOf(this.argumentOf(id, "exp"));
    if (sign > 0)
      return after(exponent, tf.softplus) ?? this.vectorOf(this.argumentOf(id, "expm1"));
    return (
      after(exponent, (u) => log1mexp(tf.neg(u))) ??
      after(this.logitOf(id), (u) => tf.logSigmoid(tf.neg(u)))
    );
  }

  private plain(id: NodeId, offset: number, scale: number): Maker | undefined {
    return after(this.vectorOf(id), (x) =>
      offset === 1 ? tf.log1p(tf.mul(x, scale)) : tf.log(tf.add(tf.mul(x, scale), offset)),
    );
  }

  /** For a scatter that only joins its parts, as `tf.stack` makes. */
  private ofParts(
    { size, inputs, indices }: NodeOf<"scatter">,
    offset: number,
    scale: number,
    inner: (id: NodeId) => Maker | undefined,
  ): Maker | undefined {
    const order = new Int32Array(size).fill(-1);
    let count = 0;
    for (const index of indices) for (const at of index) order[at] = count++;
    const better = count === size && !order.includes(-1) ? inputs.map(inner) : [];
    const parts = better.map((log, k) => log ?? this.plain(inputs[k], offset, scale));
    if (!better.some(Boolean) || parts.includes(undefined)) return undefined;
    const whole = (part: Maker | undefined, k: number): tf.Tensor =>
      tf.broadcastTo((part as Maker)(), [indices[k].length]);
    return () => tf.gather(tf.concat(parts.map(whole)), order);
  }
}
