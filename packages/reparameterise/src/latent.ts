// A density's latent Gaussian effects, and the settings of their map that suit a given place.

import { type Graph, GraphBuilder, prune } from "@carom/autodiff";
import type { Random } from "@carom/core";
import type { Reparameterisation } from "@carom/targets";
import { CurvatureGauge } from "./curvature.ts";
import { findEffects } from "./effects.ts";
import { expand } from "./expand.ts";
import { OFFSET } from "./form.ts";
import { TooLarge } from "./limits.ts";
import { layOut, type MapLayout } from "./map.ts";
import { ONE } from "./monomials.ts";
import { NormalEquations } from "./normal-equations.ts";
import { findPredictors } from "./predictors.ts";

/** The step of a difference at a point, as a share of a predictor's size. */
const STEP = 1e-5;

export class LatentGaussian {
  /** Undefined if the graph's first output has no effects whose width moves, or if their map would be too large. */
  static find(graph: Graph): LatentGaussian | undefined {
    const d = graph.inputSize;
    const builder = new GraphBuilder();
    const logDensity = builder.inline(prune(graph, [graph.outputs[0]])).at(-1) as number;
    try {
      const isEffect = findEffects(builder, d);
      if (!isEffect.includes(1)) return undefined;
      const predictors = findPredictors(builder, logDensity, isEffect);
      const { rows, keys } = expand(builder, isEffect, predictors);
      const equations = new NormalEquations(rows, keys);
      if (!equations.terms.some(({ second, monomial }) => second !== OFFSET && monomial !== ONE))
        return undefined;
      const layout = layOut(builder, d, equations.terms, keys.monomials);
      const isExact = predictors.list.every(({ isSquared }) => isSquared);
      return new LatentGaussian(
        d,
        layout,
        equations,
        new CurvatureGauge(builder, d, logDensity, predictors),
        isExact,
      );
    } catch (thrown) {
      if (thrown instanceof TooLarge) return undefined;
      throw thrown;
    }
  }

  /** The map with no settings yet, from which its code can be compiled. */
  readonly blank: Reparameterisation;
  private readonly slots: Int32Array;
  private readonly equations: NormalEquations;
  private readonly gauge: CurvatureGauge;

  private constructor(
    d: number,
    { graph, effects, slots }: MapLayout,
    equations: NormalEquations,
    gauge: CurvatureGauge,
    isExact: boolean,
  ) {
    const settings = new Float64Array(graph.inputSize - d);
    this.blank = { graph, settings, effects, isExact, warped: new Int32Array(0) };
    this.slots = slots;
    this.equations = equations;
    this.gauge = gauge;
  }

  /** From the slopes and curvatures at one point, as for a step of Newton's method. */
  at(point: Float64Array, random: Random): Reparameterisation {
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
  over(centre: Float64Array, draws: Float64Array[], random: Random): Reparameterisation {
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
  ): Reparameterisation {
    const linear = new Float64Array(values.length);
    for (let i = 0; i < values.length; i++) {
      const isSound = Number.isFinite(values[i] + slopes[i] + weights[i]);
      weights[i] = isSound ? Math.max(0, weights[i]) : 0;
      linear[i] = isSound ? slopes[i] + weights[i] * values[i] : 0;
    }
    const settings = this.blank.settings.slice();
    settings.set(Float64Array.from(this.blank.effects, (i) => point[i]));
    const coefficients = this.equations.coefficients(weights, linear, point);
    for (let t = 0; t < coefficients.length; t++) settings[this.slots[t]] += coefficients[t];
    return { ...this.blank, settings };
  }
}
