// Leave-one-out cross-validation by Pareto-smoothed importance sampling (Vehtari, Gelman and Gabry 2017).
// The draws are taken to be independent.

import { variance } from "./chains.ts";
import { type LeftOut, Psis, SHORTEST_TAIL, tailLength } from "./psis.ts";

export interface Loo {
  /** The expected log predictive density of new data of the same size. Higher is better. */
  elpd: number;
  /** Its standard error. */
  se: number;
  /** The effective number of parameters. */
  pLoo: number;
  /** Each observation's part of `elpd`. */
  pointwise: number[];
  /** For each observation. Above 0.7, its part can't be trusted. It is infinite where there is no tail to fit. */
  paretoK: number[];
  warnings: { code: string; message: string }[];
}

/** Names an observation, given its place from 0. */
type NameOf = (place: number) => string;

export const MOST_PARETO_K = 0.7;
const MOST_NAMED = 10;
/** This many draws of an observation are taken together, so that its tail is fetched from memory once for all. */
const BATCH = 32;
/** Observations are taken in as many passes over the draws as keep memory to this many numbers. */
const MOST_HELD = 1.2e7;

const byRow: NameOf = (place) => `row ${place + 1}`;

/** The standard error of a sum of independent terms. */
export function standardErrorOfSum(terms: ArrayLike<number>): number {
  return Math.sqrt(terms.length * variance(terms));
}

function paretoWarnings(parts: LeftOut[], draws: number, nameOf: NameOf): Loo["warnings"] {
  if (tailLength(draws) < SHORTEST_TAIL) {
    const message = `${draws} draws are too few to estimate Pareto k, so the elpd can't be trusted. Take some hundreds at least.`;
    return [{ code: "pareto-k", message }];
  }
  const high = [...parts.keys()]
    .filter((place) => parts[place].paretoK > MOST_PARETO_K && !parts[place].isConstant)
    .sort((a, b) => parts[b].paretoK - parts[a].paretoK || a - b);
  if (high.length === 0) return [];
  const named = high
    .slice(0, MOST_NAMED)
    .map((place) => `${nameOf(place)} (${parts[place].paretoK.toFixed(2)})`);
  const more = high.length > MOST_NAMED ? ` and ${high.length - MOST_NAMED} more` : "";
  const message =
    `Pareto k is above ${MOST_PARETO_K} for ${high.length} of ${parts.length} observations: ${named.join(", ")}${more}. ` +
    "Such an observation has so much influence on the posterior that its part of the elpd is unreliable, and usually too high. " +
    "Check it for a mistake, try a distribution with heavier tails, or refit without it.";
  return [{ code: "pareto-k", message }];
}

function gathered(parts: LeftOut[], draws: number, nameOf: NameOf): Loo {
  const pointwise = parts.map(({ elpd }) => elpd);
  return {
    elpd: pointwise.reduce((a, b) => a + b),
    se: standardErrorOfSum(pointwise),
    pLoo: parts.reduce((sum, { elpd, lpd }) => sum + (lpd - elpd), 0),
    pointwise,
    paretoK: parts.map(({ paretoK }) => paretoK),
    warnings: paretoWarnings(parts, draws, nameOf),
  };
}

function notFinite(name: string, draw: number, value: unknown): RangeError {
  return new RangeError(
    `The log likelihood of ${name} is ${value} at draw ${draw + 1}, and must be a finite number.`,
  );
}

/** `logLikelihood` has an array of draws for each observation. */
export function loo(logLikelihood: readonly ArrayLike<number>[]): Loo {
  const draws = Array.isArray(logLikelihood) ? logLikelihood[0]?.length : 0;
  if (!(draws >= 2) || logLikelihood.some((row) => row?.length !== draws)) {
    throw new RangeError(
      "Expected one array of draws for each observation, all of the same length, which must be 2 or more.",
    );
  }
  const psis = new Psis(1, draws);
  const values = new Float64Array(draws);
  const parts = logLikelihood.map((row, place) => {
    for (let n = 0; n < draws; n++) {
      if (!Number.isFinite(row[n])) throw notFinite(byRow(place), n, row[n]);
      values[n] = row[n];
    }
    psis.clear();
    psis.add(0, values);
    return psis.finish(0);
  });
  return gathered(parts, draws, byRow);
}

export interface LogLikelihoods {
  observations: number;
  /** 2 or more. */
  draws: number;
  /** Of every observation at one draw. The array may be reused by the next call. */
  at(draw: number): Float64Array;
  nameOf: NameOf;
}

/** The same as `loo`, in memory that does not grow as observations times draws. */
export function streamedLoo(
  { observations, draws, at, nameOf }: LogLikelihoods,
  mostHeld = MOST_HELD,
): Loo {
  const passes = Math.ceil((observations * (tailLength(draws) + BATCH)) / mostHeld);
  const width = Math.ceil(observations / passes);
  const psis = new Psis(width, draws);
  const batch = new Float64Array(BATCH * width);
  const parts: LeftOut[] = [];
  for (let first = 0; first < observations; first += width) {
    const rows = Math.min(width, observations - first);
    psis.clear();
    for (let draw = 0; draw < draws; draw += BATCH) {
      const values = new Float64Array(Math.min(BATCH, draws - draw));
      for (let n = 0; n < values.length; n++)
        batch.set(at(draw + n).subarray(first, first + rows), n * width);
      for (let row = 0; row < rows; row++) {
        for (let n = 0; n < values.length; n++) {
          values[n] = batch[n * width + row];
          if (!Number.isFinite(values[n]))
            throw notFinite(nameOf(first + row), draw + n, values[n]);
        }
        psis.add(row, values);
      }
    }
    for (let row = 0; row < rows; row++) parts.push(psis.finish(row));
  }
  return gathered(parts, draws, nameOf);
}
