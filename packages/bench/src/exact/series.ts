// Series, maps, loops and ODEs whose answers come from a filter, an eigenbasis or a closed form, in plain JavaScript.

import { Random, spectrum } from "@carom/core";
import type { Case } from "./case.ts";
import { integrate, type Slice } from "./quadrature.ts";

/** The standard deviation of each observation about its latent value. */
const NOISE = 0.5;
const LOG_SCALES = [-8, 2];

/** Of log x, where x is half-normal with scale 1. */
const logHalfNormal = (x: number): number => Math.log(x) - x ** 2 / 2;
const logNormal = (offset: number, variance: number): number =>
  -(offset ** 2 / variance + Math.log(variance)) / 2;

function noisyAr1(length: number, phi: number, shock: number): number[] {
  const random = new Random(1, "series");
  let level = 0;
  return Array.from({ length }, () => {
    level = phi * level + shock * random.normal();
    return level + NOISE * random.normal();
  });
}

/** The Kalman filter, from a first state of this variance. It gives the likelihood, and the last state's moments. */
function filter(
  y: number[],
  phi: number,
  shock: number,
  first: number,
): { logDensity: number; last: [number, number] } {
  let [logDensity, mean, variance] = [0, 0, first];
  for (let t = 0; t < y.length; t++) {
    if (t > 0) [mean, variance] = [phi * mean, phi ** 2 * variance + shock ** 2];
    const total = variance + NOISE ** 2;
    logDensity += logNormal(y[t] - mean, total);
    mean += (variance / total) * (y[t] - mean);
    variance *= NOISE ** 2 / total;
  }
  return { logDensity, last: [mean, variance] };
}

/** A random walk seen through noise. By hand, it has a known scale, and so no effects for a map to find. */
export function walk(length: number, isByHand = false): Case {
  return ({ defineModel, dist, tf }) => {
    const known = 0.01;
    const y = noisyAr1(length, 1, isByHand ? known : 0.2);
    const model = defineModel((m) => {
      const prior = isByHand
        ? undefined
        : dist.randomWalk(m.param("sd", { prior: dist.normal(0, 1), lower: 0 }));
      const x = m.param("x", { shape: [length], prior });
      const steps = tf.sub(tf.slice(x, 1), tf.slice(x, 0, length - 1));
      if (isByHand) m.factor(dist.normal(0, known).logProb(steps));
      m.observe(dist.normal(x, NOISE), y);
    });
    const sliceAt = ([log]: number[]): Slice => {
      const sd = isByHand ? known : Math.exp(log);
      const [forward, backward] = [y, y.toReversed()].map((each) => filter(each, 1, sd, 1e12));
      const ends = { "x[0]": backward.last, [`x[${length - 1}]`]: forward.last };
      return {
        logDensity: forward.logDensity + logHalfNormal(sd),
        moments: isByHand ? ends : { ...ends, sd: [sd, 0] },
      };
    };
    return { source: { model }, exact: integrate(sliceAt, [LOG_SCALES], 40) };
  };
}

function autoregression(isFiltered: boolean): Case {
  return ({ defineModel, dist, scan, tf }) => {
    const y = noisyAr1(300, 0.9, 0.4);
    const model = defineModel((m) => {
      const phi = m.param("phi", { prior: dist.uniform(-1, 1) });
      const sd = m.param("sd", { prior: dist.normal(0, 1), lower: 0 });
      if (!isFiltered) {
        const x = m.param("x", { shape: [y.length], prior: dist.ar1(0, phi, sd) });
        return m.observe(dist.normal(x, NOISE), y);
      }
      const stationary = tf.div(tf.square(sd), tf.sub(1, tf.square(phi)));
      const { forecast, total } = scan(
        ({ mean, variance }, observed) => {
          const total = tf.add(variance, NOISE ** 2);
          const gain = tf.div(variance, total);
          return {
            mean: tf.mul(phi, tf.add(mean, tf.mul(gain, tf.sub(observed, mean)))),
            variance: tf.add(tf.square(sd), tf.mul(tf.square(tf.mul(phi, NOISE)), gain)),
            forecast: mean,
            total,
          };
        },
        { mean: 0, variance: stationary, forecast: 0, total: 0 },
        y,
      );
      m.observe(dist.normal(forecast, tf.sqrt(total)), y);
    });
    const sliceAt = ([turn, log]: number[]): Slice => {
      const [phi, sd] = [Math.tanh(turn), Math.exp(log)];
      const { logDensity } = filter(y, phi, sd, sd ** 2 / (1 - phi ** 2));
      return {
        logDensity: logDensity + Math.log(1 - phi ** 2) + logHalfNormal(sd),
        moments: { phi: [phi, 0], sd: [sd, 0] },
      };
    };
    return { source: { model }, exact: integrate(sliceAt, [[-5, 5], LOG_SCALES], 40) };
  };
}

