// Writes out each element of the predictors as an affine form in the effects.

import {
  ancestry,
  evaluateNode,
  type GraphBuilder,
  type GraphNode,
  grouped,
  type MatmulLayout,
  matmulStrides,
  type NodeId,
  Square,
} from "@carom/autodiff";
import { Random } from "@carom/core";
import { type Form, FormWriter, Keys, OFFSET } from "./form.ts";
import { linearityOf } from "./linearity.ts";
import { ONE } from "./monomials.ts";
import { coordinatesOf, type Predictors } from "./predictors.ts";

/** A node that holds no effect, with each element a number times a monomial. With no monomials, it is constant. */
interface Multiplier {
  values: Float64Array;
  monomials?: Int32Array;
}

/** How many operations back a node that holds no effect is taken apart. */
const DEPTH = 8;

const at = (values: ArrayLike<number> | undefined, i: number): number =>
  values?.[values.length === 1 ? 0 : i] ?? ONE;

class Expansion {
  readonly keys = new Keys();
  readonly writer = new FormWriter(this.keys);
  readonly forms = new Map<NodeId, Form>();
  private readonly builder: GraphBuilder;
  private readonly isEffect: Uint8Array;
  private readonly holdsEffect: (id: NodeId) => boolean;
  private readonly samples: Float64Array[] = [];

  constructor(builder: GraphBuilder, isEffect: Uint8Array, { dependence }: Predictors) {
    this.builder = builder;
    this.isEffect = isEffect;
    this.holdsEffect = (id) => dependence[id] === "affine";
  }

  /** The forms of any inputs that hold effects must be there already. */
  formOf(id: NodeId, depth = DEPTH): Form {
    const { builder, keys, writer } = this;
    const node = builder.node(id);
    const known = this.forms.get(id);
    if (known) return known;
    const read = this.holdsEffect(id) && coordinatesOf(builder, node);
    if (read) {
      const keyOf = (i: number): number =>
        this.isEffect[read[i]] ? keys.of(read[i]) : keys.of(OFFSET, keys.monomials.atom(id, i));
      return writer.write(node.size, (i) => writer.add(keyOf(i), 1));
    }
    const linearity =
      depth > 0 ? linearityOf(node, (input) => builder.isConstant(input)) : undefined;
    const inner = (input: NodeId): Form =>
      this.formOf(input, this.holdsEffect(id) ? DEPTH : depth - 1);
    if (linearity?.kind === "sum")
      return this.sum(
        node,
        linearity.places.map((k) => inner(node.inputs[k])),
      );
    const side = linearity?.places.find((k) =>
      this.holdsEffect(id)
        ? this.holdsEffect(node.inputs[k])
        : builder.isConstant(node.inputs[1 - k]),
    );
    if (side !== undefined) return this.product(node, side, inner(node.inputs[side]));
    const { values, monomials } = this.multiplierOf(id);
    return writer.write(
      node.size,
      (i) => at(values, i) !== 0 && writer.add(keys.of(OFFSET, at(monomials, i)), at(values, i)),
    );
  }

  scaled(form: Form, size: number, { values, monomials }: Multiplier): Form {
    return this.writer.write(size, (i) =>
      this.writer.addRow(form, i, at(values, i), at(monomials, i)),
    );
  }

  /** Small nodes are kept whole, and long ones are traced back to what they repeat. */
  multiplierOf(id: NodeId, depth = DEPTH): Multiplier {
    const { builder } = this;
    const { monomials: table } = this.keys;
    const node = builder.node(builder.unbroadcast(id));
    if (node.kind === "constant") return node;
    const inner = (k: number): Multiplier => this.multiplierOf(node.inputs[k], depth - 1);
    const each = (value: (i: number) => number, monomial: (i: number) => number): Multiplier => ({
      values: new Float64Array(node.size).map((_, i) => value(i)),
      monomials: new Int32Array(node.size).map((_, i) => monomial(i)),
    });
    if (node.kind === "gather" && builder.node(node.inputs[0]).kind !== "input") {
      const { values, monomials } = inner(0);
      return each(
        (i) => at(values, node.index[i]),
        (i) => at(monomials, node.index[i]),
      );
    }
    const isProduct = node.kind === "map" && (node.op === "mul" || node.op === "div");
    if (
      isProduct &&
      depth > 0 &&
      node.inputs.some(
        (input) =>
          builder.size(builder.unbroadcast(input)) < node.size || builder.isConstant(input),
      )
    ) {
      const [a, b] = [inner(0), node.op === "div" ? this.reciprocal(inner(1)) : inner(1)];
      return each(
        (i) => at(a.values, i) * at(b.values, i),
        (i) => table.times(at(a.monomials, i), at(b.monomials, i)),
      );
    }
    return each(
      () => 1,
      (i) => table.atom(builder.unbroadcast(id), i),
    );
  }

  private reciprocal({ values, monomials }: Multiplier): Multiplier {
    return {
      values: values.map((value) => 1 / value),
      monomials: monomials?.map((each) => this.keys.monomials.reciprocal(each)),
    };
  }

