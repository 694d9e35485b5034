// One sampler on one case, with its step size tuned once and then held still.

import { CaromError, Random, type Sampler, type SamplerOptions, type Target } from "@carom/core";
import { Driver } from "@carom/inference";
import type { Case } from "./cases.ts";

export interface Subject {
  sampler: Sampler;
  options: SamplerOptions;
  seed: number;
}

const TUNING_STRIDES = 200;
/** A stride that takes more evaluations than this, on such easy targets, will never end. */
const MOST_EVALUATIONS = 50_000;

/** Moves a chain for about as long as it takes to cross a round posterior this many times. */
export function stride(driver: Driver, count: number): void {
  const duration = driver.chain.velocity ? 2 * count : Math.ceil(count * driver.stride);
  if (driver.advance(duration, count * MOST_EVALUATIONS)) return;
  throw new CaromError(
    "plugin",
    `It took ${count * MOST_EVALUATIONS} steps or evaluations, and hardly any time passed.`,
  );
}

export class Rig {
  readonly case: Case;
  /** The mean number of evaluations in a stride. */
  readonly effort: number;
  private readonly subject: Subject;
  private readonly knobs: Record<string, number> = {};

  constructor(subject: Subject, tested: Case) {
    this.subject = subject;
    this.case = tested;
    const random = this.stream("tuning");
    const driver = this.start(random, this.draw(random));
    driver.tune(true);
    stride(driver, TUNING_STRIDES);
    this.effort = driver.effort / TUNING_STRIDES;
    this.knobs = driver.knobs;
  }

  stream(name: string): Random {
    return new Random(this.subject.seed, `${this.case.name}/${name}`);
  }

  /** An exact draw from the target. */
  draw(random: Random): Float64Array {
    return this.case.fromNormal(random.fillNormal(new Float64Array(this.case.target.dimension)));
  }

  start(random: Random, position: Float64Array, target: Target = this.case.target): Driver {
    const { sampler, options } = this.subject;
    const driver = new Driver(sampler, { target, position, random, options, bounds: "auto" });
    driver.knobs = this.knobs;
    return driver;
  }

  /** A chain that starts from an exact draw, and depends only on the seed and this name. */
  chain(name: string, target?: Target): Driver {
    const random = this.stream(name);
    return this.start(random, this.draw(random), target);
  }

  /** Where a chain is, mapped so that a draw from the target is standard normal. */
  score({ chain }: Driver, random: Random): Float64Array {
    const logDensity = this.case.target.logDensity(chain.position);
    if (Number.isFinite(logDensity)) return this.case.toNormal(chain.position, random);
    throw new CaromError("plugin", `It moved to where the log density is ${logDensity}.`);
  }
}
