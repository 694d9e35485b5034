export { type Elimination, eliminate } from "./eliminate.ts";
export { type SparseRoom, sparseCode } from "./kernel.ts";
export { minimumDegree } from "./ordering.ts";
export * from "./pattern.ts";
export { type SparseOp, sparseOperations } from "./plain.ts";
