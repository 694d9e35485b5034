// The Longley regression and its exact posterior: beta is Student-t with 9 degrees of freedom
// about the least-squares fit.

import { readFileSync } from "node:fs";

export const MODEL = "docs/examples/longley.ts";
export const DATA = "docs/examples/longley.csv";

const [names, ...rows] = readFileSync(DATA, "utf8")
  .trim()
  .split("\n")
  .map((line) => line.split(","));
export const data = Object.fromEntries(
  names.map((name, k) => [name, rows.map((row) => Number(row[k]))]),
);

/** The estimates and their standard errors, and the residual standard deviation. */
const LEAST_SQUARES = [
  [-3482.258635, 890.420384],
  [0.01506187227, 0.08491492577],
  [-0.03581917929, 0.03349100777],
  [-0.02020229804, 0.004883996817],
  [-0.01033226867, 0.002142741632],
  [-0.05110410565, 0.2260732001],
  [1.829151465, 0.4554784991],
];
const RESIDUAL_SD = 0.3048540736;

// E[sigma] = s √(ν/2) Γ((ν − 1)/2) / Γ(ν/2) and E[sigma²] = s² ν / (ν − 2), with ν = 9.
const sigmaMean = (RESIDUAL_SD * Math.sqrt(4.5) * 6) / ((105 / 16) * Math.sqrt(Math.PI));

export const exact = [
  ...LEAST_SQUARES.map(([mean, error], k) => ({
    name: `beta[${k}]`,
    mean,
    sd: error * Math.sqrt(9 / 7),
  })),
  { name: "sigma", mean: sigmaMean, sd: Math.sqrt((RESIDUAL_SD ** 2 * 9) / 7 - sigmaMean ** 2) },
];
