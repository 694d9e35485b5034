// From a gradient's graph, the graph of its enclosure along a stretch of a line.

import { ancestry, type Graph, type NodeId, prune } from "../graph.ts";
import { Algebra } from "./forms.ts";
import { propagate } from "./propagate.ts";
import { tailOf } from "./tail.ts";

export interface EnclosureGraphs {
  /**
   * Its input is a centre, a move, if it is framed an origin and a matrix L, and the weights. Its
   * outputs are g, l and R: for s in [−1, 1], the gradient at centre + s × move is within R of
   * g + l s. If it is framed, all that is in the coordinates z of x = origin + L z.
   */
  enclosure: Graph;
  /**
   * Its outputs, joined, are as long as the weights. Each weight must be the length of the vector
   * of that output's values at the columns of the preconditioner.
   */
  weighing: Graph;
}

/**
 * The outputs of `source` are a log density and its gradient. A rate says nothing of a step, so if
 * there may be steps, R is infinite wherever the log density may jump.
 */
export function encloseGradient(
  source: Graph,
  hasSteps: boolean,
  framed: boolean,
): EnclosureGraphs {
  const graph = prune(source, source.outputs.slice(hasSteps ? 0 : 1, 2));
  const gradient = graph.outputs[graph.outputs.length - 1];
  const d = graph.inputSize;
  const algebra = new Algebra();
  const { builder } = algebra;
  let used = 0;
  const next = (size: number): NodeId => {
    used += size;
    return builder.input(used - size, size);
  };

  const [centre, move] = [next(d), next(d)];
  const [origin, matrix] = framed ? [next(d), next(d * d)] : [algebra.zero, algebra.zero];
  const turned = (vector: NodeId, transposeA: boolean): NodeId =>
    framed
      ? builder.matmul(matrix, vector, 1, {
          rows: d,
          depth: d,
          columns: 1,
          transposeA,
          transposeB: false,
        })
      : vector;
  const { forms, jumps } = propagate(
    algebra,
    graph,
    algebra.sum(origin, turned(centre, false)),
    turned(move, false),
  );

  const tail = tailOf(graph, gradient, (id) => algebra.isZero(forms[id].r));
  const remainders = tail.sources.map((id) =>
    builder.sum(algebra.op("chainMul", next(graph.nodes[id].size), forms[id].r)),
  );
  const steps = hasSteps
    ? [...ancestry(graph.nodes, [graph.outputs[0]])].flatMap((id) => jumps[id])
    : [];
  const doubt = builder.addAll(steps.map(builder.sum, builder));
  const outputs = [
    turned(forms[gradient].c, true),
    turned(forms[gradient].l, true),
    algebra.op("select", doubt, algebra.number(Infinity), builder.addAll(remainders)),
  ];
  return { enclosure: builder.finish(used, outputs), weighing: tail.transposed };
}

/** What in a graph is most likely to make its enclosure loose, in words. */
export function loosestOperation({ nodes }: Graph, hasSteps: boolean): string {
  const names = new Set<string>(nodes.map((node) => (node.kind === "map" ? node.op : node.kind)));
  const suspects = {
    cholesky: "cholesky, of a matrix that is nearly singular",
    solve: "solveTriangular, of a matrix that is nearly singular",
    logBetaBelow: "the incomplete beta function in a logCdf or logSurvival",
    logGammaBelow: "the incomplete gamma function in a logCdf",
    logGammaAbove: "the incomplete gamma function in a logCdf or logSurvival",
  };
  const found = Object.entries(suspects).find(([name]) => names.has(name))?.[1];
  return (
    found ??
    (hasSteps
      ? "a comparison or a rounding, each of whose steps must be found"
      : "a division, log or exp that is singular or overflows")
  );
}
