// Jumps between models in which correlated coordinates make way for each other.
//
// A Gaussian stands in for the density of the block's coordinates. When one or two are added, dropped or drawn
// afresh, the block's other moving coordinates follow their conditional mean under it. That is a shear, whose Jacobian
// is 1. New values come from the Gaussian with those others integrated out, so where it is exact, these are the moves
// of a collapsed sampler. Where it is not, Metropolis's test keeps the posterior.

import { type CorrelatedBlock, type ModelMoves, type RandomStream, row } from "@carom/core";
import { LOG_ROOT_TWO_PI } from "./conditional.ts";
import type { CurrentModel } from "./model.ts";

const NONE = -1;
/**
 * The Gaussian screens each switch before the target is evaluated (Christen and Fox, 2005). Since it may be wrong, it passes
 * e times as many as it would accept, and never under one in 20.
 */
const SCREEN = { leniency: 1, least: Math.log(0.05) };

const logPassing = (guess: number): number =>
  Math.max(SCREEN.least, Math.min(0, guess + SCREEN.leniency));

/** Goodnight's sweep operator on the k-th column, `own`, applied to another column. */
function eliminate(own: Float64Array, k: number, sign: number, other: Float64Array): void {
  const share = other[k] / own[k];
  for (let j = 0; j < other.length; j++) other[j] -= share * own[j];
  other[k] = sign * share;
}

/** And then to that column itself. A sign of 1 integrates the coordinate out, and −1 undoes that. */
function invert(own: Float64Array, k: number, sign: number): void {
  const pivot = own[k];
  for (let j = 0; j < own.length; j++) own[j] *= sign / pivot;
  own[k] = -1 / pivot;
}

export class CollapsedMoves {
  /** The log density at the position. */
  level = 0;
  private readonly model: CurrentModel;
  private readonly block: CorrelatedBlock;
  private readonly position: Float64Array;
  private readonly random: RandomStream;
  private readonly onBirth: (i: number) => void;
  /** The block's Gaussian, swept on the moving coordinates. */
  private readonly swept: Float64Array;
  private readonly columns: Float64Array[];
  /** For each coordinate, the log of the slab's density at 0 over the mass at 0. */
  private readonly logKappas: Float64Array;
  /** A proposal's two columns, swept on the moving coordinates that it keeps. */
  private readonly first: Float64Array;
  private readonly second: Float64Array;
  /** The block's values, as they were and as proposed. */
  private readonly before: Float64Array;
  private readonly after: Float64Array;

  constructor(
    model: CurrentModel,
    { block, coordinates, releases }: ModelMoves,
    position: Float64Array,
    random: RandomStream,
    onBirth: (i: number) => void,
  ) {
    const m = block.coordinates.length;
    this.model = model;
    this.block = block;
    this.position = position;
    this.random = random;
    this.onBirth = onBirth;
    this.logKappas = Float64Array.from(block.coordinates, (i) =>
      Math.log(releases[coordinates.indexOf(i)]),
    );
    this.swept = block.gaussian.slice();
    this.columns = Array.from({ length: m }, (_, k) => row(this.swept, k, m + 1));
    [this.first, this.second] = [0, 1].map(() => new Float64Array(m + 1));
    [this.before, this.after] = [0, 1].map(() => new Float64Array(m));
  }

  /** Proposes to switch each coordinate and each pair in or out, and to redraw each that is in. It says how many it did. */
  scan(): number {
    const { before, position } = this;
    const { coordinates, pairs, gaussian } = this.block;
    this.swept.set(gaussian);
    for (let k = 0; k < before.length; k++) {
      before[k] = position[coordinates[k]];
      if (before[k] !== 0) this.pivot(k, 1);
    }
    let made = 0;
    for (let k = 0; k < before.length; k++) {
      // Switches that are always accepted would otherwise go round in a cycle.
      if (this.random.uniform() < 0.9) made += +this.propose(k, NONE, true);
      if (before[k] !== 0) made += +this.propose(k, NONE, false);
    }
    for (let at = 0; at < pairs.length; at += 2)
      made += +this.propose(pairs[at], pairs[at + 1], true);
    return made;
  }

