// Distributions over the categories 0, 1, ..., K − 1.

import { knownValues, log1mexp, tf, times, untaped } from "@carom/autodiff/trace";
import { type Distribution, distribution, lawOf } from "../distribution.ts";
import type { Law } from "../law.ts";
import {
  checkOperand,
  choose,
  type Operand,
  POSITIVE,
  PROBABILITY,
  refuse,
  toTensor,
} from "../values.ts";
import { keepingCalls } from "./calls.ts";
import type { LawName } from "./edges.ts";
import { checkCounts, guarded } from "./family.ts";
import { categoryVariate } from "./variates.ts";
import { checkSumsToOne, lastAxis, onSimplex, watchRows } from "./vectors.ts";

interface Categories {
  count: number;
  /** The shape of the arguments, less their axis of categories. */
  shape: number[];
  logProb(x: tf.Tensor): tf.Tensor;
  probabilities(): tf.Tensor;
}

function lawOfCategories(name: LawName, { count, shape, logProb, probabilities }: Categories): Law {
  const category = {
    holds: (k: number) => Number.isInteger(k) && k >= 0 && k < count,
    wording: `a category from 0 to ${count - 1}`,
  };
  return {
    name,
    discrete: true,
    shape,
    valueRank: 0,
    // Other values are refused by `logProb`, whose message says that categories count from 0.
    support: {},
    logProb(x) {
      checkCounts(x, name, category);
      return logProb(x);
    },
    drawer(wanted, watch) {
      const row = watchRows(probabilities(), [...wanted, count], watch);
      return (i, random, out) => {
        out[i] = categoryVariate(random, row(i));
      };
    },
  };
}

/** Along a new last axis: 1 at the category x, and 0 elsewhere. */
function indicator(x: tf.Tensor, count: number): tf.Tensor {
  return tf.cast(tf.equal(tf.expandDims(x, -1), tf.range(0, count)), "float32");
}

export function categorical(p: Operand): Distribution {
  const name = "dist.categorical";
  checkOperand(p, `${name}: p`, PROBABILITY);
  return distribution(() => {
    const chances = toTensor(p);
    const count = lastAxis(chances, `${name}: p`);
    checkSumsToOne(chances, `${name}: p`);
    return lawOfCategories(name, {
      count,
      shape: chances.shape.slice(0, -1),
      logProb: (x) => onSimplex(chances, tf.sum(times(indicator(x, count), tf.log(chances)), -1)),
      probabilities: () => chances,
    });
  });
}

export function categoricalLogit(logits: Operand): Distribution {
  const name = "dist.categoricalLogit";
  checkOperand(logits, `${name}: logits`);
  return distribution(() => {
    const scores = toTensor(logits);
    const count = lastAxis(scores, `${name}: logits`);
    return lawOfCategories(name, {
      count,
      shape: scores.shape.slice(0, -1),
      // The log odds against all other categories keep their digits when the chance is near 1.
      logProb(x) {
        const chosen = indicator(x, count);
        const own = tf.sum(times(chosen, scores), -1);
        if (count === 1) return tf.zerosLike(own);
        const others = choose(() => tf.equal(chosen, 1), -Infinity, scores);
        const top = untaped(() => tf.max(others, -1));
        const logRest = tf.log(tf.sum(tf.exp(tf.sub(others, tf.expandDims(top, -1))), -1));
        return tf.logSigmoid(tf.sub(tf.sub(own, top), logRest));
      },
      probabilities: () => tf.softmax(scores),
    });
  });
}

/** The category is how many of the cutpoints lie below eta plus logistic noise. */
export function orderedLogistic(eta: Operand, cutpoints: Operand): Distribution {
  const name = "dist.orderedLogistic";
  checkOperand(eta, `${name}: eta`);
  checkOperand(cutpoints, `${name}: cutpoints`);
  return distribution(() => {
    const [location, cuts] = [eta, cutpoints].map(toTensor);
    if (cuts.rank !== 1)
      refuse(`${name}: cutpoints must be a vector, not of shape [${cuts.shape}].`);
    const count = cuts.size + 1;
    const floors = tf.concat([tf.tensor1d([-Infinity]), cuts]);
    const ceilings = tf.concat([cuts, tf.tensor1d([Infinity])]);
    const widths = tf.sub(ceilings, floors);
    checkOperand(widths, `${name}: the difference between each cutpoint and the one before`, {
      ...POSITIVE,
      holds: (rise) => rise > 0,
    });
    return lawOfCategories(name, {
      count,
      shape: location.shape,
      // σ(a) − σ(b) = σ(a) σ(−b) (1 − e^(b − a)), in which nothing cancels.
      logProb(x) {
        const at = (table: tf.Tensor): tf.Tensor =>
          tf.reshape(tf.gather(table, tf.cast(tf.reshape(x, [-1]), "int32")), x.shape);
        const above = tf.logSigmoid(tf.sub(location, at(floors)));
        const below = tf.logSigmoid(tf.sub(at(ceilings), location));
        return guarded(tf.add(tf.add(above, below), at(log1mexp(widths))), () =>
          tf.all(tf.greater(widths, 0)),
        );
      },
      probabilities() {
        const column = tf.expandDims(location, -1);
        return tf.sub(tf.sigmoid(tf.sub(column, floors)), tf.sigmoid(tf.sub(column, ceilings)));
      },
    });
  });
}

/** A distribution of categories, with a number of the user's in place of each, such as a rating from 1 to 5. */
function withNumbers(categories: Distribution, numbers: number[]): Distribution {
  return distribution(() => {
    const law = lawOf(categories, "The categories");
    return {
      ...law,
      logProb(x) {
        checkCounts(x, law.name, {
          holds: (value) => numbers.includes(value),
          wording: `one of ${numbers.join(", ")}`,
        });
        const places = Array.from(knownValues(x) ?? [], (value) => numbers.indexOf(value));
        return law.logProb(tf.tensor(places, x.shape));
      },
      drawer(shape, watch) {
        const draw = law.drawer(shape, watch);
        return (i, random, out) => {
          draw(i, random, out);
          out[i] = numbers[out[i]] ?? Number.NaN;
        };
      },
    };
  });
}

export const { renumbered } = keepingCalls({ renumbered: withNumbers });
