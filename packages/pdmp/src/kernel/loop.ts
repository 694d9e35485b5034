// The event loop on a Gaussian, as a kernel. It follows `Process` and `EllipticalClock`.

import {
  type Cell,
  type Code,
  copyInto,
  either,
  F64,
  f64,
  forever,
  give,
  I32,
  i32,
  inPairs,
  Kernel,
  KernelRandom,
  type Local,
  nudge,
  PAGE,
  pair,
  sharedMemory,
  when,
} from "@carom/wasm";
import type { Motion, Parts } from "./motion.ts";

const { sub, less, of: real } = f64;
/** About how many numbers the loop draws in one call. */
const ROOM = 4096;

const CELLS = [
  ...(["wait", "channel", "refreshWait", "refreshRate"] as const),
  /** The time between draws, and what is left of it. */
  ...(["spacing", "left"] as const),
  /** It stops when `untilReset` or `patience` runs out. Each draw restores that to `mostSteps`. */
  ...(["untilReset", "patience", "mostSteps", "steps", "events"] as const),
];

export class Loop {
  readonly random: KernelRandom;
  readonly cells: Record<(typeof CELLS)[number], Cell>;
  readonly vectors: Record<"position" | "velocity" | "gradient" | "drift", Float64Array>;
  readonly hessian: Float64Array;
  readonly positions: Float64Array;
  /** Writes up to this many draws to `positions`, and says how many it wrote. */
  readonly run: (rows: number) => number;

  /** `entries` is the number of the Hessian's. This throws where there is no WebAssembly. */
  constructor(d: number, entries: number, motionOf: (parts: Parts) => Motion) {
    const kernel = new Kernel(sharedMemory(8 * (entries + 8 * d + ROOM) + PAGE));
    const random = new KernelRandom(kernel);
    const cells = kernel.cells(...CELLS);
    const vectors = kernel.vectors(d, "position", "velocity", "gradient", "drift");
    const { position, velocity, gradient, drift } = vectors;
    this.random = random;
    this.cells = cells;
    this.vectors = vectors;
    this.hessian = kernel.shared.vector(entries);
    this.positions = kernel.shared.vector(d * Math.ceil(ROOM / d));
    const motion = motionOf({
      kernel,
      random,
      ...vectors,
      hessian: this.hessian,
      channel: cells.channel,
    });

    // Says whether it reached the draw.
    const reach = kernel.routine({ takes: [], gives: [I32] }, (routine) => {
      const [wait, limit, times] = [routine.local(F64), routine.local(F64), routine.local()];
      const move = (by: Local): Code => [
        times.set(pair.both(by.get)),
        inPairs(routine, d, (lanes) => [
          nudge(lanes, position, times.get, velocity),
          nudge(lanes, gradient, times.get, drift),
        ]),
        cells.refreshWait.set(sub(cells.refreshWait.get, by.get)),
        cells.left.set(sub(cells.left.get, by.get)),
      ];
      const turned = [cells.wait.set(real(-1)), cells.events.add(1)];
      return forever(
        wait.set(cells.wait.get),
        when(less(wait.get, real(0)), [
          when(f64.equal(cells.untilReset.get, real(0)), give(i32.of(0))),
          cells.untilReset.add(-1),
          motion.propose(routine, wait),
        ]),
        cells.steps.add(1),
        cells.patience.add(-1),
        limit.set(
          pair.lane(pair.lesser(pair.both(cells.left.get), pair.both(cells.refreshWait.get)), 0),
        ),
        either(
          less(wait.get, limit.get),
          [move(wait), motion.jump(routine), turned],
          [
            move(limit),
            cells.wait.set(sub(wait.get, limit.get)),
            when(f64.lessEqual(cells.refreshWait.get, real(0)), [
              motion.drawVelocity(routine),
              cells.refreshWait.set(f64.div(random.exponential(), cells.refreshRate.get)),
              turned,
            ]),
            when(f64.lessEqual(cells.left.get, real(0)), give(i32.of(1))),
          ],
        ),
        when(f64.lessEqual(cells.patience.get, real(0)), give(i32.of(0))),
      );
    });
    kernel.routine({ takes: [I32], gives: [I32] }, (routine, [rows]) => [
      routine.count(rows.get, 1, (n) => [
        when(i32.isZero(reach()), give(n)),
        copyInto(routine, this.positions, position, i32.mul(n, i32.of(8 * d))),
        cells.left.set(cells.spacing.get),
        cells.patience.set(cells.mostSteps.get),
      ]),
      rows.get,
    ]);
    this.run = kernel.finish();
  }
}
