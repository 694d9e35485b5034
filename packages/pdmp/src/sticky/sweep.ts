// Reversible jumps between models (Green, 1995), which add a coordinate, drop one, or swap two.
//
// Sticking alone is exact, but a coordinate leaves 0 at a rate that knows nothing of the data, and must then
// wander back. So among many predictors one with some support changes sides once in thousands of crossings.

import { BESIDE_ZERO, type ModelMoves, type RandomStream } from "@carom/core";
import { Lottery } from "./lottery.ts";
import type { CurrentModel } from "./model.ts";

const LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;
/** A smaller second difference of the log density may be only rounding error. */
const LEAST_BEND = 1e-9;

/** A Gaussian that stands in for one coordinate's conditional slab. It depends only on the other coordinates. */
export class Conditional {
  mean = 0;
  sd = 1;
  /** The log of the slab's mass, if it were this Gaussian. */
  logMass = 0;
  /** The log density just to one side of 0. */
  beside = 0;

  /** Through the log density at 0, 1 and 2 on one side. It leaves the coordinate at 2. */
  fit(model: CurrentModel, i: number, side: number): void {
    const beside = model.logDensityWith(i, side * BESIDE_ZERO);
    const near = model.logDensityWith(i, side);
    const far = model.logDensityWith(i, 2 * side);
    const precision = 2 * near - beside - far;
    const isBowl = precision > LEAST_BEND && precision < Infinity;
    const slope = isBowl ? near - beside + precision / 2 : 0;
    this.beside = beside;
    this.mean = isBowl ? (side * slope) / precision : 0;
    this.sd = isBowl ? 1 / Math.sqrt(precision) : 1;
    this.logMass = beside + (slope * this.sd) ** 2 / 2 + Math.log(this.sd) + LOG_ROOT_TWO_PI;
  }

  logDensity(value: number): number {
    return -(((value - this.mean) / this.sd) ** 2) / 2 - Math.log(this.sd) - LOG_ROOT_TWO_PI;
  }
}

export class Sweeper {
  private readonly model: CurrentModel;
  private readonly moves: ModelMoves;
  private readonly position: Float64Array;
  private readonly random: RandomStream;
  private readonly onBirth: (i: number) => void;
  private readonly births: Lottery;
  /** By coordinate. */
  private readonly logBirths: Float64Array;
  private readonly conditional = new Conditional();
  private level = 0;

  constructor(
    model: CurrentModel,
    moves: ModelMoves,
    position: Float64Array,
    random: RandomStream,
    onBirth: (i: number) => void,
  ) {
    this.model = model;
    this.moves = moves;
    this.position = position;
    this.random = random;
    this.onBirth = onBirth;
    this.births = new Lottery(moves.births);
    this.logBirths = new Float64Array(position.length);
    for (const [k, i] of moves.coordinates.entries()) this.logBirths[i] = Math.log(moves.births[k]);
  }

  /** Runs a reversible process of jumps for one unit of its own time, and says how many it made. */
  sweep(): number {
    const { model, moves, births, random } = this;
    const pairs = moves.signs.length;
    let made = 0;
    this.level = model.logDensity();
    for (let left = 1; ; ) {
      const total = pairs + (model.count - model.free) + births.total;
      left -= random.exponential() / total;
      if (left <= 0) return made;
      const ticket = random.uniform() * total;
      const place = model.free + Math.floor(ticket) - pairs;
      if (ticket < pairs) made += +this.swap(Math.floor(ticket));
      else if (place < model.count) made += +this.drop(model.order[place]);
      else made += +this.add(moves.coordinates[births.winner(total - ticket)]);
    }
  }

  private accepts(logRatio: number): boolean {
    return logRatio >= 0 || -this.random.exponential() < logRatio;
  }

  /**
   * Fits the conditional, and guesses at the log acceptance ratio of an addition. The guess and the rest of the ratio
   * are tested in turn (Christen and Fox, 2005), so that most refusals need no further evaluation.
   */
  private guess(i: number, without: number): number {
    const { conditional } = this;
    conditional.fit(this.model, i, this.random.uniform() < 0.5 ? -1 : 1);
    return Math.min(0, conditional.logMass - without - this.logBirths[i]);
  }

  private ratio(i: number, value: number, gain: number): number {
    return gain - this.conditional.logDensity(value) - this.logBirths[i];
  }

  private add(i: number): boolean {
    const { model, conditional, level } = this;
    if (model.has(i)) return false;
    const guess = this.guess(i, level);
    if (this.accepts(guess)) {
      const value = conditional.mean + conditional.sd * this.random.normal();
      const there = model.logDensityWith(i, value);
      if (there < Infinity && this.accepts(this.ratio(i, value, there - level) - guess)) {
        this.level = there;
        this.onBirth(i);
        return true;
      }
    }
    model.set(i, 0);
    return false;
  }

  private drop(i: number): boolean {
    const { model, level } = this;
    const value = this.position[i];
    const there = model.logDensityWith(i, 0);
    // The guess is at most 0, so on the way back its own test always passes.
    const guess = this.guess(i, there);
    const isDropped =
      Number.isFinite(there + guess) && this.accepts(guess - this.ratio(i, value, level - there));
    model.set(i, isDropped ? 0 : value);
    if (isDropped) this.level = there;
    return isDropped;
  }

  private swap(pair: number): boolean {
    const { model, moves } = this;
    const first = +model.has(moves.partners[2 * pair + 1]);
    const from = moves.partners[2 * pair + first];
    const to = moves.partners[2 * pair + 1 - first];
    if (!model.has(from) || model.has(to)) return false;
    const value = this.position[from];
    model.set(from, 0);
    const there = model.logDensityWith(to, moves.signs[pair] * value);
    if (there < Infinity && this.accepts(there - this.level)) {
      this.level = there;
      this.onBirth(to);
      return true;
    }
    model.set(to, 0);
    model.set(from, value);
    return false;
  }
}
