import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["packages/*/src/**/*.test.ts", "test/**/*.test.ts"],
    testTimeout: 180_000,
    // Tests in test/ load the built package as Node would, worker threads and all.
    server: { deps: { external: [/\/dist\//] } },
  },
});
