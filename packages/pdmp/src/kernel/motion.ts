// What the kernel's event loop works on, and what each kind of dynamics must supply to it.

import type { Cell, Code, Kernel, KernelRandom, Local, Routine } from "@carom/wasm";

export interface Parts {
  kernel: Kernel;
  random: KernelRandom;
  velocity: Float64Array;
  gradient: Float64Array;
  /** How fast the gradient changes along the path. */
  drift: Float64Array;
  /** The Hessian of the log density, row by row, or only its diagonal. */
  hessian: Float64Array;
  channel: Cell;
}

/** Each gives code for a routine. */
export interface Motion {
  /** Sets `wait` to the time until the next event, and the channel. */
  propose(routine: Routine, wait: Local): Code;
  /** Changes the velocity, and the drift with it. */
  jump(routine: Routine): Code;
  drawVelocity(routine: Routine): Code;
}
