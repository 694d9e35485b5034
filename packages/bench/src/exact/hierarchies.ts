// Normal hierarchies, whose effects integrate out in closed form.

import { Random } from "@carom/core";
import type { tf } from "carom";
import type { Case } from "./case.ts";
import { integrate, type Slice } from "./quadrature.ts";

interface OneWay {
  /** The rows in each group. */
  sizes: number[];
  /** The groups' true spread. The noise is 1, and both are in this unit. */
  spread: number;
  unit?: number;
  isCentred?: boolean;
}

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
const groupsOf = (count: number, size: (k: number) => number): number[] =>
  Array.from({ length: count }, (_, k) => size(k));
/** Of log x, where x is half-normal with this scale. */
const logHalfNormal = (x: number, scale: number): number => Math.log(x) - (x / scale) ** 2 / 2;

/** Independent N(mu, variances) means, with mu ~ N(0, scale²) integrated out. */
function pooled(
  means: number[],
  variances: number[],
  scale: number,
): { logDensity: number; mu: [number, number] } {
  let [precision, pull, rest] = [scale ** -2, 0, 0];
  for (let j = 0; j < means.length; j++) {
    precision += 1 / variances[j];
    pull += means[j] / variances[j];
    rest += means[j] ** 2 / variances[j] + Math.log(variances[j]);
  }
  return {
    logDensity: (pull ** 2 / precision - Math.log(precision) - rest) / 2,
    mu: [pull / precision, 1 / precision],
  };
}

function oneWay({ sizes, spread, unit = 1, isCentred = true }: OneWay): Case {
  return ({ defineModel, dist, tf }) => {
    const random = new Random(1, "one-way");
    const rows = sizes.map((size) => {
      const effect = 3 + spread * random.normal();
      return groupsOf(size, () => unit * (effect + random.normal()));
    });
    const model = defineModel((m) => {
      const mu = m.param("mu", { prior: dist.normal(0, 10 * unit) });
      const [tau, sigma] = ["tau", "sigma"].map((name) =>
        m.param(name, { prior: dist.normal(0, 2 * unit), lower: 0 }),
      );
      const shape = [sizes.length];
      const theta = isCentred
        ? m.param("theta", { shape, prior: dist.normal(mu, tau) })
        : m.derive(
            "theta",
            m
              .param("z", { shape, prior: dist.normal(0, 1) })
              .mul(tau)
              .add(mu),
          );
      const index = rows.flatMap((group, j) => group.map(() => j));
      m.observe(dist.normal(tf.gather(theta, index), sigma), rows.flat());
    });

    const means = rows.map((group) => sum(group) / group.length);
    const within = sum(rows.map((group, j) => sum(group.map((y) => (y - means[j]) ** 2))));
    const spare = sum(sizes) - sizes.length;
    const sliceAt = (logs: number[]): Slice => {
      const [tau, sigma] = logs.map((each) => unit * Math.exp(each));
      const variances = sizes.map((size) => tau ** 2 + sigma ** 2 / size);
      const { logDensity, mu } = pooled(means, variances, 10 * unit);
      const own = tau ** 2 / variances[0];
      const priors = logHalfNormal(tau, 2 * unit) + logHalfNormal(sigma, 2 * unit);
      return {
        logDensity: logDensity + priors - spare * Math.log(sigma) - within / sigma ** 2 / 2,
        moments: {
          mu,
          tau: [tau, 0],
          sigma: [sigma, 0],
          "theta[0]": [
            own * means[0] + (1 - own) * mu[0],
            (1 - own) * tau ** 2 + (1 - own) ** 2 * mu[1],
          ],
        },
      };
    };
    const box = [-12, 3];
    return { source: { model }, exact: integrate(sliceAt, [box, box], 60) };
  };
}

