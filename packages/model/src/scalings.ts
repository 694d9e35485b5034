// Finds the coordinates whose size goes with a scale parameter, as a slab's values and group effects do.
//
// If a term is a function of x / τ, then x times its gradient in x stays the same when x and τ grow together. That
// holds of the prior in the centred form, x ~ N(0, τ). In the non-centred form, τ z, it holds of the other terms, with 1 / τ.

import {
  ancestry,
  compile,
  type Graph,
  GraphBuilder,
  type NodeId,
  prune,
  pullBack,
} from "@carom/autodiff";
import { Random } from "@carom/core";
import type { Scaling, VariableSpec } from "@carom/targets";

/** Of a standard deviation, a variance, a rate and a precision. */
const POWERS = [1, 0.5, -1, -0.5];
/** A variable with more coordinates than this is not tried as a scale. */
const MOST_SCALES = 8;
const GROWTH = 2;

interface Span {
  offset: number;
  size: number;
}

/** x times the gradient in x of some terms' sum, for the span's values and one other coordinate's. The rest are 0. */
type Elasticity = (values: Float64Array, scale?: number, level?: number) => Float64Array;

function inputsOf({ nodes }: Graph, terms: NodeId[]): Span[] {
  return [...ancestry(nodes, terms)].map((id) => nodes[id]).filter((node) => node.kind === "input");
}

function elasticityOf(graph: Graph, terms: NodeId[], { offset }: Span): Elasticity {
  const part = prune(graph, terms);
  const builder = new GraphBuilder();
  const made: NodeId[] = [];
  for (const node of part.nodes)
    made.push(
      builder.copy(
        node,
        node.inputs.map((id) => made[id]),
      ),
    );
  const total = builder.addAll(part.outputs.map((id) => builder.sum(made[id])));
  const own = builder.nodes.findIndex((node) => node.kind === "input" && node.offset === offset);
  const adjoint = pullBack(builder, new Map([[total, builder.scalar(1)]]), [own]).get(own);
  if (adjoint === undefined) return (values) => values.map(() => 0);
  const program = compile(builder.finish(graph.inputSize, [adjoint]));
  return (values, scale, level = 0) => {
    program.input.fill(0).set(values, offset);
    if (scale !== undefined) program.input[scale] = level;
    program.run();
    return values.map((value, i) => value * program.outputs[0][i]);
  };
}

/** Where each element's log prior falls as fast as log x rises: a normal's sd, or a Laplace's scale. */
function widthsOf(prior: Elasticity, size: number): Float64Array {
  let widths = new Float64Array(size).fill(1);
  for (let k = 0; k < 20; k++) {
    const slopes = prior(widths);
    widths = widths.map((width, i) => width / Math.sqrt(Math.abs(slopes[i])));
  }
  return widths;
}

function scalingsIn(graph: Graph, terms: NodeId[], priorTerm: NodeId, span: Span): Scaling[] {
  const { offset, size } = span;
  const isUsed = (term: NodeId): boolean =>
    inputsOf(graph, [term]).some((each) => each.offset === offset);
  if (!isUsed(priorTerm)) return [];
  const prior = elasticityOf(graph, [priorTerm], span);
  const widths = widthsOf(prior, size);
  const random = new Random(0, "scalings");
  // They are small, so that an exponential link does not overflow.
  const values = new Float64Array(size).map(() => 1e-6 * (1 + random.uniform()));
  const grown = values.map((value) => GROWTH * value);
  const found = new Map<number, Scaling>();
  const seek = (own: NodeId[], isCentred: boolean): void => {
    const scales = inputsOf(graph, own)
      .filter((each) => each.offset !== offset && each.size <= MOST_SCALES)
      .flatMap((each) => Array.from({ length: each.size }, (_, k) => each.offset + k));
    if (scales.length === 0) return;
    const elasticity = isCentred ? prior : elasticityOf(graph, own, span);
    const before = elasticity(values);
    for (const scale of scales) {
      for (const power of isCentred ? POWERS : [-1]) {
        const after = elasticity(grown, scale, Math.log(GROWTH) / power);
        for (const [i, width] of widths.entries()) {
          if (Math.abs(after[i] / before[i] - 1) < 1e-9 && width > 0 && width < Infinity)
            found.set(i, { coordinate: offset + i, scale, power, width, isCentred });
        }
      }
    }
  };
  seek([priorTerm], true);
  if (found.size === 0)
    seek(
      terms.filter((term) => term !== priorTerm && isUsed(term)),
      false,
    );
  return [...found.values()];
}

/** `priors` has, for each variable, the place of its prior among the terms, or −1. */
export function findScalings(graph: Graph, variables: VariableSpec[], priors: number[]): Scaling[] {
  const terms = graph.outputs.slice(2 + variables.length);
  let offset = 0;
  const found = variables.flatMap(({ coordinates: size, spiked }, k) => {
    const span = { offset, size };
    offset += size;
    const isCandidate = priors[k] >= 0 && (size > 1 || (size > 0 && spiked));
    return isCandidate ? scalingsIn(graph, terms, terms[priors[k]], span) : [];
  });
  const scaled = new Set(found.map(({ coordinate }) => coordinate));
  return found.filter(({ scale }) => !scaled.has(scale));
}
