export { csvLine } from "./csv.ts";
export { readData, readJsonFile } from "./data/index.ts";
export type { DataOptions } from "./data/options.ts";
export type { UseData } from "./data/use.ts";
export { attempt } from "./file-error.ts";
export { expandPatterns } from "./patterns.ts";
export { checkFree, RunFolder } from "./runs/folder.ts";
export { faultAt } from "./runs/lines.ts";
export {
  MANIFEST,
  type Manifest,
  readManifest,
  readPreconditioner,
  readVersioned,
} from "./runs/manifest.ts";
export { modelId, readObservations, readTarget, readWarmup } from "./runs/parts.ts";
export { type ReadChain, readChain } from "./runs/read-chain.ts";
export { digest } from "./runs/sealed.ts";
export { transitionWarnings } from "./runs/transitions.ts";
export { replaceFile, startOf } from "./write.ts";
