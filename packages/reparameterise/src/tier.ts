// One tier of effects: the graph of their map, and the settings that suit a given place.

import { type Graph, GraphBuilder } from "@carom/autodiff";
import type { Random } from "@carom/core";
import { CurvatureGauge } from "./curvature.ts";
import { expand } from "./expand.ts";
import { OFFSET } from "./form.ts";
import { layOut, type MapLayout } from "./map.ts";
import { ONE } from "./monomials.ts";
import { NormalEquations } from "./normal-equations.ts";
import { findPredictors } from "./predictors.ts";

/** The step of a difference at a point, as a share of a predictor's size. */
const STEP = 1e-5;

/** Its points are followed by the settings of any earlier tiers, and its own settings come after those. */
export class Tier {
  /** The graph's one output is the log density. Undefined if these effects' width does not move. */
  static of(density: Graph, isEffect: Uint8Array): Tier | undefined {
    const builder = new GraphBuilder();
    const logDensity = builder.inline(density)[density.outputs[0]];
    const predictors = findPredictors(builder, logDensity, isEffect);
    const { rows, keys } = expand(builder, isEffect, predictors);
    const equations = new NormalEquations(rows, keys);
    if (!equations.terms.some(({ second, monomial }) => second !== OFFSET && monomial !== ONE))
      return undefined;
    const { inputSize } = density;
    return new Tier(
      layOut(builder, isEffect.length, inputSize, equations.terms, keys.monomials),
      equations,
      new CurvatureGauge(builder, inputSize, logDensity, predictors),
      predictors.list.every(({ isSquared }) => isSquared),
    );
  }

  readonly layout: MapLayout;
  /** Whether the effects are Gaussian, given the rest. */
  readonly isExact: boolean;
  private readonly equations: NormalEquations;
  private readonly gauge: CurvatureGauge;

  private constructor(
    layout: MapLayout,
    equations: NormalEquations,
    gauge: CurvatureGauge,
    isExact: boolean,
  ) {
    this.layout = layout;
    this.equations = equations;
    this.gauge = gauge;
    this.isExact = isExact;
  }

  /** From the slopes and curvatures at one point, as for a step of Newton's method. */
  at(point: Float64Array, random: Random): Float64Array {
    const { values, slopes, curvatures } = this.gauge.read(
      point,
      random,
      (_, value) => STEP * (1 + Math.abs(value)),
    );
    // Far out in a robust likelihood the curvature is negative or 0. These weights still lead uphill.
    const weights = curvatures.map(
      (curvature, i) => Math.abs(curvature) || Math.abs(slopes[i]) / (1 + Math.abs(values[i])),
    );
    return this.settle(point, values, slopes, weights);
  }

  /** From their averages over draws whose mean is `centre`, as in a variational approximation. */
  over(centre: Float64Array, draws: Float64Array[], random: Random): Float64Array {
    const { values } = this.gauge.read(centre, random, () => 0);
    const [slopes, weights] = [0, 1].map(() => new Float64Array(values.length));
    for (const draw of draws) {
      const reading = this.gauge.read(
        draw,
        random,
        (i, value) => Math.abs(value - values[i]) / 2 + STEP * (1 + Math.abs(value)),
      );
      for (let i = 0; i < values.length; i++) {
        slopes[i] += reading.slopes[i] / draws.length;
        weights[i] += (reading.curvatures[i] || 0) / draws.length;
      }
    }
    return this.settle(centre, values, slopes, weights);
  }

  private settle(
    point: Float64Array,
    values: Float64Array,
    slopes: Float64Array,
    weights: Float64Array,
  ): Float64Array {
    const linear = new Float64Array(values.length);
    for (let i = 0; i < values.length; i++) {
      const isSound = Number.isFinite(values[i] + slopes[i] + weights[i]);
      weights[i] = isSound ? Math.max(0, weights[i]) : 0;
      linear[i] = isSound ? slopes[i] + weights[i] * values[i] : 0;
    }
    const { graph, effects, slots } = this.layout;
    const settings = new Float64Array(graph.inputSize - point.length);
    settings.set(Float64Array.from(effects, (i) => point[i]));
    const coefficients = this.equations.coefficients(weights, linear, point);
    for (let t = 0; t < coefficients.length; t++) settings[slots[t]] += coefficients[t];
    return settings;
  }
}
