// Peak memory as the number of events grows and the number of draws does not.

import { writeFileSync } from "node:fs";
import { inScratchFolder, runSample } from "./process.ts";

export function memoryBenchmark(): void {
  inScratchFolder((path) => {
    for (const bounds of ["auto", "estimated"]) {
      const [few, many] = [0.3, 0.01].map((epsilon) => {
        const target = `anisotropic({ epsilon: ${epsilon}, theta: Math.PI / 6 })`;
        writeFileSync(
          path("ridge.mjs"),
          `import { anisotropic } from "carom"; export default ${target};`,
        );
        return runSample(
          path("ridge.mjs"),
          "--precondition",
          "none",
          "--bounds",
          bounds,
          "--threads",
          "1",
          "--seed",
          "1",
        );
      });
      const [a, b] = [few, many].map(
        ({ summary, megabytes }) =>
          `${Math.round(megabytes)} MB for ${summary.cost.events.toLocaleString("en")} events`,
      );
      console.log(
        `Zig-Zag, ${few.summary.cost.bounds} event times: ${a}, ${b}, ratio ${(many.megabytes / few.megabytes).toFixed(2)}`,
      );
    }
  });
}
