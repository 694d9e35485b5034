// Rules for the kernels that work element by element, with broadcasting.

import type { NodeId } from "../graph.ts";
import type { MapOp } from "../operations.ts";
import type { KernelCall, KernelRule, Value } from "./call.ts";
import { checkTensorSize } from "./limits.ts";
import { broadcastIndex, type Shape, sizeOf } from "./shapes.ts";
import { tf } from "./tfjs.ts";

/** A formula in the kernel's inputs: a node, a number in brackets, or an operation on formulas. */
type Formula = NodeId | [number] | [MapOp, ...Formula[]];
type Definition = (inputs: Record<string, NodeId>, call: KernelCall) => Formula;

export function broadcastTo({ builder }: KernelCall, value: Value, shape: Shape): NodeId {
  const size = builder.size(value.id);
  if (size === 1 || size === sizeOf(shape)) return builder.broadcast(value.id, sizeOf(shape));
  return builder.gather(value.id, broadcastIndex(value.shape, shape));
}

function build(call: KernelCall, formula: Formula): NodeId {
  if (typeof formula === "number") return formula;
  const [head, ...operands] = formula;
  if (typeof head === "number") return call.builder.scalar(head);
  return call.builder.map(head, ...operands.map((operand) => build(call, operand)));
}

/** Without a `dtype`, the result has the widest type among the inputs. */
export function rule(definition: Definition, dtype?: tf.DataType): KernelRule {
  return (call) => {
    const values = Object.values(call.inputs);
    const shape = values
      .map((value) => value.shape)
      .reduce((a, b) => tf.backend_util.assertAndGetBroadcastShape(a, b));
    checkTensorSize(shape);
    const inputs = Object.entries(call.inputs).map(([key, value]) => [
      key,
      broadcastTo(call, value, shape),
    ]);
    const id = build(call, definition(Object.fromEntries(inputs), call));
    return {
      id: call.builder.broadcast(id, sizeOf(shape)),
      shape,
      dtype: dtype ?? values.map((value) => value.dtype).reduce((a, b) => tf.upcastType(a, b)),
    };
  };
}

const unary = (op: MapOp): KernelRule => rule(({ x }) => [op, x]);
const real = (op: MapOp): KernelRule => rule(({ x }) => [op, x], "float32");
const binary = (op: MapOp): KernelRule => rule(({ a, b }) => [op, a, b]);
const test = (definition: Definition): KernelRule => rule(definition, "bool");
const attr = (call: KernelCall, name: string): Formula => [call.attrs[name] as number];
const ifPositive = (x: Formula, yes: Formula, no: Formula): Formula => [
  "select",
  ["less", [0], x],
  yes,
  no,
];

function cast(call: KernelCall): Value | Value[] {
  const dtype = call.attrs.dtype as tf.DataType;
  return rule(({ x }) => {
    if (dtype === "bool") return ["notEqual", x, [0]];
    return dtype === "int32" && call.inputs.x.dtype === "float32" ? ["trunc", x] : x;
  }, dtype)(call);
}

export const elementwiseRules: Record<string, KernelRule> = {
  Add: binary("add"),
  AddN: rule((inputs, { builder }) => builder.addAll(Object.values(inputs))),
  Sub: binary("sub"),
  Multiply: rule(({ a, b }, call) => [call.backward ? "chainMul" : "mul", a, b]),
  RealDiv: rule(({ a, b }, call) => [call.backward ? "chainDiv" : "div", a, b], "float32"),
  FloorDiv: rule(({ a, b }) => ["floor", ["div", a, b]], "int32"),
  Mod: binary("mod"),
  Pow: binary("pow"),
  Atan2: binary("atan2"),
  Maximum: binary("max"),
  Minimum: binary("min"),
  SquaredDifference: rule(({ a, b }) => ["pow", ["sub", a, b], [2]]),

  Abs: unary("abs"),
  Ceil: unary("ceil"),
  Floor: unary("floor"),
  Neg: unary("neg"),
  Round: unary("round"),
  Sign: unary("sign"),
  Acos: real("acos"),
  Acosh: real("acosh"),
  Asin: real("asin"),
  Asinh: real("asinh"),
  Atan: real("atan"),
  Atanh: real("atanh"),
  Cos: real("cos"),
  Cosh: real("cosh"),
  Erf: real("erf"),
  Exp: real("exp"),
  Expm1: real("expm1"),
  Log: real("log"),
  Log1p: real("log1p"),
  Sigmoid: real("sigmoid"),
  Sin: real("sin"),
  Sinh: real("sinh"),
  Softplus: real("softplus"),
  Sqrt: real("sqrt"),
  Tan: real("tan"),
  Tanh: real("tanh"),
  Square: rule(({ x }) => ["mul", x, x]),
  Reciprocal: rule(({ x }) => ["div", [1], x], "float32"),
  Rsqrt: rule(({ x }) => ["div", [1], ["sqrt", x]], "float32"),
  Relu: rule(({ x }) => ["max", x, [0]]),
  Relu6: rule(({ x }) => ["min", ["max", x, [0]], [6]]),
  LeakyRelu: rule(({ x }, call) => ifPositive(x, x, ["mul", attr(call, "alpha"), x])),
  Elu: rule(({ x }) => ifPositive(x, x, ["expm1", x])),
  EluGrad: rule(({ dy, y }) => ifPositive(y, dy, ["chainMul", dy, ["add", y, [1]]])),
  Step: rule(({ x }, call) => ifPositive(x, [1], attr(call, "alpha"))),
  ClipByValue: rule(({ x }, call) => [
    "min",
    ["max", x, attr(call, "clipValueMin")],
    attr(call, "clipValueMax"),
  ]),

  Less: test(({ a, b }) => ["less", a, b]),
  LessEqual: test(({ a, b }) => ["lessEqual", a, b]),
  Greater: test(({ a, b }) => ["less", b, a]),
  GreaterEqual: test(({ a, b }) => ["lessEqual", b, a]),
  Equal: test(({ a, b }) => ["equal", a, b]),
  NotEqual: test(({ a, b }) => ["notEqual", a, b]),
  LogicalAnd: test(({ a, b }) => ["mul", a, b]),
  LogicalOr: test(({ a, b }) => ["max", a, b]),
  LogicalNot: test(({ x }) => ["sub", [1], x]),
  IsNan: test(({ x }) => ["notEqual", x, x]),
  IsInf: test(({ x }) => ["equal", ["abs", x], [Infinity]]),
  IsFinite: test(({ x }) => ["less", ["abs", x], [Infinity]]),
  Select: rule(({ condition, t, e }) => ["select", condition, t, e]),

  Cast: cast,
  Identity: ({ inputs }) => inputs.x,
  ZerosLike: rule(() => [0]),
  OnesLike: rule(() => [1]),
};
