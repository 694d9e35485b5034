// The worked example, with the library. Run it in this folder, with `npx jiti workflow.ts`.

import { writeFileSync } from "node:fs";
import { dist, formula, looCompare, priorPredictive, readData, sample } from "carom";

const data = await readData("plants.csv");
const priors = {
  Intercept: dist.normal(12, 3),
  b: dist.normal(0, 2),
  sd: dist.exponential(1),
  sigma: dist.exponential(1),
};
const model = formula("height ~ week * soil + (week | plant)", { priors });

const [firstHeights] = priorPredictive({ model, data, seed: 1 }).draws("height[0]");
const share = firstHeights.filter((height) => height < 0).length / firstHeights.length;
console.log(`The priors give a negative first height a chance of ${share}.`);

const slopes = await sample({ model, data, seed: 1 });
console.log(String(slopes));
writeFileSync("report.html", await slopes.report());

const simpler = formula("height ~ week * soil + (1 | plant)", { priors });
const intercepts = await sample({ model: simpler, data, seed: 1 });
console.table(await looCompare({ slopes, intercepts }), ["name", "elpdDiff", "seDiff"]);

const forecast = slopes.predict({ data: await readData("new-plants.csv"), newGroups: "sample" });
const heights = forecast.summary.variables.filter(({ name }) => name.startsWith("height"));
console.table(heights, ["name", "mean", "q5", "q95"]);
