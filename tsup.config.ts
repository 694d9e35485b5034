import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { defineConfig, type Options } from "tsup";

type Plugin = NonNullable<Options["esbuildPlugins"]>[number];

/**
 * Copies TensorFlow.js's exports to a plain object, on which a trace can stand in for a few of them.
 * `loading` is the code that names them `library`.
 */
function copyTfjs(loading: string): Plugin {
  return {
    name: "copy-tfjs",
    setup(build) {
      build.onLoad({ filter: /autodiff[\\/]src[\\/]trace[\\/]tfjs\.ts$/ }, () => ({
        contents: `${loading} export const tf = { ...library };`,
      }));
    },
  };
}

/**
 * Node loads TensorFlow.js in under half the time through `require`, which skips scanning it.
 * A user's CommonJS bundle has no `import.meta.url`.
 */
const requireTfjs = copyTfjs(`import { createRequire } from "node:module";
  const library = createRequire(import.meta.url ?? __filename)("@tensorflow/tfjs");`);

/** Node takes a quarter of a second to find and link these packages' many files, so they are bundled. */
const BUNDLED = ["inversify", "ml-matrix"];

const bundledLicences: Plugin = {
  name: "bundled-licences",
  setup(build) {
    build.onEnd(({ metafile }) => {
      const folders = Object.keys(metafile?.inputs ?? {}).flatMap(
        (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
      );
      const texts = [...new Set(folders)].flatMap((folder) =>
        readdirSync(folder)
          .filter((name) => /^licen[cs]e/i.test(name))
          .map((name) => `# ${basename(folder)}\n\n${readFileSync(join(folder, name), "utf8")}`),
      );
      mkdirSync("dist", { recursive: true });
      writeFileSync("dist/BUNDLED-LICENCES.txt", texts.join("\n"));
    });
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
    noExternal: BUNDLED,
    esbuildPlugins: [requireTfjs, bundledLicences],
  },
  {
    ...shared,
    entry: library,
    outDir: "dist/browser",
    platform: "browser",
    target: "es2022",
    esbuildPlugins: [inBrowser, copyTfjs('import * as library from "@tensorflow/tfjs";')],
  },
]);
