// What the kernel's event loop works on, and what each kind of dynamics must supply to it.

import type { Code, Kernel, KernelRandom, Local, Routine } from "@carom/wasm";

export interface Parts {
  kernel: Kernel;
  random: KernelRandom;
  routine: Routine;
  velocity: Float64Array;
  gradient: Float64Array;
  /** How fast the gradient changes along the path. */
  drift: Float64Array;
  /** The Hessian of the log density, row by row, or only its diagonal. */
  hessian: Float64Array;
  /** The time until the next event, and its channel, each in both lanes of a pair. */
  wait: Local;
  channel: Local;
}

export interface Motion {
  /** Sets the wait and the channel. */
  propose: Code;
  /** These change the velocity, and the drift with it. */
  jump: Code;
  drawVelocity: Code;
}
