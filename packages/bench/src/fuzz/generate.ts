// Small random models, over every supported operation, type and way of broadcasting.

import { tf } from "@carom/autodiff/trace";
import { Random } from "@carom/core";
import { dist, linalg } from "@carom/model";

type Tensor = tf.Tensor;
type Step = (x: Tensor, g: Generator) => Tensor;

const SHAPES = [[], [1], [2], [3], [9], [24], [1, 3], [3, 1], [2, 3], [3, 3], [2, 1, 3], [2, 2, 2]];

class Generator {
  readonly pool: Tensor[] = [];
  private readonly random: Random;

  constructor(seed: number) {
    this.random = new Random(seed, "model");
  }

  below(count: number): number {
    return Math.floor(this.random.uniform() * count);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  flip(): boolean {
    return this.below(2) === 0;
  }

  indices(length: number, limit: number): number[] {
    return Array.from({ length }, () => this.below(limit));
  }

  data(
    shape: number[],
    dtype = this.pick<tf.DataType>(["float32", "float32", "int32", "bool"]),
  ): Tensor {
    const real = (): number =>
      this.below(6) === 0 ? this.pick([0, 1, -1, 2, 0.5]) : this.random.normal();
    const entry = dtype === "float32" ? real : () => this.below(dtype === "bool" ? 2 : 4);
    return tf.tensor(Array.from({ length: tf.util.sizeFromShape(shape) }, entry), shape, dtype);
  }

  /** Data of any type, or an earlier value's elements, in this shape. */
  shaped(shape: number[]): Tensor {
    if (this.below(3) === 0) return this.data(shape);
    const source = tf.reshape(this.pick(this.pool), [-1]);
    const size = tf.util.sizeFromShape(shape);
    return tf.reshape(
      size === source.size ? source : tf.gather(source, this.indices(size, source.size)),
      shape,
    );
  }

  /** The same, in a shape that broadcasts against x. */
  beside({ shape }: Tensor): Tensor {
    const kept = shape.slice(this.below(2) * this.below(shape.length + 1));
    const grown = kept.map((n) => (n === 1 ? this.pick([1, 2]) : this.pick([n, n, 1])));
    return this.shaped(grown);
  }

  axis({ rank }: Tensor): number {
    return this.below(2 * rank) - rank;
  }

  /** Mostly positive, and sometimes not, so that the model has a wall. */
  positive(x: Tensor): Tensor {
    return this.pick([
      tf.exp,
      tf.softplus,
      (t: Tensor) => tf.add(tf.square(t), 0.2),
      (t: Tensor) => tf.add(t, 1.5),
    ])(real(x));
  }

  chance(x: Tensor): Tensor {
    return this.pick([
      tf.sigmoid,
      (t: Tensor) => tf.sub(1, tf.exp(tf.neg(tf.exp(t)))),
      (t: Tensor) => tf.add(tf.div(t, 4), 0.5),
    ])(real(x));
  }
}

const real = (x: Tensor): Tensor => tf.cast(x, "float32");
const truth = (x: Tensor): Tensor => tf.greater(x, 0.1);
const numeric = (x: Tensor): Tensor => (x.dtype === "bool" ? tf.cast(x, "int32") : x);
const vector = (x: Tensor): Tensor => tf.reshape(x, [-1]);
const ranked = (x: Tensor): Tensor => (x.rank === 0 ? vector(x) : x);
const called = (name: string, ...args: unknown[]): Tensor => Reflect.get(tf, name)(...args);

function each(names: string, make: (name: string) => Step): Record<string, Step> {
  return Object.fromEntries(names.split(" ").map((name) => [name, make(name)]));
}

function definite(x: Tensor, g: Generator): Tensor {
  const root = real(g.shaped([3, 2]));
  return tf.add(
    tf.matMul(root, root, false, true),
    tf.mul(tf.eye(3), tf.add(tf.mean(tf.square(real(x))), 0.3)),
  );
}

const OPERATIONS: Record<string, Step> = {
  ...each(
    "abs neg sign square exp expm1 sigmoid logSigmoid softplus erf sin cos tan atan sinh cosh tanh asinh floor ceil round step relu relu6 leakyRelu elu reciprocal",
    (name) => (x) => called(name, real(x)),
  ),
  ...each(
    "sqrt rsqrt log log1p",
    (name) => (x, g) => called(name, g.flip() ? g.positive(x) : g.chance(x)),
  ),
  ...each("asin acos", (name) => (x, g) => called(name, g.chance(x))),
  // Within 1e-10 of 1, a chance's rounding makes atanh a staircase, whose differences say nothing of its slope.
  atanh: (x, g) => tf.atanh(tf.mul(g.chance(x), 0.999)),
  acosh: (x, g) => tf.acosh(tf.add(g.positive(x), 1)),
  logOfProduct: (x, g) => tf.log(g.pick([tf.mul, tf.div])(g.positive(x), g.chance(g.beside(x)))),
  logOfRest: (x, g) => tf.log(tf.sub(1, tf.concat([vector(g.chance(x)), g.chance(g.shaped([2]))]))),
  clipByValue: (x) => tf.clipByValue(real(x), -0.5, 0.8),
  cast: (x, g) => tf.cast(x, g.pick(["int32", "bool", "float32"])),
  variable: (x) => tf.variable(x),
  grad: (x, g) =>
    tf.grad((u) => g.pick([tf.exp, tf.tanh, tf.square, tf.sigmoid])(u).sum())(real(x)),
  ...each(
    "add sub mul maximum minimum squaredDifference less lessEqual greater greaterEqual equal notEqual",
    (name) => (x, g) =>
      called(name, ...[numeric(x), numeric(g.beside(x))].sort(() => g.below(2) - 0.5)),
  ),
  ...each(
    "div floorDiv mod atan2",
    (name) => (x, g) => called(name, real(x), tf.add(g.beside(x), 0.25)),
  ),
  pow: (x, g) =>
    g.flip() ? tf.pow(g.positive(x), g.beside(x)) : tf.pow(real(x), g.pick([2, 3, -1])),
  addN: (x, g) => tf.addN([real(x), real(g.shaped(x.shape)), real(x)]),
  ...each(
    "logicalAnd logicalOr logicalXor",
    (name) => (x, g) => called(name, truth(x), truth(g.beside(x))),
  ),
  logicalNot: (x) => tf.logicalNot(truth(x)),
  ...each("isNaN isInf isFinite", (name) => (x) => called(name, tf.sqrt(real(x)))),
  where: (x, g) =>
    tf.where(
      truth(g.shaped(x.shape)),
      ...([x, g.beside(x)].sort(() => g.below(2) - 0.5) as [Tensor, Tensor]),
    ),
  ...each("sum mean prod max min logSumExp", (name) => (x, g) => {
    const given = /sum|max|min/.test(name) ? numeric(ranked(x)) : real(ranked(x));
    return called(name, given, g.flip() ? g.axis(given) : undefined, g.flip());
  }),
  ...each("any all", (name) => (x, g) => called(name, truth(ranked(x)), g.axis(ranked(x)))),
  ...each("softmax logSoftmax", (name) => (x) => called(name, real(ranked(x)))),
  norm: (x, g) => tf.norm(tf.add(vector(x), 0.01), g.pick([1, 2, Infinity])),
  moments: (x, g) => tf.moments(real(ranked(x)), g.below(ranked(x).rank)).variance,
  cumsum: (x, g) => tf.cumsum(real(ranked(x)), g.axis(ranked(x)), g.flip(), g.flip()),
  unsortedSegmentSum: (x, g) =>
    tf.unsortedSegmentSum(real(ranked(x)), g.indices(ranked(x).shape[0], 3), 3),
  dot: (x, g) => tf.dot(numeric(g.shaped([g.pick([2, 14]), x.size])), real(vector(x))),
  matMul: (x, g) => {
    const [flipA, flipB] = [g.flip(), g.flip()];
    const a = real(tf.reshape(x, flipA ? [-1, x.shape.at(-1) ?? 1] : [x.shape.at(-1) ?? 1, -1]));
    const depth = a.shape[flipA ? 0 : 1] as number;
    const batch = g.pick([[], [], [2]]);
    return tf.matMul(a, g.shaped([...batch, ...(flipB ? [2, depth] : [depth, 2])]), flipA, flipB);
  },
  outerProduct: (x, g) =>
    tf.outerProduct(real(vector(x)) as tf.Tensor1D, numeric(g.shaped([2])) as tf.Tensor1D),
  gather: (x, g) => {
    const axis = g.below(ranked(x).rank);
    return tf.gather(ranked(x), g.indices(g.pick([1, 3, 24]), ranked(x).shape[axis]), axis);
  },
  gatherND: (x, g) =>
    tf.gatherND(
      ranked(x),
      [0, 1].map(() => ranked(x).shape.map((n) => g.below(n))),
    ),
  slice: (x, g) =>
    tf.slice(
      ranked(x),
      ranked(x).shape.map((n) => g.below(n)),
      -1,
    ),
  stridedSlice: (x) => tf.stridedSlice(vector(x), [0], [x.size], [2]),
  concat: (x, g) => tf.concat([g.shaped(ranked(x).shape), ranked(x)], g.axis(ranked(x))),
  stack: (x, g) => tf.stack([g.shaped(x.shape), x], g.below(x.rank + 1)),
  oneHot: (x, g) => tf.concat([tf.oneHot(g.indices(x.size, 2), 2), tf.reshape(x, [-1, 1])], 1),
  unstack: (x, g) => g.pick(tf.unstack(ranked(x), g.below(ranked(x).rank))),
  split: (x, g) => g.pick(tf.split(tf.tile(vector(x), [2]), 2)),
  squeeze: (x, g) => tf.squeeze(tf.expandDims(x, g.below(x.rank + 1))),
  transpose: (x) => tf.transpose(x),
  reverse: (x, g) => tf.reverse(ranked(x), g.axis(ranked(x))),
  broadcastTo: (x) => tf.broadcastTo(x, [2, ...x.shape]),
  pad: (x, g) => tf.pad(vector(x), [[1, 2]], g.pick([0, 1, 0.5])),
  mirrorPad: (x) => tf.mirrorPad(vector(x), [[1, 1]], "symmetric"),
  diag: (x) => tf.diag(tf.slice(vector(x), 0, Math.min(3, x.size))),
  cholesky: (x, g) => linalg.cholesky(definite(x, g)),
  logDet: (x, g) => linalg.logDet(definite(x, g)),
  solveTriangular: (x, g) =>
    linalg.solveTriangular(linalg.cholesky(definite(x, g)), real(g.shaped([3]))),
};

const counts = (x: Tensor, g: Generator, limit: number): Tensor =>
  tf.tensor(g.indices(x.size, limit), x.shape);
const anyMethod = (law: ReturnType<typeof dist.normal>, value: Tensor, g: Generator): Tensor =>
  law[g.pick(["logProb", "logProb", "logCdf", "logSurvival"] as const)](value);
const scale = (x: Tensor, g: Generator): Tensor =>
  tf.exp(tf.tanh(real(g.shaped(g.pick([[], x.shape])))));

const DISTRIBUTIONS: Record<keyof typeof dist, Step> = {
  ...(each(
    "normal cauchy laplace logistic",
    (name) => (x, g) =>
      anyMethod(dist[name as "normal"](real(x), scale(x, g)), g.shaped(x.shape), g),
  ) as Record<"normal" | "cauchy" | "laplace" | "logistic", Step>),
  ...(each(
    "logNormal gamma inverseGamma weibull",
    (name) => (x, g) =>
      anyMethod(dist[name as "gamma"](scale(x, g), scale(x, g)), g.positive(x), g),
  ) as Record<"logNormal" | "gamma" | "inverseGamma" | "weibull", Step>),
  studentT: (x, g) => anyMethod(dist.studentT(scale(x, g), 0, scale(x, g)), x, g),
  exponential: (x, g) => anyMethod(dist.exponential(scale(x, g)), g.positive(x), g),
  beta: (x, g) => anyMethod(dist.beta(scale(x, g), scale(x, g)), g.chance(x), g),
  uniform: (x, g) => anyMethod(dist.uniform(-2, tf.add(scale(x, g), 1)), x, g),
  dirichlet: (x, g) =>
    dist.dirichlet(scale(vector(x), g).broadcastTo([x.size])).logProb(tf.softmax(real(vector(x)))),
  multivariateNormal: (x, g) =>
    dist.multivariateNormal(0, definite(x, g)).logProb(g.shaped([2, 3])),
  multivariateNormalCholesky: (x, g) =>
    dist.multivariateNormalCholesky(0, linalg.cholesky(definite(x, g))).logProb(g.shaped([3])),
  multivariateStudentT: (x, g) =>
    dist.multivariateStudentT(4, 0, definite(x, g)).logProb(g.shaped([3])),
  ar1: (x, g) =>
    dist
      .ar1(g.shaped([]), tf.tanh(real(g.shaped([]))).mul(0.9), scale(g.shaped([]), g))
      .logProb(vector(x)),
  randomWalk: (x, g) =>
    dist
      .randomWalk(scale(g.shaped([]), g), { order: g.pick([1, 2] as const) })
      .logProb(tf.concat([vector(x), real(g.shaped([2]))])),
  icar: (x, g) =>
    dist
      .icar([0, 1, 0], [1, 2, 2], scale(g.shaped([]), g))
      .logProb(tf.concat([real(g.shaped([3])), vector(x)])),
  lkjCholesky: (x) => {
    const angle = tf.atan(tf.mean(x));
    return dist
      .lkjCholesky(2)
      .logProb(tf.stack([1, 0, tf.sin(angle), tf.cos(angle)]).reshape([2, 2]));
  },
  bernoulli: (x, g) => dist.bernoulli(g.chance(x)).logProb(counts(x, g, 2)),
  bernoulliLogit: (x, g) => dist.bernoulliLogit(x).logProb(counts(x, g, 2)),
  binomial: (x, g) => dist.binomial(g.pick([3, 2e4]), g.chance(x)).logProb(counts(x, g, 4)),
  binomialLogit: (x, g) => dist.binomialLogit(g.pick([3, 2e4]), x).logProb(counts(x, g, 4)),
  betaBinomial: (x, g) =>
    dist.betaBinomial(g.pick([3, 2e4]), g.positive(x), scale(x, g)).logProb(counts(x, g, 4)),
  multinomial(x, g) {
    const tally = g.indices(x.size, g.pick([3, 5e4]));
    const n = tally.reduce((a, b) => a + b);
    return dist.multinomial(n, tf.softmax(real(vector(x)))).logProb(tally);
  },
  zeroInflated: (x, g) =>
    dist.zeroInflated(g.chance(x), dist.poisson(scale(x, g))).logProb(counts(x, g, 3)),
  hurdle: (x, g) =>
    dist
      .hurdle(g.chance(x), g.pick([dist.negativeBinomial, dist.gamma])(scale(x, g), scale(x, g)))
      .logProb(counts(x, g, 3)),
  poisson: (x, g) => dist.poisson(g.positive(x)).logProb(counts(x, g, g.pick([1, 3, 5e4]))),
  poissonLog: (x, g) => dist.poissonLog(x).logProb(counts(x, g, g.pick([3, 5e4]))),
  negativeBinomial: (x, g) =>
    dist.negativeBinomial(g.positive(x), scale(x, g)).logProb(counts(x, g, g.pick([3, 5e4]))),
  categorical: (x, g) =>
    dist.categorical(tf.softmax(real(vector(x)))).logProb(g.indices(2, x.size)),
  categoricalLogit: (x, g) => dist.categoricalLogit(vector(x)).logProb(g.indices(2, x.size)),
  orderedLogistic: (x, g) =>
    dist.orderedLogistic(x, tf.cumsum(g.positive(g.shaped([2])))).logProb(counts(x, g, 3)),
  mixture: (x, g) => {
    const weight = g.chance(g.shaped([]));
    const parts = [dist.normal(0, scale(x, g)), g.pick([dist.exponential(1), dist.laplace(1, 2)])];
    return anyMethod(dist.mixture(tf.stack([weight, tf.sub(1, weight)]), parts), x, g);
  },
  truncated: (x, g) =>
    anyMethod(dist.truncated(dist.normal(0, scale(x, g)), { lower: -2, upper: 3 }), x, g),
  spikeAndSlab: (x, g) =>
    dist.spikeAndSlab(g.chance(x), dist.normal(0, scale(x, g))).logProb(counts(x, g, 3)),
  censored: (x, g) => dist.censored(dist.logistic(x, 1), { upper: 1 }).logProb(counts(x, g, 2)),
};

export const STEPS = { ...OPERATIONS, ...DISTRIBUTIONS };

/** The same seed gives the same model, whether `input` makes parameters or numbers. */
export function randomModel(
  seed: number,
  input: (shape: number[]) => Tensor,
): { value: Tensor; steps: string[] } {
  const g = new Generator(seed);
  const { pool } = g;
  pool.push(input(g.pick(SHAPES)), input(g.pick(SHAPES.slice(0, 4))));
  const steps = Array.from({ length: 1 + g.below(5) }, () => g.pick(Object.keys(STEPS)));
  for (const name of steps) {
    const x = g.below(4) === 0 ? g.pick(pool) : pool[pool.length - 1];
    const small = x.size > 60 || x.rank > 3 ? tf.slice(vector(x), 0, Math.min(x.size, 24)) : x;
    pool.push(STEPS[name as keyof typeof STEPS](small, g));
  }
  // Each element has its own weight, so that one in the wrong place changes the total.
  const terms = [pool[pool.length - 1], g.pick(pool)].map((x) =>
    tf.sum(
      g.below(4) === 0
        ? tf.square(tf.sub(x, g.data(x.shape, "float32")))
        : tf.mul(x, g.data(x.shape, "float32")),
    ),
  );
  return { value: tf.add(terms[0], terms[1]), steps };
}
