// A simulated logistic regression on ten predictors, as a CSV file and in memory.

import { closeSync, openSync, writeSync } from "node:fs";
import { Random } from "@carom/core";

export const PREDICTORS = 10;
export const FORMULA = ["y ~ .", "--family", "bernoulli"];

export interface Simulated {
  /** Row by row, each led by a 1 for the intercept. */
  design: Float64Array;
  outcome: Float64Array;
}

export function writeLogistic(path: string, rows: number): Simulated {
  const random = new Random(1, "tall");
  const width = 1 + PREDICTORS;
  const [design, outcome] = [new Float64Array(rows * width), new Float64Array(rows)];
  const file = openSync(path, "w");
  let text = `${Array.from({ length: PREDICTORS }, (_, j) => `x${j}`)},y\n`;
  for (let i = 0; i < rows; i++) {
    let eta = -0.5;
    design[i * width] = 1;
    for (let j = 1; j < width; j++) {
      const cell = random.normal().toFixed(6);
      design[i * width + j] = Number(cell);
      eta += ((j - 5.5) / 10) * Number(cell);
      text += `${cell},`;
    }
    outcome[i] = +(random.uniform() < 1 / (1 + Math.exp(-eta)));
    text += `${outcome[i]}\n`;
    if (text.length < 1e5 && i < rows - 1) continue;
    writeSync(file, text);
    text = "";
  }
  closeSync(file);
  return { design, outcome };
}
