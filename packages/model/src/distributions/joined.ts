// One prior for a vector, such as a regression's coefficients, whose elements have priors of their own.

import { tf } from "@carom/autodiff/trace";
import { type Distribution, distribution, priorLawOf } from "../distribution.ts";
import type { Law, Spike } from "../law.ts";
import { mayHaveWall } from "./edges.ts";

export interface Part {
  /** Of one variable. The parameter's own bounds must keep it within its support. */
  prior: Distribution;
  places: number[];
}

function spikesOf(parts: Part[], laws: Law[]): Spike[] {
  const all: Spike[] = [];
  for (const [k, { places }] of parts.entries()) {
    const own = laws[k].spikes?.([places.length]);
    for (const [at, place] of places.entries()) all[place] = own?.[at] ?? "none";
  }
  return all;
}

/**
 * With `weights`, the first element's prior is for that element plus the weighted sum of the others,
 * as an intercept's is for centred predictors. The Jacobian is 1. Such a vector can't have bounds.
 */
export function joined(parts: Part[], weights?: number[]): Distribution {
  return distribution(() => {
    const laws = parts.map(({ prior }) => priorLawOf(prior, "A part's prior"));
    const order = parts.flatMap(({ places }) => places);
    const { length } = order;
    return {
      name: (laws.find(({ name }) => mayHaveWall(name)) ?? laws[0]).name,
      discrete: false,
      shape: [length],
      valueRank: 0,
      support: {},
      ...(laws.some((law) => law.spikes) && { spikes: () => spikesOf(parts, laws) }),
      logProb(x) {
        const first = order.map((_, i) => +(i === 0));
        const own = weights ? tf.add(x, tf.mul(tf.dot(x, [0, ...weights]), first)) : x;
        const terms = parts.map(({ places }, k) => laws[k].logProb(tf.gather(own, places)));
        return tf.unsortedSegmentSum(tf.concat(terms), order, length);
      },
      drawer(_, watch) {
        const draws = parts.map(({ places }, k) => laws[k].drawer([places.length], watch));
        const values = parts.map(({ places }) => new Float64Array(places.length));
        return (i, random, out) => {
          const k = parts.findIndex(({ places }) => places.includes(i));
          const at = parts[k].places.indexOf(i);
          draws[k](at, random, values[k]);
          out[i] = values[k][at];
          if (weights && i > 0) out[0] -= weights[i - 1] * out[i];
        };
      },
    };
  });
}
