// All of a model but its regression's rows, compiled: the priors, and the parameters that the rows share.

import { compile, type Graph, operationCount, type Program, prune } from "@carom/autodiff";
import { CompiledTarget, type Regression, type TargetSpec } from "@carom/targets";

/** A value and its enclosure together take about this many times the operations of the value. */
const ENCLOSED = 5;

export class Rest {
  readonly regression: Regression;
  /** The other terms as a density of their own, which also reports the variables. */
  readonly target: CompiledTarget;
  /** Its outputs are the log density and its gradient, and then likewise each shared logarithm. */
  readonly values: Program;
  /** The graph of those gradients alone. */
  readonly gradients: Graph;
  readonly operations: number;

  constructor(spec: TargetSpec, regression: Regression) {
    const { rest } = regression;
    const outputs = rest.outputs.toSpliced(2, spec.variables.length);
    const values = prune(rest, outputs);
    this.regression = regression;
    this.target = new CompiledTarget({ ...spec, graph: rest });
    this.values = compile(values);
    this.gradients = prune(
      rest,
      outputs.filter((_, k) => k % 2 === 1),
    );
    this.operations = ENCLOSED * operationCount(values);
  }
}
