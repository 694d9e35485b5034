export { type Dynamics, WHOLE_VELOCITY } from "./dynamics.ts";
export { Process } from "./process.ts";
export { recordPath, type Skeleton } from "./trajectory.ts";
