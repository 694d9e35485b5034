// The simulated data of the manual's page on time series, with the values that made them.

import { Random } from "@carom/core";
import { lattice } from "../exact/series.ts";

export interface Simulated {
  /** In docs/examples/series. */
  file: string;
  data: Record<string, number[]>;
  /** The array that the picture shows, and its true elements. */
  variable: string;
  truth: number[];
}

export const SIDE = 12;

/** The number of a unit Poisson process's events by this time. */
export function poisson(mean: number, random: Random): number {
  let count = 0;
  for (let time = random.exponential(); time < mean; time += random.exponential()) count++;
  return count;
}

const counting = (length: number): number[] => Array.from({ length }, (_, k) => k + 1);

function trend(random: Random): Simulated {
  const week = counting(200);
  const truth = week.map((t) => 1.5 + Math.sin(t / 12) * Math.exp(-t / 150) + t / 200);
  const cases = truth.map((level) => poisson(Math.exp(level), random));
  return { file: "trend.csv", data: { week, cases }, variable: "trend", truth };
}

function areas(random: Random): Simulated {
  const truth = counting(SIDE * SIDE).map((_, k) => {
    const [x, y] = [k % SIDE, Math.floor(k / SIDE)];
    return Math.exp(Math.exp(-((x - 3) ** 2 + (y - 3) ** 2) / 12) - 0.04 * (x + y) + 0.2);
  });
  const expected = truth.map(() => 2 + Math.floor(12 * random.uniform()));
  const cases = truth.map((risk, k) => poisson(risk * expected[k], random));
  const [from, to] = [0, 1].map((end) => lattice(SIDE).map((edge) => edge[end]));
  return { file: "areas.json", data: { cases, expected, from, to }, variable: "risk", truth };
}

function regimes(random: Random): Simulated {
  const day = counting(300);
  let regime = 0;
  const truth = day.map(() => {
    if (random.uniform() < 0.025) regime = 1 - regime;
    return regime;
  });
  const change = truth.map((each) => Number(((1 + 2 * each) * random.normal()).toFixed(2)));
  return { file: "regimes.csv", data: { day, change }, variable: "turbulent", truth };
}

/** By Euler's method, with steps so short that its error does not show. */
function epidemic(random: Random): Simulated {
  const [day, steps, beta, gamma] = [counting(40), 10_000, 0.6, 0.2];
  let [susceptible, infected] = [998, 2];
  const truth = day.map(() => {
    for (let k = 0; k < steps; k++) {
      const infections = (beta * susceptible * infected) / 1000;
      susceptible -= infections / steps;
      infected += (infections - gamma * infected) / steps;
    }
    return infected;
  });
  const ill = truth.map((mean) => poisson(mean, random));
  return { file: "epidemic.csv", data: { day, ill }, variable: "infected", truth };
}

export const SIMULATED: Record<string, Simulated> = Object.fromEntries(
  Object.entries({ trend, areas, regimes, epidemic }).map(([name, make]) => [
    name,
    make(new Random(1, name)),
  ]),
);