/** Regions, schools in each, classes in each, and one measurement of each class with a known error. */
const nested: Case = ({ defineModel, dist, tf }) => {
  const [branches, spreads, error] = [[6, 4, 3], [1, 0.2, 0.5], 0.5];
  const random = new Random(1, "nested");
  const y = branches
    .reduce(
      (above, count, k) =>
        above.flatMap((mean) => groupsOf(count, () => mean + spreads[k] * random.normal())),
      [3],
    )
    .map((mean) => mean + error * random.normal());
  const model = defineModel((m) => {
    const tau = tf.unstack(m.param("tau", { shape: [3], prior: dist.normal(0, 2), lower: 0 }));
    let above: tf.Tensor = tf.reshape(m.param("mu", { prior: dist.normal(0, 10) }), [1]);
    for (const [k, count] of branches.entries()) {
      const parents = groupsOf(above.size * count, (i) => Math.floor(i / count));
      const prior = dist.normal(tf.gather(above, parents), tau[k]);
      above = m.param(`level${k}`, { shape: [parents.length], prior });
    }
    m.observe(dist.normal(above, error), y);
  });

  // The design is balanced, and so the sums of squares within each level are independent.
  let means = y;
  const strata = [2, 1].map((k) => {
    const [below, count] = [means, branches[k]];
    means = groupsOf(
      below.length / count,
      (j) => sum(below.slice(j * count, (j + 1) * count)) / count,
    );
    const squares = sum(below.map((each, i) => (each - means[Math.floor(i / count)]) ** 2));
    return { k, squares, spare: below.length - means.length };
  });
  const sliceAt = (logs: number[]): Slice => {
    const tau = logs.map(Math.exp);
    let [variance, level] = [error ** 2, sum(tau.map((each) => logHalfNormal(each, 2)))];
    for (const { k, squares, spare } of strata) {
      variance += tau[k] ** 2;
      level -= (spare * Math.log(variance) + squares / variance) / 2;
      variance /= branches[k];
    }
    const { logDensity, mu } = pooled(
      means,
      means.map(() => variance + tau[0] ** 2),
      10,
    );
    const taus = tau.map((each, k) => [`tau[${k}]`, [each, 0]]);
    return { logDensity: level + logDensity, moments: { mu, ...Object.fromEntries(taus) } };
  };
  const box = [-8, 2.5];
  return { source: { model }, exact: integrate(sliceAt, [box, box, box], 48, 1) };
};

const funnel: Case = ({ defineModel, dist, tf }) => ({
  source: {
    model: defineModel((m) => {
      const width = tf.exp(m.param("v", { prior: dist.normal(0, 3) }).div(2));
      m.derive("z", m.param("x", { shape: [9], prior: dist.normal(0, width) }).div(width));
    }),
  },
  exact: [
    { name: "v", mean: 0, sd: 3 },
    { name: "z[8]", mean: 0, sd: 1 },
  ],
});

const funnelTarget: Case = ({ defineTarget, tf }) => ({
  source: {
    target: defineTarget({
      dimension: 10,
      logDensity(point) {
        const [v, x] = tf.split(point, [1, 9]);
        const terms = [v.square().div(9), v.mul(9), x.square().sum().mul(v.neg().exp())];
        return tf.addN(terms).sum().div(-2);
      },
    }),
  },
  exact: [{ name: "x[0]", mean: 0, sd: 3 }],
});

const unequal = (count: number): number[] =>
  groupsOf(count, (k) => Math.ceil(300 ** (((k * 0.618) % 1) ** 3)));

export const HIERARCHIES: Record<string, Case> = {
  "Neal's funnel": funnel,
  "Neal's funnel, as a bare density": funnelTarget,
  "three nested levels": nested,
  "300 groups of 1 to 300 rows": oneWay({ sizes: unequal(300), spread: 0.3 }),
  "3,000 groups": oneWay({ sizes: unequal(3000), spread: 0.3 }),
  "a true spread of zero": oneWay({ sizes: groupsOf(40, () => 5), spread: 0 }),
  "data in millions": oneWay({ sizes: groupsOf(12, (k) => 2 + k), spread: 0.5, unit: 1e6 }),
  "non-centred, with strong data": oneWay({
    sizes: groupsOf(20, () => 200),
    spread: 3,
    isCentred: false,
  }),
  "non-centred, with weak data": oneWay({
    sizes: groupsOf(20, () => 2),
    spread: 0.1,
    isCentred: false,
  }),
};
