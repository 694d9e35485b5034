// The side of autodiff that runs graphs. It never loads TensorFlow.js; "./trace" does.

export { compile, machineFor } from "./compile/compile.ts";
export { foldRows } from "./compile/fold-rows.ts";
export type { Frame, FramedGradient, Machine, Program, Tabulator } from "./compile/machine.ts";
export { type EnclosureGraphs, encloseGradient, loosestOperation } from "./enclose/index.ts";
export { type Graph, operationCount, prune } from "./graph.ts";
export { interpret } from "./interpret.ts";
export { type LineGraph, restrictToLine } from "./line.ts";
export { validateGraph } from "./validate.ts";
