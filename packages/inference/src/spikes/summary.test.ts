// The statistics of variables that may be exactly 0.

import { Random } from "@carom/core";
import { inclusion, spikedStatistics, statistics } from "@carom/diagnostics";
import { expect, test } from "vitest";

const random = new Random(1, "inclusion");

/** Each draw keeps the last one's value with this probability, so the autocorrelation time is (1 + stay) / (1 − stay). */
function chains(p, stay) {
  const fresh = () => (random.uniform() < p ? 1 + random.normal() : 0);
  return [1, 2, 3, 4].map(() => {
    let value = fresh();
    return Array.from({ length: 2000 }, () => {
      if (random.uniform() >= stay) value = fresh();
      return value;
    });
  });
}

test("the error of an inclusion probability allows for autocorrelation, and is never 0", () => {
  const { mcseInclusion } = inclusion(chains(0.3, 0.8));
  expect(mcseInclusion / Math.sqrt((0.3 * 0.7 * 9) / 8000)).toBeCloseTo(1, 0.5);
  expect(inclusion(chains(0, 0)).mcseInclusion).toBeCloseTo(1 / 8000, 6);
});

test("a rare variable has the usual moments and quantiles, and no ESS unless it mixes badly", () => {
  const draws = chains(0.01, 0.3);
  const [found, usual] = [spikedStatistics(draws), statistics(draws)];
  for (const key of ["mean", "sd", "q5", "median", "q95"])
    expect(found[key]).toBeCloseTo(usual[key], 12);
  expect(found.mcseMean / usual.mcseMean).toBeCloseTo(1, 0.5);
  expect([found.essBulk, found.essTail, found.rhat]).toEqual([Number.NaN, Number.NaN, Number.NaN]);
  draws[0].fill(2, 100, 300);
  expect(spikedStatistics(draws).essBulk).toBeLessThan(400);
});
