// The target that a subsampled chain is given. Its density and gradient are still the whole model's, for
// any sampler that asks; the engine never does, and so the whole model need never be compiled.

import type { Tabulator } from "@carom/autodiff";
import { row, type Subsampling } from "@carom/core";
import { Expansion, Rest, Terms } from "@carom/subsample";
import { type CompiledTarget, Preconditioned, type Regression, Scale } from "@carom/targets";
import type { Job } from "../executor.ts";
import type { Coordinates } from "../warmup/plan.ts";

/** Whether a subsampled job's draws must have their true log density. A stored run promises it, unless the user insisted on subsampling. */
export function needsLogDensity({ saves, settings }: Job): boolean {
  return saves && settings.subsample !== true;
}

export class SubsampledFrame extends Preconditioned {
  /** The density without what the control variate leaves out of the sampled rows, in the same coordinates. */
  readonly approximation: Preconditioned;
  private readonly terms: Terms;
  private readonly rest: Preconditioned;
  private readonly isExact: boolean;

  /** `isExact` says whether draws are reported with their true log density, which reads every row. */
  constructor(whole: CompiledTarget, terms: Terms, isExact: boolean) {
    const { centre, scale, dimension, rest } = terms.expansion;
    super(whole, centre, scale);
    this.terms = terms;
    this.isExact = isExact;
    this.rest = new Preconditioned(rest.target, centre, scale);
    const spare = new Float64Array(dimension);
    const approximate = {
      dimension,
      gradient: terms.approximate.bind(terms),
      logDensity: (z: Float64Array) => terms.approximate(z, spare),
    };
    this.approximation = new Preconditioned(approximate, new Float64Array(dimension));
  }

  subsampling(): Subsampling {
    return this.terms;
  }

  override locate(z: Float64Array): Float64Array {
    return this.rest.locate(z);
  }

  override report(isGiven: boolean, ...table: Parameters<Tabulator>): void {
    if (this.isExact) {
      super.report(isGiven, ...table);
      return;
    }
    const [positions, logDensities] = table;
    for (let n = 0; n < logDensities.length; n++)
      logDensities[n] = this.approximation.logDensity(row(positions, n, this.dimension));
    this.rest.report(true, ...table);
  }
}

/** One job's split of the gradient. It follows from the coordinates, so any thread can make it again in two passes. */
export class Splits {
  private readonly whole: CompiledTarget;
  private compiled?: Rest;
  private terms?: Terms;

  constructor(whole: CompiledTarget) {
    this.whole = whole;
  }

  get rest(): Rest {
    const { spec } = this.whole;
    this.compiled ??= new Rest(spec, spec.regression as Regression);
    return this.compiled;
  }

  /** Saves making an expansion again. */
  hold(expansion: Expansion): void {
    this.terms = new Terms(expansion);
  }

  release(): void {
    this.terms = undefined;
  }

  frameAt({ centre, factors }: Coordinates, isExact: boolean): SubsampledFrame {
    if (
      this.terms?.expansion.centre.some((entry, i) => entry !== centre[i]) ||
      !this.isAlike(factors)
    )
      this.release();
    this.terms ??= new Terms(new Expansion(this.rest, centre, new Scale(centre.length, factors)));
    return new SubsampledFrame(this.whole, this.terms, isExact);
  }

  /** Whitening leaves one dense factor. */
  private isAlike([factor]: Coordinates["factors"]): boolean {
    const [held] = this.terms?.expansion.scale.factors ?? [];
    return held === factor || !!held?.entries.every((entry, i) => entry === factor?.entries[i]);
  }
}
