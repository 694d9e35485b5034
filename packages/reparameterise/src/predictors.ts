// Finds the predictors: the last nodes that are affine in the effects, given the hyperparameters. A
// linear predictor is one, and so is a standardised residual or effect. The log density depends on the
// effects only through them, and the map stands a fixed quadratic in for that dependence.

import { type GraphBuilder, type GraphNode, type NodeId, pullBack } from "@carom/autodiff";
import { linearityOf } from "./linearity.ts";

/** How a node depends on the effects. */
export type Dependence = "none" | "affine" | "curved";

export interface Predictor {
  id: NodeId;
  /** Whether it is only squared. */
  isSquared: boolean;
  /** If its square is then weighed by hyperparameters, as in exp(−v) Σ x², the root of that weight. */
  scale?: NodeId;
}

export interface Predictors {
  list: Predictor[];
  dependence: Dependence[];
  /** The predictors, and the affine nodes of which they are made. */
  inner: Set<NodeId>;
}

/** The coordinates that a node reads, if it is an input or a slice of one. */
export function coordinatesOf(builder: GraphBuilder, node: GraphNode): Int32Array | undefined {
  if (node.kind === "input") return new Int32Array(node.size).map((_, i) => node.offset + i);
  const source = node.kind === "gather" && builder.node(node.inputs[0]);
  return source && source.kind === "input" ? node.index.map((i) => source.offset + i) : undefined;
}

function classify(
  builder: GraphBuilder,
  isEffect: Uint8Array,
): { dependence: Dependence[]; bent: Set<NodeId> } {
  const dependence: Dependence[] = [];
  const bent = new Set<NodeId>();
  for (const node of builder.nodes) {
    const read = coordinatesOf(builder, node);
    const moving = [...node.inputs.keys()].filter((k) => dependence[node.inputs[k]] !== "none");
    if (read || moving.length === 0) {
      dependence.push(read?.some((i) => isEffect[i]) ? "affine" : "none");
      continue;
    }
    const linearity = linearityOf(node, (id) => builder.isConstant(id));
    const isLinear =
      !!linearity &&
      moving.every((k) => linearity.places.includes(k)) &&
      (linearity.kind === "sum" || moving.length === 1);
    const affine = node.inputs.filter((id) => dependence[id] === "affine");
    dependence.push(isLinear && affine.length === moving.length ? "affine" : "curved");
    if (!isLinear) for (const id of node.inputs) bent.add(id);
  }
  // An affine term of a sum is bent if the sum is.
  for (let id = dependence.length - 1; id >= 0; id--)
    if (bent.has(id) && dependence[id] === "curved")
      for (const input of builder.node(id).inputs) bent.add(input);
  return { dependence, bent };
}

/** `logDensity` is the builder's last node. */
export function findPredictors(
  builder: GraphBuilder,
  logDensity: NodeId,
  isEffect: Uint8Array,
): Predictors {
  const { dependence, bent } = classify(builder, isEffect);
  const inner = new Set<NodeId>();
  const users = new Map<NodeId, NodeId[]>();
  for (let id = logDensity; id >= 0; id--) {
    const node = builder.node(id);
    const isLeaf =
      node.kind === "input" ||
      (node.kind === "gather" && builder.node(node.inputs[0]).kind === "input");
    if (dependence[id] === "affine" && bent.has(id) && !inner.has(id)) {
      // A node that only repeats another's elements would add rows, and nothing else.
      const repeats =
        node.kind === "gather" ||
        node.kind === "broadcast" ||
        (node.kind === "map" && node.op === "neg");
      if (repeats && !isLeaf) bent.add(node.inputs[0]);
      else inner.add(id);
    }
    for (const input of isLeaf ? [] : node.inputs) {
      if (dependence[input] !== "affine") continue;
      if (inner.has(id)) inner.add(input);
      else users.set(input, [...(users.get(input) ?? []), id]);
    }
    // What nothing bends, such as a Jacobian, is a function of the effects themselves.
    if (isLeaf && dependence[id] === "affine" && users.has(id)) inner.add(id);
  }
  const ids = [...users.keys()].filter((id) => inner.has(id)).sort((a, b) => a - b);

  const squareOf = (id: NodeId): NodeId | undefined => {
    const [user, ...others] = users.get(id) as NodeId[];
    const node = builder.node(user);
    return node.kind === "map" && node.op === "mul" && others.join() === `${user}`
      ? user
      : undefined;
  };
  const squares = ids.map(squareOf);
  const adjoints = pullBack(
    builder,
    new Map([[logDensity, builder.scalar(1)]]),
    squares.filter((id) => id !== undefined),
  );
  const depends = (id: NodeId): boolean => {
    dependence[id] ??= builder.node(id).inputs.some(depends) ? "curved" : "none";
    return dependence[id] !== "none";
  };
  for (let id = logDensity; id < builder.nodes.length; id++) depends(id);
  const list = ids.map((id, k): Predictor => {
    const weight = adjoints.get(squares[k] ?? -1);
    if (weight === undefined || depends(weight)) return { id, isSquared: false };
    const scale = builder.isConstant(weight)
      ? undefined
      : builder.map("sqrt", builder.map("abs", weight));
    return { id, isSquared: true, scale };
  });
  return { list, dependence, inner };
}
