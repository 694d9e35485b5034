export { readData, readJsonFile } from "./data/index.ts";
export type { DataOptions } from "./data/options.ts";
export { attempt } from "./file-error.ts";
export { RunFolder, readPreconditioner } from "./runs/folder.ts";
