// Declares a vector parameter whose elements may each have a prior of their own.

import { tf } from "@carom/autodiff/trace";
import { CaromError } from "@carom/core";
import { callOf, dist, joined, type ModelBuilder, type Part } from "@carom/model";
import type { Prior } from "./choose.ts";
import { covers, readPrior } from "./text.ts";

/** Elements that share a key share a part. So do the defaults of one kind, with their arguments as arrays. */
function partsOf(priors: Prior[]): Part[] {
  const kinds = priors.map(
    ({ key, distribution }) => key ?? `default ${distribution.split("(")[0]}`,
  );
  return [...new Set(kinds)].map((kind) => {
    const places = [...kinds.keys()].filter((k) => kinds[k] === kind);
    const { key, distribution } = priors[places[0]];
    if (key) {
      const prior = readPrior(key, distribution);
      const { length } = prior.draw({ seed: 0 });
      if (length === 1 || length === places.length) return { prior, places };
      throw new CaromError(
        "invalid-option",
        `The prior of ${key} has ${length} entries, but it is for ${places.length}.`,
      );
    }
    const calls = places.map((k) => callOf(readPrior(priors[k].label, priors[k].distribution)));
    const args = calls[0]?.args.map((_, j) => calls.map((call) => call?.args[j]));
    const make = Reflect.get(dist, calls[0]?.name as string);
    return { prior: Reflect.apply(make, undefined, args as unknown[]), places };
  });
}

export interface Vector {
  name: string;
  labels: string[];
  priors: Prior[];
  isPositive?: boolean;
  /** The first element's prior is for itself plus the sum of the others with these weights. */
  weights?: number[];
}

export function vectorParam(m: ModelBuilder, vector: Vector): tf.Tensor {
  const { name, priors, isPositive = false, weights } = vector;
  const labels = [vector.labels];
  const lower = isPositive ? 0 : undefined;
  const parts = partsOf(priors);
  if (parts.length === 1 && !weights)
    return m.param(name, { labels, prior: parts[0].prior, lower });
  if (parts.every(({ prior }) => covers(prior, isPositive)))
    return m.param(name, { labels, prior: joined(parts, weights), lower });

  // One parameter can't be bounded in only some of its elements.
  const pieces = parts.map(({ prior, places }, k) =>
    m.param(`${name}_part${k + 1}`, {
      labels: [places.map((i) => vector.labels[i])],
      prior,
      lower,
    }),
  );
  const order = parts.flatMap(({ places }) => places);
  const whole = tf.unsortedSegmentSum(tf.concat(pieces), order, order.length);
  const first = order.map((_, i) => +(i === 0));
  const value = weights ? tf.sub(whole, tf.mul(tf.dot(whole, [0, ...weights]), first)) : whole;
  return m.derive(name, value, { labels });
}
