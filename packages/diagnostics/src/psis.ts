// Pareto-smoothed importance sampling, for leaving out one observation. A draw's importance ratio is the reciprocal
// of its likelihood. Only the largest ratios are smoothed, so only they are kept: the others need just two sums.

import { fitPareto, paretoQuantile } from "./pareto.ts";

export interface LeftOut {
  /** The log predictive density of the observation, given the others. */
  elpd: number;
  /** The same, given all the data. */
  lpd: number;
  paretoK: number;
  /** Whether every draw gives the same likelihood. There is then no tail to fit, and nothing to doubt. */
  isConstant: boolean;
}

/** A shorter tail is not smoothed. */
export const SHORTEST_TAIL = 5;
/** The exponential of a difference this large, and its reciprocal, are both safely within range. */
const SAFE_RANGE = 600;

export function tailLength(draws: number): number {
  return Math.ceil(Math.min(0.2 * draws, 3 * Math.sqrt(draws)));
}

function logAdd(a: number, b: number): number {
  const most = Math.max(a, b);
  return most === -Infinity ? most : most + Math.log1p(Math.exp(Math.min(a, b) - most));
}

function logSum(values: Float64Array): number {
  let [most, sum] = [-Infinity, 0];
  for (let i = 0; i < values.length; i++) most = Math.max(most, values[i]);
  for (let i = 0; i < values.length; i++) sum += Math.exp(values[i] - most);
  return most + Math.log(sum);
}

/** Smooths log ratios in place, and gives the Pareto k. They are in increasing order, and the last is 0. */
function smooth(tail: Float64Array, cutoff: number): number {
  if (tail.length < SHORTEST_TAIL || -tail[0] < Number.EPSILON / 100) return Infinity;
  const floor = Math.exp(cutoff);
  const fit = fitPareto(tail.map((value) => Math.exp(value) - floor));
  if (fit.k === Infinity) return Infinity;
  for (let j = 0; j < tail.length; j++)
    tail[j] = Math.min(0, Math.log(paretoQuantile((j + 0.5) / tail.length, fit) + floor));
  return fit.k;
}

/** Takes the log likelihoods of several observations, any number of draws at a time. */
export class Psis {
  private readonly draws: number;
  /** The tail, and the threshold below it. */
  private readonly room: number;
  /** For each observation, a heap of its least log likelihoods, with the greatest of them first. */
  private readonly heaps: Float64Array;
  /** For each observation, of the draws that are not in its heap: the logs of Σ likelihood and of Σ ratio. */
  private readonly likelihoods: Float64Array;
  private readonly ratios: Float64Array;
  private readonly greatest: Float64Array;

  constructor(observations: number, draws: number) {
    this.draws = draws;
    this.room = tailLength(draws) + 1;
    this.heaps = new Float64Array(observations * this.room);
    [this.likelihoods, this.ratios, this.greatest] = [0, 1, 2].map(
      () => new Float64Array(observations),
    );
    this.clear();
  }

  clear(): void {
    this.heaps.fill(Infinity);
    for (const each of [this.likelihoods, this.ratios, this.greatest]) each.fill(-Infinity);
  }

  /** The values must be finite. They are overwritten. */
  add(row: number, values: Float64Array): void {
    const { heaps } = this;
    const root = row * this.room;
    let count = 0;
    let least = Infinity;
    let most = -Infinity;
    for (let i = 0; i < values.length; i++) {
      const value = values[i] < heaps[root] ? this.exchange(root, values[i]) : values[i];
      if (value === Infinity) continue;
      values[count++] = value;
      if (value < least) least = value;
      if (value > most) most = value;
    }
    if (count === 0) return;
    const isNarrow = most - least < SAFE_RANGE;
    const smallest = Math.exp(least - most);
    let likelihood = 0;
    let ratio = 0;
    for (let i = 0; i < count; i++) {
      const relative = Math.exp(values[i] - most);
      likelihood += relative;
      ratio += isNarrow ? smallest / relative : Math.exp(least - values[i]);
    }
    this.likelihoods[row] = logAdd(this.likelihoods[row], most + Math.log(likelihood));
    this.ratios[row] = logAdd(this.ratios[row], Math.log(ratio) - least);
    this.greatest[row] = Math.max(this.greatest[row], most);
  }

  /** Call it once, when all the observation's draws have been added. */
  finish(row: number): LeftOut {
    const { room, draws } = this;
    const kept = this.heaps
      .subarray(row * room, (row + 1) * room)
      .sort()
      .reverse();
    const least = kept[room - 1];
    // Ratios are taken relative to the largest.
    const raw = kept.map((value) => least - value);
    const tail = raw.slice(1);
    const paretoK = smooth(tail, raw[0]);
    const total = logAdd(logAdd(this.ratios[row] + least, raw[0]), logSum(tail));
    // An unsmoothed ratio times its likelihood is the same for every draw.
    const gains = logSum(tail.map((value, j) => value - raw[j + 1]));
    return {
      elpd: least + logAdd(Math.log(draws - tail.length), gains) - total,
      lpd: logAdd(this.likelihoods[row], logSum(kept)) - Math.log(draws),
      paretoK,
      isConstant: Math.max(kept[0], this.greatest[row]) === least,
    };
  }

  /** Puts a value in a heap, in place of the greatest there, which it returns. */
  private exchange(root: number, value: number): number {
    const { heaps, room } = this;
    const greatest = heaps[root];
    let at = 0;
    for (let child = 1; child < room; child = 2 * at + 1) {
      if (child + 1 < room) child += Number(heaps[root + child + 1] > heaps[root + child]);
      if (heaps[root + child] <= value) break;
      heaps[root + at] = heaps[root + child];
      at = child;
    }
    heaps[root + at] = value;
    return greatest;
  }
}
