// The compiled gradient, against a loop written by hand and against eager TensorFlow.js.

import { compile, type Program } from "@carom/autodiff";
import { tf, trace } from "@carom/autodiff/trace";
import { Random } from "@carom/core";
import { micros, race } from "./timing.ts";

const ROWS = 3000;

function compiled(point: Float64Array, logDensity: (x: tf.Tensor1D) => tf.Tensor): Program {
  const { graph } = trace((next) => ({ value: logDensity(next([point.length]) as tf.Tensor1D) }));
  const program = compile(graph);
  program.input.set(point);
  return program;
}

/** The log likelihood and its gradient in one pass, with one exp and one log to a row. */
function byHand(x: Float64Array, y: Float64Array, beta: Float64Array, out: Float64Array): number {
  const d = beta.length;
  let total = 0;
  out.fill(0);
  for (let i = 0; i < y.length; i++) {
    let logit = 0;
    for (let j = 0; j < d; j++) logit += x[i * d + j] * beta[j];
    const small = Math.exp(-Math.abs(logit));
    total += y[i] * logit - Math.max(logit, 0) - Math.log1p(small);
    const residual = y[i] - (logit > 0 ? 1 : small) / (1 + small);
    for (let j = 0; j < d; j++) out[j] += x[i * d + j] * residual;
  }
  return total;
}

/** The same for exactly four coefficients, with every sum in a variable of its own. */
function unrolled(x: Float64Array, y: Float64Array, beta: Float64Array, out: Float64Array): number {
  const b0 = beta[0];
  const b1 = beta[1];
  const b2 = beta[2];
  const b3 = beta[3];
  let total = 0;
  let g0 = 0;
  let g1 = 0;
  let g2 = 0;
  let g3 = 0;
  for (let i = 0, at = 0; i < y.length; i++, at += 4) {
    const logit = x[at] * b0 + x[at + 1] * b1 + x[at + 2] * b2 + x[at + 3] * b3;
    const small = Math.exp(-Math.abs(logit));
    total += y[i] * logit - Math.max(logit, 0) - Math.log1p(small);
    const residual = y[i] - (logit > 0 ? 1 : small) / (1 + small);
    g0 += x[at] * residual;
    g1 += x[at + 1] * residual;
    g2 += x[at + 2] * residual;
    g3 += x[at + 3] * residual;
  }
  out.set([g0, g1, g2, g3]);
  return total;
}

function logistic(d: number, loop: typeof byHand): void {
  const random = new Random(1, "logistic");
  const x = random.fillNormal(new Float64Array(ROWS * d));
  const y = new Float64Array(ROWS).map(() => Math.round(random.uniform()));
  const beta = random.fillNormal(new Float64Array(d)).map((entry) => entry / Math.sqrt(d));
  const program = compiled(beta, (coefficients) => {
    const logits = tf.dot(tf.tensor2d([...x], [ROWS, d]), coefficients);
    return tf.sum(tf.sub(tf.mul([...y], logits), tf.softplus(logits)));
  });
  const gradient = new Float64Array(d);
  const [ours, theirs] = race(program.run, () => loop(x, y, beta, gradient));
  if (gradient.some((entry, j) => !(Math.abs(entry - program.outputs[1][j]) < 1e-8))) {
    throw new Error("The two gradients differ.");
  }
  console.log(
    `Logistic regression, ${ROWS} rows and ${d} coefficients: compiled ${micros(ours)}, ` +
      `${loop === unrolled ? "unrolled " : ""}by hand ${micros(theirs)}, ${(theirs / ours).toFixed(1)} times faster`,
  );
}

function small(): void {
  const x = Array.from({ length: 16 }, (_, i) => i / 16);
  const y = x.map(Math.sin);
  const logDensity = (p: tf.Tensor): tf.Tensor => {
    const [alpha, beta, logSigma] = tf.unstack(p);
    const z = tf.div(tf.sub(y, tf.add(alpha, tf.mul(beta, x))), tf.exp(logSigma));
    return tf.sub(tf.mul(tf.sum(tf.square(z)), -0.5), tf.mul(logSigma, x.length));
  };
  const point = [0.1, 0.9, -1];
  const eager = tf.valueAndGrad(logDensity);
  const [ours, theirs] = race(compiled(Float64Array.from(point), logDensity).run, () =>
    tf.tidy(() => void eager(tf.tensor1d(point)).grad.dataSync()),
  );
  console.log(
    `Linear regression, 16 rows: compiled ${micros(ours)}, eager tfjs ${micros(theirs)}, ` +
      `${Math.round(theirs / ours)} times faster`,
  );
}

export function gradientBenchmark(): void {
  tf.enableProdMode();
  logistic(4, unrolled);
  logistic(25, byHand);
  small();
}
