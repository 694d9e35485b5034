// From a gradient's graph, the graph of its enclosure along a stretch of a line.

import { Ranges, type Wall } from "../continuity/index.ts";
import { ancestry, type Graph, type NodeId, prune } from "../graph.ts";
import { Algebra } from "./forms.ts";
import { type Propagated, propagate } from "./propagate.ts";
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

/** What tracing found that a density may have, and that no rate accounts for. */
export interface Breaks {
  hasSteps: boolean;
  hasWalls?: boolean;
}

/** What is not 0 if the log density, the graph's first output, may jump or end within the cell. */
function doubtsOf(
  algebra: Algebra,
  graph: Graph,
  { forms, jumps }: Propagated,
  { hasSteps, hasWalls }: Breaks,
): NodeId[] {
  if (!hasSteps && !hasWalls) return [];
  const ranges = new Ranges(graph.nodes);
  const reaches = ({ input, at }: Wall): NodeId => {
    const { c } = forms[input];
    const distance = algebra.abs(algebra.minus(c, algebra.number(at)));
    const isClear = algebra.op(
      "lessEqual",
      algebra.minus(algebra.reach(forms[input]), distance),
      algebra.zero,
    );
    // A value that is NaN lies beyond some earlier wall, which answers for it.
    return algebra.op("less", isClear, algebra.op("equal", c, c));
  };
  return [...ancestry(graph.nodes, [graph.outputs[0]])].flatMap((id) => [
    ...(hasSteps && ranges.jumps(id) ? jumps[id] : []),
    ...ranges.wallsOf(id).map(reaches),
  ]);
}

/**
 * The outputs of `source` are a log density and its gradient. A rate says nothing of a jump or a
 * wall, so R is infinite wherever there may be one.
 */
export function encloseGradient(source: Graph, breaks: Breaks, framed: boolean): EnclosureGraphs {
  const graph = prune(source, source.outputs.slice(breaks.hasSteps || breaks.hasWalls ? 0 : 1, 2));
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
  const propagated = propagate(
    algebra,
    graph,
    algebra.sum(origin, turned(centre, false)),
    turned(move, false),
  );

  const { forms } = propagated;

  const tail = tailOf(graph, gradient, (id) => algebra.isZero(forms[id].r));
  const remainders = tail.sources.map((id) =>
    builder.sum(algebra.op("chainMul", next(graph.nodes[id].size), forms[id].r)),
  );
  const doubts = doubtsOf(algebra, graph, propagated, breaks);
  const doubt = builder.addAll(doubts.map(builder.sum, builder));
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
