export { csvLine } from "./csv.ts";
export { readData, readJsonFile } from "./data/index.ts";
export type { DataOptions } from "./data/options.ts";
export { attempt } from "./file-error.ts";
export { RunFolder, readPreconditioner } from "./runs/folder.ts";
export { replaceFile } from "./write.ts";
