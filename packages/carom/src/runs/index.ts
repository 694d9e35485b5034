// What the library needs of files and of Redis. It is loaded on first use, and never in a browser.

export { checkFree, readData } from "@carom/io";
export { comparisonStore } from "./comparison.ts";
export { openStored, partsOf } from "./open.ts";
export { onQueue } from "./remote.ts";
export { resumeRun } from "./resume.ts";
export { storeRun } from "./store.ts";
