// All of a model but its regression's rows, compiled: the priors, and the parameters that the rows share.

import { compile, operationCount, type Program, prune, variationOverBox } from "@carom/autodiff";
import { CompiledTarget, type Regression, type TargetSpec } from "@carom/targets";

export class Rest {
  readonly regression: Regression;
  /** The other terms as a density of their own, which also reports the variables. */
  readonly target: CompiledTarget;
  /** Its outputs are the log density and its gradient, and then likewise each shared logarithm. */
  readonly values: Program;
  /** Given a centre and half-widths, how far each of those gradients can move. */
  readonly variation: Program;
  /** Roughly how many arithmetic operations the two take. */
  readonly operations: number;

  constructor(spec: TargetSpec, regression: Regression) {
    const { rest } = regression;
    const outputs = rest.outputs.toSpliced(2, spec.variables.length);
    const gradients = outputs.filter((_, k) => k % 2 === 1);
    const [values, variation] = [prune(rest, outputs), variationOverBox(prune(rest, gradients))];
    this.regression = regression;
    this.target = new CompiledTarget({ ...spec, graph: rest });
    this.values = compile(values);
    this.variation = compile(variation);
    this.operations = operationCount(values) + operationCount(variation);
  }
}
