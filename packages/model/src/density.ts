// A model's log density, on the space in which all its parameters are free.

import { type Graph, interpret, prune } from "@carom/autodiff";
import { tf } from "@carom/autodiff/trace";
import { CaromError, Random, show, type Warning } from "@carom/core";
import type { TargetSpec, VariableSpec } from "@carom/targets";
import { traceUserCode } from "@carom/targets/define";
import type { Declare } from "./declare.ts";
import { refuse } from "./values.ts";

/** Refuses a model with no parameters, or with one that the log density ignores. */
function checkParameters(graph: Graph, variables: VariableSpec[]): void {
  if (graph.inputSize === 0) refuse("The model has no parameters. Declare one with m.param.");
  const { nodes } = prune(graph, [graph.outputs[0]]);
  const used = new Set(nodes.flatMap((node) => (node.kind === "input" ? [node.offset] : [])));
  let offset = 0;
  for (const { name, coordinates } of variables) {
    if (coordinates > 0 && !used.has(offset)) {
      throw new CaromError(
        "improper",
        `The posterior is improper: ${show(name)} has no prior, and no term uses it.`,
      );
    }
    offset += coordinates;
  }
}

/** Warns of each prior whose mass within its bounds, an output of the graph, is not a constant. */
function lostConstants(graph: Graph, names: string[]): Warning[] {
  if (names.length === 0) return [];
  const random = new Random(0, "bounds");
  const [first, ...others] = [0.1, 1, 1, 2].map((size) =>
    interpret(
      graph,
      random.fillNormal(new Float64Array(graph.inputSize)).map((x) => size * x),
    ),
  );
  const varies = (k: number): boolean =>
    others.some((outputs) => outputs[k].some((value, i) => Math.abs(value - first[k][i]) > 1e-9));
  return names
    .filter((_, k) => varies(k))
    .map((name) => ({
      code: "unnormalised-prior",
      message:
        `The bounds of ${show(name)} cut off a share of its prior that depends on other parameters. ` +
        "Bounds don't renormalise a prior, so this pulls on those parameters. For the truncated " +
        "distribution, write prior: dist.truncated(distribution, { lower, upper }).",
    }));
}

export function traceDensity(declare: Declare): TargetSpec {
  let variables: VariableSpec[] = [];
  let terms: TargetSpec["terms"] = [];
  const cutOff: string[] = [];
  const { graph, hasSteps, warnings } = traceUserCode("The model", "invalid-model", (nextInput) => {
    const declared = declare(({ transform }) =>
      transform.constrain(nextInput(transform.freeShape)),
    );
    const extras = [...declared.variables, ...declared.terms].map((each) => each.value);
    terms = declared.terms.map(({ label, value }) => ({ label, shape: value.shape }));
    variables = declared.variables.map(({ name, value, parameter }) => ({
      name,
      shape: value.shape,
      coordinates: parameter ? tf.util.sizeFromShape(parameter.transform.freeShape) : 0,
    }));
    for (const { name, parameter } of declared.variables) {
      if (!parameter?.logKept) continue;
      cutOff.push(name);
      extras.push(parameter.logKept);
    }
    const value = declared.terms.reduce<tf.Tensor>(
      (total, term) => tf.add(total, tf.sum(term.value)),
      tf.scalar(0),
    );
    return { value, extras };
  });

  checkParameters(graph, variables);
  const kept = graph.outputs.length - cutOff.length;
  return {
    graph: prune(graph, graph.outputs.slice(0, kept)),
    variables,
    terms,
    hasSteps,
    warnings: [...warnings, ...lostConstants(prune(graph, graph.outputs.slice(kept)), cutOff)],
  };
}
