// A distribution as users see it. Its arguments become tensors only when it is used, so one that is
// made outside a model keeps all 64 bits.

import { type tf, withoutWalls } from "@carom/autodiff/trace";
import { checkKeys, freshSeed, Random, show, wholeNumber } from "@carom/core";
import { noteBroadcast } from "./broadcasts.ts";
import { mayHaveWall } from "./distributions/edges.ts";
import { checkShape, drawAll } from "./draws/drawing.ts";
import { traceWatching } from "./draws/watch.ts";
import type { Law } from "./law.ts";
import { checkOperand, evaluated, NUMBER, type Operand, refuse, toTensor } from "./values.ts";

export interface Distribution {
  /** The normalised log density, or log mass, of each value, broadcast against the arguments. */
  logProb(value: Operand): tf.Tensor;
  /** Random values, flat and row-major. The shape is by default that of the arguments. */
  draw(options?: { shape?: number[]; seed?: number }): Float64Array;
}

/** A continuous distribution of one variable. */
export interface ContinuousDistribution extends Distribution {
  /** log P(X ≤ value) */
  logCdf(value: Operand): tf.Tensor;
  /** log P(X > value) */
  logSurvival(value: Operand): tf.Tensor;
}

const LAW = Symbol.for("carom.law");

export function lawOf(given: Distribution, label: string): Law {
  const makeLaw: (() => Law) | undefined = Object(given)[LAW];
  return (
    makeLaw?.() ??
    refuse(`${label} must be a distribution, such as dist.normal(0, 1), not ${show(given)}.`)
  );
}

/** The law of a parameter's whole prior. */
export function priorLawOf(given: Distribution, label: string): Law {
  const law = lawOf(given, label);
  return law.asPrior?.() ?? law;
}

export function tailsOf(law: Law): NonNullable<Law["tails"]> {
  return (
    law.tails ?? refuse(`${law.name} has no CDF. Only continuous distributions of one variable do.`)
  );
}

export function distribution(make: () => Law): ContinuousDistribution {
  const makeLaw = (): Law => {
    const law = make();
    if (mayHaveWall(law.name)) return law;
    return { ...law, logProb: (x) => withoutWalls(() => law.logProb(x)) };
  };
  const method =
    (evaluate: (law: Law, x: tf.Tensor) => tf.Tensor) =>
    (value: Operand): tf.Tensor =>
      evaluated(() => {
        const law = makeLaw();
        checkOperand(value, `${law.name}: each value`, NUMBER);
        const x = toTensor(value);
        return noteBroadcast(law, x, evaluate(law, x));
      });
  const made: ContinuousDistribution = {
    logProb: method((law, x) => law.logProb(x)),
    logCdf: method((law, x) => tailsOf(law).logCdf(x)),
    logSurvival: method((law, x) => tailsOf(law).logSurvival(x)),
    draw(options = {}) {
      checkKeys(options, ["shape", "seed"], "draw", "invalid-option");
      const random = new Random(wholeNumber(options.seed ?? freshSeed(), "seed", 0), "draw");
      const { result: draw, run } = traceWatching((_, watch) => {
        const law = makeLaw();
        return drawAll(law, checkShape(options.shape ?? law.shape, "draw"), watch);
      });
      run();
      return draw(random);
    },
  };
  return Object.assign(made, { [LAW]: makeLaw });
}
