// Checks that imports run one way between the packages, and that the light entry points stay light.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { compilerOptions } from "../tsconfig.json";

const LIBRARY = [
  "core",
  "autodiff",
  "targets",
  "model",
  "pdmp",
  "plugin",
  "samplers",
  "diagnostics",
];
const MAY_IMPORT: Record<string, string[]> = {
  core: [],
  wasm: ["core"],
  sparse: ["core", "wasm"],
  autodiff: ["core", "wasm", "sparse"],
  reparameterise: ["core", "sparse", "autodiff", "targets"],
  subsample: ["core", "wasm", "autodiff", "targets"],
  targets: ["core", "autodiff"],
  model: ["core", "sparse", "autodiff", "targets"],
  formula: ["core", "autodiff", "targets", "model"],
  pdmp: ["core", "wasm"],
  hamiltonian: ["core", "wasm"],
  plugin: ["core", "pdmp", "hamiltonian"],
  samplers: ["plugin"],
  diagnostics: [],
  inference: [...LIBRARY, "reparameterise", "subsample"],
  testing: ["core", "diagnostics", "inference"],
  io: ["core"],
  theory: ["core", "targets", "pdmp"],
  report: ["core", "diagnostics"],
  study: [...LIBRARY, "inference", "theory", "report"],
  queue: ["core", "inference"],
  carom: [
    ...LIBRARY,
    "formula",
    "inference",
    "testing",
    "io",
    "theory",
    "report",
    "study",
    "queue",
  ],
  bench: [...LIBRARY, "formula", "inference", "io", "report", "carom"],
};
const HEAVY = ["@tensorflow/tfjs", "inversify"];
const LIGHT_ENTRIES = [
  "packages/carom/src/diagnostics.ts",
  "packages/carom/src/theory.ts",
  "packages/study/src/tasks/worker.ts",
  "packages/plugin/src/index.ts",
  "packages/inference/src/worker/index.ts",
];

const paths: Record<string, string[]> = compilerOptions.paths;

/** What a file imports: workspace files by their paths, and anything else by its name. */
function importsOf(file: string, withTypes: boolean): string[] {
  const source = readFileSync(file, "utf8");
  const text = withTypes ? source : source.replace(/^(import|export) type [^;]* from [^;]*;/gm, "");
  return ts.preProcessFile(text).importedFiles.map(({ fileName }) => {
    if (fileName.startsWith(".")) return join(dirname(file), fileName);
    return paths[fileName] ? join(paths[fileName][0]) : fileName;
  });
}

const faults: string[] = [];
for (const owner of readdirSync("packages")) {
  const folder = join("packages", owner, "src");
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".ts")) continue;
    for (const imported of importsOf(join(folder, name), true)) {
      const other = /^packages[\\/](\w+)/.exec(imported)?.[1] ?? owner;
      if (other !== owner && !MAY_IMPORT[owner]?.includes(other)) {
        faults.push(`${join(folder, name)} may not import the package ${other}.`);
      }
    }
  }
}

for (const entry of LIGHT_ENTRIES) {
  const reached = new Set([entry]);
  for (const file of reached) {
    if (file.endsWith(".ts")) for (const next of importsOf(file, false)) reached.add(next);
  }
  for (const name of HEAVY) if (reached.has(name)) faults.push(`${entry} may not load ${name}.`);
}

console.log(faults.join("\n") || "Imports run one way.");
process.exitCode = faults.length > 0 ? 1 : 0;
