// Fits, stores, compares and predicts. Run it in docs/examples, with `node predictions/script.mjs`.

import { formula, loadModel, looCompare, openRun, readData, sample } from "carom";

const data = await readData("workflow/plants.csv");
const model = await loadModel("predictions/growth.ts");
const levels = await sample({ model, data, seed: 1, out: "growth-run", overwrite: true });
const pooled = await sample({ model: formula("height ~ week"), data, seed: 1 });
console.log(String(levels));

for (const { name, elpdDiff, seDiff } of await looCompare({ levels, pooled }))
  console.log(name, elpdDiff.toFixed(1), seDiff.toFixed(1));

const stored = await openRun("growth-run", { model });
const rows = { plant: ["P01", "a new plant"], week: [8, 8] };
const predicted = stored.predict({ data: rows, newGroups: "sample" });
console.log(predicted.toString({ variables: ["expected", "height"] }));