/** The edges of a square lattice whose nodes count from `first`. */
export function lattice(side: number, first = 0): number[][] {
  return Array.from({ length: side * side }, (_, k) => [
    ...(k % side < side - 1 ? [[first + k, first + k + 1]] : []),
    ...(k + side < side * side ? [[first + k, first + k + side]] : []),
  ]).flat();
}

/** One of a graph Laplacian's eigenvectors, whose eigenvalue is not 0. */
interface Mode {
  value: number;
  at(node: number): number;
}

/** An ICAR on `n` nodes, each seen through noise. Its modes are independent of each other. */
function field(n: number, edges: number[][], modesOf: () => Mode[], shown: number[]): Case {
  return ({ defineModel, dist }) => {
    const y = noisyAr1(n, 0.8, 0.5);
    const model = defineModel((m) => {
      const sd = m.param("sd", { prior: dist.normal(0, 1), lower: 0 });
      const [from, to] = [0, 1].map((end) => edges.map((edge) => edge[end]));
      m.observe(
        dist.normal(m.param("x", { shape: [n], prior: dist.icar(from, to, sd) }), NOISE),
        y,
      );
    });
    const modes = modesOf().map(({ value, at }) => ({
      value,
      loadings: shown.map(at),
      seen: y.reduce((sum, each, i) => sum + each * at(i), 0),
    }));
    const sliceAt = ([log]: number[]): Slice => {
      const sd = Math.exp(log);
      const moments = shown.map((): [number, number] => [0, 0]);
      let logDensity = logHalfNormal(sd);
      for (const { value, loadings, seen } of modes) {
        const total = sd ** 2 / value + NOISE ** 2;
        const kept = 1 - NOISE ** 2 / total;
        logDensity += logNormal(seen, total);
        loadings.forEach((loading, k) => {
          moments[k][0] += loading * kept * seen;
          moments[k][1] += (loading * NOISE) ** 2 * kept;
        });
      }
      const named = shown.map((i, k) => [`x[${i}]`, moments[k]]);
      return { logDensity, moments: { sd: [sd, 0], ...Object.fromEntries(named) } };
    };
    return { source: { model }, exact: integrate(sliceAt, [LOG_SCALES], 40) };
  };
}

/** Two lattices and an island. */
function islands(): Case {
  const [edges, n] = [[...lattice(8), ...lattice(3, 64)], 74];
  const modesOf = (): Mode[] => {
    const precision = new Float64Array(n * n).with(-1, 1);
    for (const [a, b] of edges.flatMap((edge) => [edge, edge.toReversed()])) {
      precision[a * n + a]++;
      precision[a * n + b]--;
    }
    const { values, vectors } = spectrum(precision, n);
    const modes = Array.from(values, (value, k) => ({
      value,
      at: (i: number) => vectors[i * n + k],
    }));
    return modes.filter(({ value }) => value > 1e-9);
  };
  return field(n, edges, modesOf, [0, 27, 68, n - 1]);
}

/** A square lattice's modes are products of cosines. */
export function square(side: number): Case {
  const n = side * side;
  const wave = (k: number, i: number): number =>
    Math.sqrt((k ? 2 : 1) / side) * Math.cos((Math.PI * k * (i + 0.5)) / side);
  const modeOf = (k: number): Mode => {
    const [across, down] = [k % side, Math.floor(k / side)];
    return {
      value: 4 - 2 * Math.cos((Math.PI * across) / side) - 2 * Math.cos((Math.PI * down) / side),
      at: (i) => wave(across, i % side) * wave(down, Math.floor(i / side)),
    };
  };
  const modesOf = (): Mode[] => Array.from({ length: n - 1 }, (_, k) => modeOf(k + 1));
  return field(n, lattice(side), modesOf, [0, (n + side) >> 1]);
}

