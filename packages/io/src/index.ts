export { readData } from "./data/index.ts";
export type { DataOptions } from "./data/options.ts";
export { attempt } from "./file-error.ts";
export { RunFolder } from "./runs/folder.ts";
