// The side of autodiff that loads TensorFlow.js.

export { tf } from "./tfjs.ts";
export { type NextInput, type Trace, type Traced, trace } from "./trace.ts";
