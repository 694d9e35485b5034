import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  // The built-in samplers import this by its public name, and unit tests run before it is built.
  resolve: { alias: { "carom/plugin": resolve("packages/plugin/src/index.ts") } },
  test: {
    include: ["packages/*/src/**/*.test.ts", "test/**/*.test.ts"],
    // Many tests spend part of their time waiting for other processes.
    maxWorkers: 3,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Tests in test/ load the built package as Node would, worker threads and all.
    server: { deps: { external: [/\/dist\//] } },
  },
});
