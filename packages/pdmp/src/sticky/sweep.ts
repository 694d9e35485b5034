// Reversible jumps between models (Green, 1995), which add a coordinate or drop one.
//
// Sticking alone is exact, but a coordinate leaves 0 at a rate that knows nothing of the data, and must then
// wander back. So among many predictors one with some support changes sides once in thousands of crossings.

import type { ModelMoves, RandomStream } from "@carom/core";
import { CollapsedMoves } from "./collapsed.ts";
import { Conditional } from "./conditional.ts";
import { Lottery } from "./lottery.ts";
import type { CurrentModel } from "./model.ts";

/** The block's coordinates need single jumps only where its Gaussian is poor, and so get this share of theirs. */
const SHARE_IN_BLOCK = 0.25;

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
  private readonly collapsed: CollapsedMoves;
  private readonly isInBlock: Uint8Array;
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
    this.collapsed = new CollapsedMoves(model, moves, position, random, onBirth);
    this.isInBlock = new Uint8Array(position.length);
    for (const i of moves.block.coordinates) this.isInBlock[i] = 1;
    this.logBirths = new Float64Array(position.length);
    for (const [k, i] of moves.coordinates.entries()) this.logBirths[i] = Math.log(moves.births[k]);
  }

  /** Runs a reversible process of single jumps for one unit of its own time, and then scans the block. It says how many jumps it made. */
  sweep(): number {
    const { model, moves, births, random, collapsed } = this;
    let made = 0;
    this.level = model.logDensity();
    for (let left = 1; ; ) {
      const total = model.count - model.free + births.total;
      left -= random.exponential() / total;
      if (left <= 0) break;
      const ticket = random.uniform() * total;
      const place = model.free + Math.floor(ticket);
      const isDrop = place < model.count;
      const i = isDrop ? model.order[place] : moves.coordinates[births.winner(total - ticket)];
      if (this.isInBlock[i] && random.uniform() > SHARE_IN_BLOCK) continue;
      made += +(isDrop ? this.drop(i) : this.add(i));
    }
    collapsed.level = this.level;
    return made + collapsed.scan();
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
}
