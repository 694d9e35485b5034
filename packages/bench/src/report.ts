// How long a report takes, and how large it is.

import { statSync, writeFileSync } from "node:fs";
import { inScratchFolder, runSample, timeCommand } from "./process.ts";
import { median, rounded } from "./timing.ts";

export function reportBenchmark(): void {
  inScratchFolder((path) => {
    for (const size of [100, 1000]) {
      const body = `const b = m.param("b", { shape: [${size}], prior: dist.normal(0, 1) }); m.observe(dist.normal(tf.sum(b), 0.1), 1);`;
      writeFileSync(
        path("model.ts"),
        `import { defineModel, dist, tf } from "carom"; export default defineModel((m) => { ${body} });`,
      );
      const out = path(`${size}`);
      const fit = runSample(path("model.ts"), "--seed", "1", "--sampler", "nuts", "--out", out);
      const seconds = median([1, 2, 3].map(() => timeCommand("report", out)));
      const megabytes = statSync(`${out}/report.html`).size / 1e6;
      console.log(
        `${size} parameters, 4,000 draws: ${rounded(seconds)} s, ${rounded(seconds / fit.seconds)} of the fit's time; ${rounded(megabytes)} MB`,
      );
    }
  });
}