/** Two states, at 0 and at `level`, that persist with chance `stay`. */
const hiddenMarkov: Case = ({ defineModel, dist, scan, tf }) => {
  const random = new Random(1, "states");
  let state = 0;
  const y = Array.from({ length: 200 }, () => {
    if (random.uniform() > 0.9) state = 1 - state;
    return state + NOISE * random.normal();
  });
  const model = defineModel((m) => {
    const stay = m.param("stay", { prior: dist.uniform(0, 1) });
    const level = m.param("level", { prior: dist.normal(0, 1), lower: 0 });
    const logChances = dist.normal(tf.mul(level, [0, 1]), NOISE).logProb(tf.expandDims(y, 1));
    const { evidence } = scan(
      ({ belief }, chances) => {
        const joint = tf.mul(belief, chances);
        const mixed = tf.add(tf.mul(stay, joint), tf.mul(tf.sub(1, stay), tf.reverse(joint)));
        return { belief: tf.div(mixed, tf.sum(joint)), evidence: tf.sum(joint) };
      },
      { belief: [0.5, 0.5], evidence: 1 },
      tf.exp(logChances),
    );
    m.factor(tf.log(evidence));
  });
  const sliceAt = ([logit, log]: number[]): Slice => {
    const [stay, level] = [1 / (1 + Math.exp(-logit)), Math.exp(log)];
    let [logDensity, high] = [Math.log(stay * (1 - stay)) + logHalfNormal(level), 0.5];
    for (const each of y) {
      const up = high * Math.exp(logNormal(each - level, NOISE ** 2));
      const down = (1 - high) * Math.exp(logNormal(each, NOISE ** 2));
      logDensity += Math.log(up + down);
      high = (stay * up + (1 - stay) * down) / (up + down);
    }
    return { logDensity, moments: { stay: [stay, 0], level: [level, 0] } };
  };
  return { source: { model }, exact: integrate(sliceAt, [[-8, 8], LOG_SCALES], 40) };
};

/** Logistic growth from 1. */
const growth: Case = ({ defineModel, dist, ode, tf }) => {
  const random = new Random(1, "growth");
  const times = Array.from({ length: 15 }, (_, k) => k + 1);
  const size = (rate: number, capacity: number, time: number): number =>
    capacity / (1 + (capacity - 1) * Math.exp(-rate * time));
  const y = times.map((time) => size(0.5, 10, time) + NOISE * random.normal());
  const model = defineModel((m) => {
    const [rate, capacity] = ["rate", "capacity"].map((name) =>
      m.param(name, { prior: dist.logNormal(0, 1) }),
    );
    const path = ode((_, x) => tf.mul(tf.mul(rate, x), tf.sub(1, tf.div(x, capacity))), [1], times);
    m.observe(dist.normal(tf.reshape(path, [-1]), NOISE), y);
  });
  const sliceAt = (logs: number[]): Slice => {
    const [rate, capacity] = logs.map(Math.exp);
    const logDensity = times.reduce(
      (sum, time, k) => sum + logNormal(y[k] - size(rate, capacity, time), NOISE ** 2),
      logNormal(logs[0], 1) + logNormal(logs[1], 1),
    );
    return { logDensity, moments: { rate: [rate, 0], capacity: [capacity, 0] } };
  };
  const box = [-4, 4];
  return { source: { model }, exact: integrate(sliceAt, [box, box], 40) };
};

export const SERIES_CASES: Record<string, Case> = {
  "a random walk of unknown scale": walk(300),
  "a stiff random walk, written with slices": walk(400, true),
  "a latent AR(1)": autoregression(false),
  "that AR(1) through a Kalman filter": autoregression(true),
  "a map in two parts, with an island": islands(),
  "a hidden Markov model": hiddenMarkov,
  "logistic growth as an ODE": growth,
};