  private pivot(k: number, sign: number): void {
    const { columns } = this;
    for (let j = 0; j < columns.length; j++)
      if (j !== k) eliminate(columns[k], k, sign, columns[j]);
    invert(columns[k], k, sign);
  }

  private propose(a: number, b: number, switches: boolean): boolean {
    const { before, after, first, second, model } = this;
    const hadA = before[a] !== 0;
    const hadB = b !== NONE && before[b] !== 0;
    this.takeColumns(a, b, hadA, hadB);
    after.set(before);
    after[a] = 0;
    if (b !== NONE) after[b] = 0;
    const hasA = hadA !== switches;
    const hasB = b !== NONE && !hadB;
    const guess = switches ? this.logMass(a, b, hasA, hasB) - this.logMass(a, b, hadA, hadB) : 0;
    if (!(-this.random.exponential() <= logPassing(guess))) return false;
    const back = logPassing(-guess) + this.proposal(before, a, b, hadA, hadB, false);
    const forth = logPassing(guess) + this.proposal(after, a, b, hasA, hasB, true);
    if (!Number.isFinite(back + forth)) return false;
    for (let k = 0; k < after.length; k++) {
      if (k === a || k === b || before[k] === 0) continue;
      after[k] += first[k] * (before[a] - after[a]);
      if (b !== NONE) after[k] += second[k] * (before[b] - after[b]);
    }
    this.moveTo(after);
    const there = model.logDensity();
    if (!(there < Infinity && -this.random.exponential() < there - this.level + back - forth)) {
      this.moveTo(before);
      return false;
    }
    this.level = there;
    if (switches) this.switched(a, hadA);
    if (b !== NONE) this.switched(b, hadB);
    before.set(after);
    return true;
  }

  private takeColumns(a: number, b: number, hadA: boolean, hadB: boolean): void {
    const { first, second, columns } = this;
    first.set(columns[a]);
    if (b !== NONE) second.set(columns[b]);
    if (hadA && b !== NONE) eliminate(first, a, -1, second);
    if (hadA) invert(first, a, -1);
    if (hadB) eliminate(second, b, -1, first);
    if (hadB) invert(second, b, -1);
  }

  /** That of a model under the Gaussian, over that with neither of the two. `after` must have both at 0. */
  private logMass(a: number, b: number, hasA: boolean, hasB: boolean): number {
    const { logKappas, after } = this;
    return (
      (hasA ? logKappas[a] : 0) +
      (hasB ? logKappas[b] : 0) -
      this.proposal(after, a, b, hasA, hasB, false)
    );
  }

  /** The log density of proposing these values for those of the two that are in. With `draws`, it draws them first. */
  private proposal(
    values: Float64Array,
    a: number,
    b: number,
    hasA: boolean,
    hasB: boolean,
    draws: boolean,
  ): number {
    const { first, second } = this;
    const m = values.length;
    let logDensity = 0;
    if (hasA) {
      const share = hasB ? first[b] / second[b] : 0;
      const precision = hasB ? first[a] - share * first[b] : first[a];
      logDensity += this.normal(
        values,
        a,
        precision,
        hasB ? first[m] - share * second[m] : first[m],
        draws,
      );
    }
    if (hasB)
      logDensity += this.normal(values, b, second[b], second[m] - second[a] * values[a], draws);
    return logDensity;
  }

  private normal(
    values: Float64Array,
    k: number,
    precision: number,
    slope: number,
    draws: boolean,
  ): number {
    const root = Math.sqrt(precision);
    if (draws) values[k] = slope / precision + this.random.normal() / root;
    return Math.log(root) - LOG_ROOT_TWO_PI - (values[k] * root - slope / root) ** 2 / 2;
  }

  private moveTo(values: Float64Array): void {
    const { coordinates } = this.block;
    for (let k = 0; k < values.length; k++)
      if (values[k] !== this.position[coordinates[k]]) this.model.set(coordinates[k], values[k]);
  }

  private switched(k: number, wasIn: boolean): void {
    this.pivot(k, wasIn ? -1 : 1);
    if (!wasIn) this.onBirth(this.block.coordinates[k]);
  }
}
