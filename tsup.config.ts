import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { defineConfig, type Options } from "tsup";

type Plugin = NonNullable<Options["esbuildPlugins"]>[number];

/**
 * Node imports TensorFlow.js in under half the time through `require`, which skips scanning it. Its
 * exports are copied to a plain object, on which a trace can stand in for a few of them.
 */
const requireTfjs: Plugin = {
  name: "require-tfjs",
  setup(build) {
    build.onLoad({ filter: /autodiff[\\/]src[\\/]trace[\\/]tfjs\.ts$/ }, () => ({
      contents: `import { createRequire } from "node:module";
        export const tf = { ...createRequire(import.meta.url)("@tensorflow/tfjs") };`,
    }));
  },
};

const library = {
  index: "packages/carom/src/index.ts",
  diagnostics: "packages/carom/src/diagnostics.ts",
  plugin: "packages/plugin/src/index.ts",
  theory: "packages/carom/src/theory.ts",
  testing: "packages/carom/src/testing.ts",
};

const inBrowser: Plugin = {
  name: "in-browser",
  setup(build) {
    build.onResolve({ filter: /platform\/node\.ts$/ }, () => ({
      path: resolve("packages/carom/src/platform/browser.ts"),
    }));
  },
};

const shared: Options = { format: "esm", splitting: true, removeNodeProtocol: false };

// The two builds run at once, so neither may clean up for itself.
rmSync("dist", { recursive: true, force: true });

export default defineConfig([
  {
    ...shared,
    entry: {
      ...library,
      cli: "packages/carom/src/cli/main.ts",
      "study-worker": "packages/study/src/tasks/worker.ts",
      worker: "packages/inference/src/worker/index.ts",
    },
    dts: { entry: library },
    target: "node20",
    esbuildPlugins: [requireTfjs],
  },
  {
    ...shared,
    entry: library,
    outDir: "dist/browser",
    platform: "browser",
    target: "es2022",
    esbuildPlugins: [inBrowser],
  },
]);