  /** Leaves out what is 0 at a random point, such as half of a triangular matrix. */
  private matrixOf(id: NodeId): Multiplier {
    const { builder, samples } = this;
    const multiplier = this.multiplierOf(id);
    if (!multiplier.monomials || multiplier.values.length === 1) return multiplier;
    const point = new Random(0, "zeros").fillNormal(new Float64Array(this.isEffect.length));
    for (const each of [...ancestry(builder.nodes, [id])].sort((a, b) => a - b))
      samples[each] ??= evaluateNode(
        builder.node(each),
        builder.node(each).inputs.map((input) => samples[input]),
        point.map((x) => x / 4),
      );
    return {
      ...multiplier,
      values: multiplier.values.map((value, i) => (samples[id][i] === 0 ? 0 : value)),
    };
  }

  private sum(node: GraphNode, terms: Form[]): Form {
    const { writer, builder } = this;
    const [a, b] = terms;
    const write = (row: (i: number) => void): Form => writer.write(node.size, row);
    if (node.kind === "gather") return write((i) => writer.addRow(a, node.index[i]));
    if (node.kind === "scatter") {
      const owners = node.indices.flatMap((index, k) => Array.from(index, (_, i) => [k, i]));
      const { starts, places } = grouped(
        Int32Array.from(owners, ([k, i]) => node.indices[k][i]),
        node.size,
      );
      return write((i) => {
        for (let p = starts[i]; p < starts[i + 1]; p++)
          writer.addRow(terms[owners[places[p]][0]], owners[places[p]][1]);
      });
    }
    if (node.kind === "reduce" || node.kind === "scan") {
      const { extent, inner } = node;
      return write((i) => {
        const slab = Math.floor(i / inner);
        let [first, from, to] = [slab * extent, 0, extent];
        if (node.kind === "scan") {
          const own = slab % extent;
          first = slab - own;
          [from, to] = node.reverse ? [own + +node.exclusive, extent] : [0, own + +!node.exclusive];
        }
        for (let k = from; k < to; k++) writer.addRow(a, (first + k) * inner + (i % inner));
      });
    }
    const op = node.kind === "map" ? node.op : "add";
    if (op === "select") {
      const test = builder.values(node.inputs[0]);
      return write((i) => writer.addRow(at(test, i) !== 0 ? a : b, i));
    }
    return write((i) => {
      writer.addRow(a, i, op === "neg" ? -1 : 1);
      if (b) writer.addRow(b, i, op === "sub" ? -1 : 1);
    });
  }

  /** `form` is that of the input at `side`. */
  private product(node: GraphNode, side: number, form: Form): Form {
    const other = node.inputs[1 - side];
    if (node.kind === "matmul")
      return this.matrixProduct(node.size, node, side, form, this.matrixOf(other));
    if (node.kind === "solve") {
      const { order, size } = node;
      const square = new Square(this.builder, order);
      const layout = {
        rows: order,
        depth: order,
        columns: size / order,
        transposeA: false,
        transposeB: false,
      };
      return this.matrixProduct(
        size,
        layout,
        side,
        form,
        this.matrixOf(square.solve(other, square.identity)),
      );
    }
    const multiplier = this.multiplierOf(other);
    return this.scaled(
      form,
      node.size,
      node.kind === "map" && /div/i.test(node.op) ? this.reciprocal(multiplier) : multiplier,
    );
  }

  private matrixProduct(
    size: number,
    layout: MatmulLayout,
    side: number,
    form: Form,
    { values, monomials }: Multiplier,
  ): Form {
    const { rows, depth, columns } = layout;
    const { aRow, aDepth, bDepth, bColumn } = matmulStrides(layout);
    return this.writer.write(size, (i) => {
      const batch = Math.floor(i / (rows * columns));
      let a = batch * rows * depth + (Math.floor(i / columns) % rows) * aRow;
      let b = batch * depth * columns + (i % columns) * bColumn;
      for (let k = 0; k < depth; k++, a += aDepth, b += bDepth) {
        const place = side === 0 ? b : a;
        this.writer.addRow(form, side === 0 ? a : b, at(values, place), at(monomials, place));
      }
    });
  }
}

/** The rows of all the predictors in turn, each times its scale. */
export function expand(
  builder: GraphBuilder,
  isEffect: Uint8Array,
  predictors: Predictors,
): { rows: Form; keys: Keys } {
  const expansion = new Expansion(builder, isEffect, predictors);
  const { forms, keys, writer } = expansion;
  const { list } = predictors;
  const inner = [...predictors.inner].sort((a, b) => a - b);
  const lastUser = new Map(
    inner.flatMap((id) => builder.node(id).inputs.map((input) => [input, id])),
  );
  for (const { id } of list) lastUser.delete(id);
  for (const id of inner) {
    forms.set(id, expansion.formOf(id));
    for (const input of builder.node(id).inputs)
      if (lastUser.get(input) === id) forms.delete(input);
  }
  const parts = list.map(({ id, scale }) => {
    const form = forms.get(id) as Form;
    return scale === undefined
      ? form
      : expansion.scaled(form, builder.size(id), expansion.multiplierOf(scale));
  });
  let [part, first] = [0, 0];
  const count = parts.reduce((sum, { starts }) => sum + starts.length - 1, 0);
  const rows = writer.write(count, (i) => {
    if (i - first === parts[part].starts.length - 1) [part, first] = [part + 1, i];
    writer.addRow(parts[part], i - first);
  });
  return { rows, keys };
}
