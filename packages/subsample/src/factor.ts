// Reads a likelihood that was written out in `m.factor`, with or without weights. Each row's term must come to
// y η − n softplus(η), which is binomial, or y η − n exp(η), which is Poisson, plus anything that is data.

import type { Graph, NodeId } from "@carom/autodiff";
import type { Regression, Strided } from "@carom/targets";
import { EACH_ROW, entryOf, Obstacle, type PredictorReader, repeated } from "./predictor.ts";

const UNKNOWN =
  "its terms are not those of a logistic, binomial or Poisson regression. Use m.observe";

/** A node that enters the sum, and the data that multiply and divide it on the way. */
interface Part {
  id: NodeId;
  sign: number;
  times: Strided[];
  over: Strided[];
}

function weightOf({ sign, times, over }: Part, i: number): number {
  let weight = sign;
  for (const column of times) weight *= entryOf(column, i);
  for (const column of over) weight /= entryOf(column, i);
  return weight;
}

export class FactorReader {
  private readonly graph: Graph;
  private readonly reader: PredictorReader;
  private readonly rows: number;

  constructor(graph: Graph, reader: PredictorReader, rows: number) {
    this.graph = graph;
    this.reader = reader;
    this.rows = rows;
  }

  /** It gives the linear predictor to the reader. */
  read(term: NodeId): Pick<Regression, "family" | "outcome" | "trials"> {
    const { graph, reader, rows } = this;
    const opOf = (id: NodeId): string => Reflect.get(graph.nodes[id], "op");
    const curve = this.partsOf(term).find(({ id }) => ["softplus", "exp"].includes(opOf(id)));
    if (!curve) throw new Obstacle(UNKNOWN);
    const op = opOf(curve.id);
    const argumentOf = (id: NodeId): Part => {
      const whole = { id: graph.nodes[id].inputs[0], sign: 1, times: [], over: [] };
      return op === "exp" ? whole : this.withoutSigns(whole);
    };
    const eta = argumentOf(curve.id).id;

    const [outcome, trials] = [0, 1].map(() => new Float64Array(rows));
    for (const part of this.partsOf(term, eta)) {
      const argument = part.id !== eta && opOf(part.id) === op ? argumentOf(part.id) : undefined;
      if ((argument ?? part).id !== eta) throw new Obstacle(UNKNOWN);
      for (let i = 0; i < rows; i++) {
        const weight = weightOf(part, i);
        if (!argument) outcome[i] += weight;
        else trials[i] -= weight;
        // softplus(−η) is softplus(η) − η.
        if (argument && weightOf(argument, i) < 0) outcome[i] -= weight;
      }
    }
    const most = (i: number): number => (op === "exp" ? Number.MAX_VALUE : trials[i]);
    if (!outcome.every((y, i) => y >= 0 && y <= most(i) && trials[i] >= 0 && trials[i] < Infinity))
      throw new Obstacle(UNKNOWN);
    reader.add(eta);
    if (op === "exp") reader.addOffset({ values: trials.map(Math.log), ...EACH_ROW });
    return {
      family: op === "exp" ? "poisson" : "binomial",
      outcome: { values: outcome, ...EACH_ROW },
      trials: op === "exp" ? repeated(1) : { values: trials, ...EACH_ROW },
    };
  }

  /** The same part with one operation of negation, or of a product with data, taken off; if it begins with one. */
  private unscaled(part: Part): Part | undefined {
    const node = this.graph.nodes[part.id];
    if (node.kind !== "map") return undefined;
    const [a, b] = node.inputs;
    const [left, right] = node.inputs.map((id) => this.reader.data(id));
    const factor = node.op === "mul" || node.op === "chainMul" ? (left ?? right) : undefined;
    if (node.op === "neg") return { ...part, id: a, sign: -part.sign };
    if (factor) return { ...part, id: left ? b : a, times: [...part.times, factor] };
    return node.op === "div" && right ? { ...part, id: a, over: [...part.over, right] } : undefined;
  }

  /** Takes off whatever only changes a row's sign. */
  private withoutSigns(part: Part): Part {
    const inner = this.unscaled(part);
    let i = 0;
    while (inner && i < this.rows && Math.abs(weightOf(inner, i)) === 1) i++;
    return inner && i === this.rows ? this.withoutSigns(inner) : part;
  }

  /** The parts of a sum that are not data. It does not look inside `whole`. */
  private partsOf(term: NodeId, whole?: NodeId): Part[] {
    const split = (part: Part): Part[] => {
      const node = this.graph.nodes[part.id];
      if (part.id === whole) return [part];
      if (this.reader.data(part.id)) return [];
      const inner = this.unscaled(part);
      if (inner) return split(inner);
      if (node.kind !== "map" || (node.op !== "add" && node.op !== "sub")) return [part];
      const sign = node.op === "add" ? part.sign : -part.sign;
      return [
        ...split({ ...part, id: node.inputs[0] }),
        ...split({ ...part, id: node.inputs[1], sign }),
      ];
    };
    return split({ id: term, sign: 1, times: [], over: [] });
  }
}
