import { resolve } from "node:path";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

/** Vitest starts the largest files first. These are small but slow, and would leave a core idle at the end. */
const SLOW = /test\/(calibration|posteriors|check|thinning|jumps|compare)\.test|fuzz\.test/;

class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (SLOW.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  // The built-in samplers import this by its public name, and unit tests run before it is built.
  resolve: { alias: { "carom/plugin": resolve("packages/plugin/src/index.ts") } },
  test: {
    include: ["packages/*/src/**/*.test.ts", "test/**/*.test.ts"],
    // Many tests spend part of their time waiting for other processes.
    maxWorkers: 3,
    sequence: { sequencer: SlowFirst },
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Tests in test/ load the built package as Node would, worker threads and all.
    server: { deps: { external: [/\/dist\//] } },
  },
});
