// Carries affine forms through a graph.

import { type Graph, type GraphNode, indexTable, type NodeId, type NodeOf } from "../graph.ts";
import { neutral } from "../operations.ts";
import { type Algebra, eachPart, type Form } from "./forms.ts";
import { choleskyForm, matmulForm, solveForm } from "./matrices.ts";
import { apply } from "./rules.ts";

function sized({ builder }: Algebra, form: Form, size: number): Form {
  return eachPart((part) => builder.broadcast(builder.unbroadcast(form[part]), size));
}

/** Element i is the form's at `entry(i)`, or `padding` where that is negative. */
function picked(
  algebra: Algebra,
  form: Form,
  size: number,
  entry: (i: number) => number,
  padding = 0,
): Form {
  const { builder } = algebra;
  const index = indexTable(size, entry);
  const gathered = eachPart((part) =>
    builder.gather(
      form[part],
      index.map((at) => Math.max(at, 0)),
    ),
  );
  if (!index.includes(-1)) return gathered;
  const inside = builder.constant(Float64Array.from(index, (at) => +(at >= 0)));
  return sized(
    algebra,
    algebra.choose(inside, gathered, algebra.fixed(algebra.number(padding))),
    size,
  );
}

/** A product, a maximum or a minimum, by pairs. */
function reduceByPairs(
  algebra: Algebra,
  { op, size, extent, inner }: NodeOf<"reduce">,
  source: Form,
): Form {
  let form = source;
  for (let length = extent; length > 1; length = Math.ceil(length / 2)) {
    const half = Math.ceil(length / 2);
    const [a, b] = [0, 1].map((side) =>
      picked(
        algebra,
        form,
        size * half,
        (i) => {
          const k = 2 * (Math.floor(i / inner) % half) + side;
          return k < length
            ? (Math.floor(i / inner / half) * length + k) * inner + (i % inner)
            : -1;
        },
        neutral[op],
      ),
    );
    form = sized(algebra, apply(algebra, op, a, b), size * half);
  }
  return form;
}

/** The same for a scan, by doubling. */
function scanByDoubling(algebra: Algebra, node: NodeOf<"scan">, source: Form): Form {
  const { op, size, extent, inner } = node;
  const shifted = (form: Form, by: number): Form =>
    picked(
      algebra,
      form,
      size,
      (i) => {
        const step = node.reverse ? by : -by;
        const k = (Math.floor(i / inner) % extent) + step;
        return k >= 0 && k < extent ? i + step * inner : -1;
      },
      neutral[op],
    );
  let form = node.exclusive ? shifted(source, 1) : source;
  for (let by = 1; by < extent; by *= 2)
    form = sized(algebra, apply(algebra, op, form, shifted(form, by)), size);
  return form;
}

function formOf(algebra: Algebra, node: GraphNode, args: Form[], input: Form): Form {
  const { builder } = algebra;
  const [a, b, c] = args;
  // A node that only moves and adds does the same to each part.
  const linear = (): Form =>
    eachPart((part) => {
      const inputs = args.map((arg) => arg[part]);
      return inputs.every(algebra.isZero, algebra)
        ? algebra.zero
        : builder.add({ ...node, inputs });
    });
  switch (node.kind) {
    case "input":
      return picked(algebra, input, node.size, (i) => node.offset + i);
    case "constant":
      return algebra.fixed(builder.constant(node.values));
    case "broadcast":
      return a;
    case "map":
      return apply(algebra, node.op, a, b, c);
    case "gather":
    case "scatter":
      return linear();
    case "reduce":
      return node.op === "add" ? linear() : reduceByPairs(algebra, node, a);
    case "scan":
      return node.op === "add" ? linear() : scanByDoubling(algebra, node, a);
    case "matmul":
      return matmulForm(algebra, node, a, b);
    case "solve":
      return solveForm(algebra, node.order, a, b);
    case "cholesky":
      return choleskyForm(algebra, node, a);
    case "sparse":
    case "loop":
    case "part":
      return eachPart(() => algebra.number(Number.NaN));
  }
}

export interface Propagated {
  forms: Form[];
  /** For each node, what is not 0 if it may jump. */
  jumps: NodeId[][];
}

/** The form of each node, where the graph's input is centre + s × move. `radii` stand in for some nodes' own. */
export function propagate(
  algebra: Algebra,
  graph: Graph,
  centre: NodeId,
  move: NodeId,
  radii?: ReadonlyMap<NodeId, NodeId>,
): Propagated {
  const input = { c: centre, l: move, r: algebra.zero };
  const forms: Form[] = [];
  const jumps = graph.nodes.map((node, id) => {
    const args = node.inputs.map((each) => forms[each]);
    const form = formOf(algebra, node, args, input);
    forms.push(sized(algebra, { ...form, r: radii?.get(id) ?? form.r }, node.size));
    return algebra.jumps.splice(0);
  });
  return { forms, jumps };
}
