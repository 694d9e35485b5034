export { type Arrival, Race } from "./arrival.ts";
export type { Dynamics, Flow } from "./dynamics.ts";
export { pdmp } from "./process.ts";
export { bouncing, flipping } from "./standard.ts";
export { Conditional } from "./sticky/conditional.ts";
export { CurrentModel } from "./sticky/model.ts";
export { recordPath, type Skeleton } from "./trajectory.ts";
