// Builds the nodes for work with n × n matrices, and with n × m ones on their right.

import type { GraphBuilder } from "./builder.ts";
import { indexTable, type NodeId } from "./graph.ts";

export class Square {
  private readonly builder: GraphBuilder;
  private readonly n: number;

  constructor(builder: GraphBuilder, n: number) {
    this.builder = builder;
    this.n = n;
  }

  get identity(): NodeId {
    return this.shares(0, 1);
  }

  times(a: NodeId, b: NodeId): NodeId {
    const { builder, n } = this;
    return builder.matmul(a, b, 1, {
      rows: n,
      depth: n,
      columns: builder.size(b) / n,
      transposeA: false,
      transposeB: false,
    });
  }

  solve(a: NodeId, b: NodeId): NodeId {
    return this.builder.add({
      kind: "solve",
      order: this.n,
      size: this.builder.size(b),
      inputs: [a, b],
    });
  }

  transposed(a: NodeId): NodeId {
    const { n } = this;
    return this.builder.gather(
      a,
      indexTable(n * n, (at) => (at % n) * n + Math.floor(at / n)),
    );
  }

  /** One value below the diagonal, one on it, and zeros above. */
  shares(below: number, diagonal: number): NodeId {
    const { n } = this;
    const entry = (i: number, j: number): number => (j < i ? below : j === i ? diagonal : 0);
    return this.builder.constant(
      new Float64Array(n * n).map((_, at) => entry(Math.floor(at / n), at % n)),
    );
  }
}
