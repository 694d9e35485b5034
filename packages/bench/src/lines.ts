// What BPS gains by keeping its evaluations to the line of travel.

import { tf } from "@carom/autodiff/trace";
import { noWork, Random, type Target } from "@carom/core";
import { bouncing, pdmp } from "@carom/pdmp";
import { CompiledTarget, Preconditioned, Scale, SPEC } from "@carom/targets";
import { defineTarget } from "@carom/targets/define";
import { race, rounded } from "./timing.ts";

const ROWS = 2000;

function flight(target: Target): () => unknown {
  const position = new Float64Array(target.dimension);
  const random = new Random(1, "flight");
  const chain = pdmp({ target, position, random, bounds: "estimated", work: noWork() }, bouncing);
  return () => chain.step(Infinity);
}

export function linesBenchmark(): void {
  for (const d of [15, 25, 100]) {
    const design = [...new Random(1, "design").fillNormal(new Float64Array(ROWS * d))];
    const logDensity = (beta: tf.Tensor1D): tf.Tensor =>
      tf.neg(tf.sum(tf.softplus(tf.dot(tf.tensor2d(design, [ROWS, d]), beta))));
    const inner = new CompiledTarget(defineTarget({ dimension: d, logDensity })[SPEC]());
    const scale = new Scale(d, [
      { kind: "diagonal", entries: new Float64Array(d).fill(2 / Math.sqrt(ROWS)) },
    ]);
    const target = new Preconditioned(inner, new Float64Array(d), scale);
    const whole = {
      dimension: d,
      logDensity: target.logDensity.bind(target),
      gradient: target.gradient.bind(target),
    };
    const [lined, plain] = race(flight(target), flight(whole));
    console.log(
      `Logistic regression, ${ROWS} rows and ${d} coefficients: ${rounded(plain / lined)} times faster`,
    );
  }
}
