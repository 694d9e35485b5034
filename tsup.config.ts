import { defineConfig, type Options } from "tsup";

/**
 * Node imports TensorFlow.js in under half the time through `require`, which skips scanning it. Its
 * exports are copied to a plain object, on which a trace can stand in for a few of them.
 */
const requireTfjs: NonNullable<Options["esbuildPlugins"]>[number] = {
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

export default defineConfig({
  entry: {
    ...library,
    cli: "packages/carom/src/cli/main.ts",
    "study-worker": "packages/study/src/tasks/worker.ts",
    worker: "packages/inference/src/worker/index.ts",
  },
  dts: { entry: library },
  format: "esm",
  target: "node20",
  splitting: true,
  clean: true,
  removeNodeProtocol: false,
  esbuildPlugins: [requireTfjs],
});
