// Finds the regression in a traced model, and sets the rest of the model apart from it.

import { ancestry, type Graph, GraphBuilder, type NodeId, prune, pullBack } from "@carom/autodiff";
import { listed, show } from "@carom/core";
import type { ObservationSpec, Regression, RegressionFamily, TargetSpec } from "@carom/targets";
import { FactorReader } from "./factor.ts";
import { MOST_PARAMETERS, Obstacle, PredictorReader, repeated } from "./predictor.ts";

interface Form {
  family: RegressionFamily;
  /** What each of the distribution's arguments is. */
  roles: ("trials" | "linear" | "log" | "logit" | "dispersion" | "df" | "scale")[];
}

const FORMS = new Map<string, Form>([
  ["bernoulli", { family: "binomial", roles: ["logit"] }],
  ["bernoulliLogit", { family: "binomial", roles: ["linear"] }],
  ["binomial", { family: "binomial", roles: ["trials", "logit"] }],
  ["binomialLogit", { family: "binomial", roles: ["trials", "linear"] }],
  ["poisson", { family: "poisson", roles: ["log"] }],
  ["poissonLog", { family: "poisson", roles: ["linear"] }],
  ["negativeBinomial", { family: "negativeBinomial", roles: ["log", "dispersion"] }],
  ["studentT", { family: "studentT", roles: ["df", "linear", "scale"] }],
]);

const COVERED =
  "only Bernoulli, binomial, Poisson, negative binomial and Student-t likelihoods have proven bounds for single rows";

function termsOf({ graph, variables, terms }: TargetSpec): NodeId[] {
  return graph.outputs.slice(2 + variables.length, 2 + variables.length + terms.length);
}

/** The parameters that a node depends on, in words. */
function parametersBehind({ graph, variables }: TargetSpec, id: NodeId): string {
  const owners = variables.flatMap(({ name, coordinates }) =>
    new Array<string>(coordinates).fill(show(name)),
  );
  const names = [...ancestry(graph.nodes, [id])].flatMap((each) => {
    const node = graph.nodes[each];
    return node.kind === "input" ? [owners[node.offset]] : [];
  });
  return listed([...new Set(names)]);
}

/** The graph that `Regression.rest` describes. */
function restOf(spec: TargetSpec, term: number, shared: NodeId[]): Graph {
  const { graph, variables } = spec;
  const d = graph.inputSize;
  const others = termsOf(spec).filter((_, k) => k !== term);
  const kept = prune(graph, [
    ...graph.outputs.slice(2, 2 + variables.length),
    ...shared,
    ...others,
  ]);
  const builder = new GraphBuilder();
  const position = builder.input(0, d);
  const copies = builder.inline(kept, (offset, size) => builder.slice(position, offset, size));
  const outputs = kept.outputs.map((id) => copies[id]);
  const withGradient = (id: NodeId): NodeId[] => {
    const adjoints = pullBack(builder, new Map([[id, builder.scalar(1)]]), [position]);
    return [id, adjoints.get(position) ?? builder.broadcast(builder.scalar(0), d)];
  };
  const logOf = (id: NodeId): NodeId => {
    const node = builder.node(id);
    return node.kind === "map" && node.op === "exp" ? node.inputs[0] : builder.map("log", id);
  };
  const values = outputs.splice(0, variables.length);
  const logs = outputs.splice(0, shared.length).map(logOf);
  const total = builder.addAll(outputs.map(builder.sum, builder));
  return builder.finish(d, [...withGradient(total), ...values, ...logs.flatMap(withGradient)]);
}

