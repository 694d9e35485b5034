// The side of autodiff that runs graphs. It never loads TensorFlow.js; "./trace" does.

export { pullBack } from "./adjoint.ts";
export { GraphBuilder } from "./builder.ts";
export { compile, machineFor } from "./compile/compile.ts";
export { foldRows } from "./compile/fold-rows.ts";
export * from "./compile/machine.ts";
export { encloseOverBall, isLinearNode } from "./enclose/ball.ts";
export { type EnclosureGraphs, encloseGradient, loosestOperation } from "./enclose/index.ts";
export * from "./graph.ts";
export { evaluateNode, interpret } from "./interpret.ts";
export { type LineGraph, restrictToLine } from "./line.ts";
export { isFlatIn } from "./partials.ts";
export {
  countingFaults,
  describeFaults,
  type SolverFaults,
  solverSteps,
} from "./special/faults.ts";
export { special } from "./special/index.ts";
export { Square } from "./square.ts";
export { validateGraph } from "./validate.ts";
