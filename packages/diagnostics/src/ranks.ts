// The normal scores of draws' ranks, and of their distances from a centre. One sort serves for both.

import { normalQuantile } from "./normal-quantile.ts";

/** Every variable of a run has the same number of draws, and so the same scores. */
let known: WeakRef<Float64Array> | undefined;

/** Of the values that tie in the places from `from` up to `to`, among `count`. */
function scoreOf(from: number, to: number, count: number): number {
  return normalQuantile(((from + 1 + to) / 2 - 3 / 8) / (count + 1 / 4));
}

function untiedScores(count: number): Float64Array {
  let scores = known?.deref();
  if (scores?.length !== count) {
    scores = new Float64Array(count);
    for (let k = 0; k < count; k++) scores[k] = scoreOf(k, k + 1, count);
    known = new WeakRef(scores);
  }
  return scores;
}

/**
 * For each draw, how many of the sorted values are below it. All the searches take a step together,
 * and none branches, so that they don't wait for memory in turn.
 */
function placesOf(draws: Float64Array, sorted: Float64Array): Int32Array {
  const places = new Int32Array(draws.length);
  for (let left = sorted.length; left > 1; left -= left >> 1) {
    const half = left >> 1;
    for (let i = 0; i < draws.length; i++)
      places[i] += half & -Number(sorted[places[i] + half - 1] < draws[i]);
  }
  return places;
}

/** In place, replaces values that are in order by their scores. Ties share a rank. */
function score(ordered: Float64Array): Float64Array {
  const count = ordered.length;
  const untied = untiedScores(count);
  for (let from = 0, to = 1; from < count; from = to++) {
    while (to < count && ordered[to] === ordered[from]) to++;
    if (to === from + 1) ordered[from] = untied[from];
    else ordered.fill(scoreOf(from, to, count), from, to);
  }
  return ordered;
}

export class Ranks {
  private readonly sorted: Float64Array;
  /** For each draw, its first place among the sorted ones. */
  private readonly places: Int32Array[];

  /** `sorted` holds the chains' draws, which must be finite. */
  constructor(chains: Float64Array[], sorted: Float64Array) {
    this.sorted = sorted;
    this.places = chains.map((chain) => placesOf(chain, sorted));
  }

  ofDraws(): Float64Array[] {
    return this.lookUp(score(this.sorted.slice()));
  }

  ofDistances(centre: number): Float64Array[] {
    const { sorted } = this;
    const count = sorted.length;
    const [distances, origins] = [new Float64Array(count), new Int32Array(count)];
    // The farthest draw that is left lies at one end or the other.
    for (let k = count - 1, low = 0, high = k; k >= 0; k--) {
      origins[k] =
        Math.abs(sorted[low] - centre) > Math.abs(sorted[high] - centre) ? low++ : high--;
      distances[k] = Math.abs(sorted[origins[k]] - centre);
    }
    score(distances);
    const scores = new Float64Array(count);
    for (let k = 0; k < count; k++) scores[origins[k]] = distances[k];
    return this.lookUp(scores);
  }

  private lookUp(scores: Float64Array): Float64Array[] {
    return this.places.map((places) => {
      const found = new Float64Array(places.length);
      for (let i = 0; i < places.length; i++) found[i] = scores[places[i]];
      return found;
    });
  }
}