function regressionOf(spec: TargetSpec, { term, name, operands }: ObservationSpec): Regression {
  const { graph } = spec;
  const form = FORMS.get(name);
  if (!form) throw new Obstacle(`it is dist.${name}, and ${COVERED}`);
  const rows = graph.nodes[termsOf(spec)[term]].size;
  const [values, ...args] = operands.map((place) => graph.outputs[place]);
  if ([values, ...args].some((id) => ![1, rows].includes(graph.nodes[id].size)))
    throw new Obstacle("its arguments are broadcast along an axis of its values");

  const reader = new PredictorReader(graph, rows, (id) => parametersBehind(spec, id));
  const outcome = reader.data(values);
  if (!outcome) throw new Obstacle(`its values depend on ${parametersBehind(spec, values)}`);
  let trials = repeated(1);
  const shared: NodeId[] = [];
  for (const [k, role] of form.roles.entries()) {
    const node = graph.nodes[args[k]];
    const single = node.kind === "broadcast" ? node.inputs[0] : args[k];
    if (role === "linear") reader.add(args[k]);
    else if (role === "log") reader.addLog(args[k]);
    else if (role === "logit") reader.addLogit(args[k]);
    else if (role === "trials") {
      const data = reader.data(args[k]);
      if (!data) throw new Obstacle("its number of trials depends on a parameter");
      trials = data;
    } else if (graph.nodes[single].size === 1) shared.push(single);
    else throw new Obstacle(`its ${role} differs from row to row, and must be one number for all`);
  }
  const rest = restOf(spec, term, shared);
  const otherRows = (spec.observed ?? rows) - rows;
  return { family: form.family, rows, outcome, trials, ...reader.result, rest, otherRows };
}

/** A term's rows, which the user may have summed already. */
function rowsOf(spec: TargetSpec, term: number): NodeId {
  const id = termsOf(spec)[term];
  const node = spec.graph.nodes[id];
  return node.kind === "reduce" && node.op === "add" && node.size === 1 ? node.inputs[0] : id;
}

function regressionOfFactor(spec: TargetSpec, term: number): Regression {
  const { graph, observed: otherRows = 0 } = spec;
  const id = rowsOf(spec, term);
  const rows = graph.nodes[id].size;
  const reader = new PredictorReader(graph, rows, (each) => parametersBehind(spec, each));
  const likelihood = new FactorReader(graph, reader, rows).read(id);
  return { ...likelihood, rows, ...reader.result, rest: restOf(spec, term, []), otherRows };
}

/** The regression of the longest observation or factor. It throws an `Obstacle` if there is none. */
export function findRegression(spec: TargetSpec): Regression {
  const { graph, observations = [], terms } = spec;
  const factors = [...terms.keys()].filter((k) => terms[k].label.startsWith("m.factor"));
  const sizeOf = (term: number): number => graph.nodes[rowsOf(spec, term)].size;
  const [longest] = [...observations.map(({ term }) => term), ...factors].sort(
    (a, b) => sizeOf(b) - sizeOf(a),
  );
  if (longest === undefined) throw new Obstacle("it has no m.observe, and so no rows");
  const observation = observations.find(({ term }) => term === longest);
  if (graph.nodes.some(({ kind }) => kind === "loop"))
    throw new Obstacle("it uses scan or ode, through which there are no proven bounds");
  if (spec.spikes?.length)
    throw new Obstacle(
      "it has a spike-and-slab prior, whose posterior has no one mode to expand about",
    );
  if (graph.inputSize > MOST_PARAMETERS)
    throw new Obstacle(`it has ${graph.inputSize} parameters, and the limit is ${MOST_PARAMETERS}`);
  let regression: Regression;
  try {
    regression = observation ? regressionOf(spec, observation) : regressionOfFactor(spec, longest);
  } catch (thrown) {
    if (!(thrown instanceof Obstacle)) throw thrown;
    throw new Obstacle(`${terms[longest].label} is in the way, because ${thrown.message}`);
  }
  if (spec.hasSteps || spec.hasWalls)
    throw new Obstacle(
      "its density may have a discontinuity or a hard boundary, which no event rate describes. Declare each parameter's bounds with lower and upper",
    );
  return regression;
}
