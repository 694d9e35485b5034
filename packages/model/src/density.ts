// A model's log density, on the space in which all its parameters are free.

import { type Graph, prune } from "@carom/autodiff";
import { tf, withoutWalls } from "@carom/autodiff/trace";
import { CaromError, show, type Warning } from "@carom/core";
import type { TargetSpec, VariableSpec } from "@carom/targets";
import { traceUserCode } from "@carom/targets/define";
import type { Declare } from "./declare.ts";
import { callOf } from "./distributions/calls.ts";
import { suspectPriors, unnormalisedPriors } from "./normalisation.ts";
import { type PriorMark, withSpikes } from "./spikes.ts";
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

export function traceDensity(declare: Declare): TargetSpec {
  let variables: VariableSpec[] = [];
  let terms: TargetSpec["terms"] = [];
  let observations: TargetSpec["observations"] = [];
  let observed = 0;
  let suspects: string[] = [];
  let marks: PriorMark[] = [];
  const doubts: Warning[] = [];
  const traced = traceUserCode("The model", "invalid-model", (nextInput) => {
    const declared = declare(({ transform }) =>
      withoutWalls(() => transform.constrain(nextInput(transform.freeShape))),
    );
    const extras = [...declared.variables, ...declared.terms].map((each) => each.value);
    terms = declared.terms.map(({ label, value }) => ({ label, shape: value.shape }));
    observations = declared.observations.map(({ distribution, law, values, logProb }) => ({
      term: declared.terms.findIndex(({ value }) => value === logProb),
      name: callOf(distribution)?.name ?? "unnamed",
      operands: (law.operands ? [values, ...law.operands] : []).map(
        (each) => 1 + extras.push(each),
      ),
    }));
    observed = declared.observations.reduce((sum, { logProb }) => sum + logProb.size, 0);
    variables = declared.variables.map(({ name, value, labels, parameter }) => ({
      name,
      shape: value.shape,
      ...(labels && { labels }),
      coordinates: parameter ? tf.util.sizeFromShape(parameter.transform.freeShape) : 0,
    }));
    marks = declared.variables.map(({ parameter, priorTerm = -1 }) => ({
      term: priorTerm,
      spikes: parameter?.prior?.spikes?.(parameter.shape),
    }));
    suspects = suspectPriors(declared);
    doubts.push(...declared.warnings);
    const value = declared.terms.reduce<tf.Tensor>(
      (total, term) => tf.add(total, tf.sum(term.value)),
      tf.scalar(0),
    );
    return { value, extras };
  });

  checkParameters(traced.graph, variables);
  const warnings = [...traced.warnings, ...doubts, ...unnormalisedPriors(declare, suspects)];
  return {
    ...traced,
    ...withSpikes(traced.graph, variables, marks),
    terms,
    observations,
    observed,
    warnings,
  };
}
