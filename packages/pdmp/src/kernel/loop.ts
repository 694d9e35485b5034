// The event loop on a Gaussian, as a kernel. It follows `Process` and `EllipticalClock`.

import {
  type Cell,
  type Code,
  copyInto,
  either,
  f64,
  forever,
  give,
  hold,
  I32,
  i32,
  inPairs,
  Kernel,
  KernelRandom,
  type Local,
  nudge,
  PAGE,
  pair,
  putBack,
  sharedMemory,
  take,
  when,
} from "@carom/wasm";
import type { Motion, Parts } from "./motion.ts";

const { less, of: real } = f64;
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

    kernel.routine({ takes: [I32], gives: [I32] }, (routine, [wanted]) => {
      const [wait, channel, rows] = [routine.local(), routine.local(), routine.local(I32)];
      const [left, refreshWait, limit] = [routine.local(), routine.local(), routine.local()];
      const timers = Object.entries({ wait, left, refreshWait }) as [keyof typeof cells, Local][];
      hold(routine, Object.values(vectors));
      const motion = motionOf({
        kernel,
        random,
        routine,
        ...vectors,
        hessian: this.hessian,
        wait,
        channel,
      });
      const first = ({ get }: Local): Code => pair.lane(get, 0);
      const isOut = (value: Code): Code => f64.lessEqual(value, real(0));
      const leave = [
        putBack(routine),
        timers.map(([name, timer]) => cells[name].set(first(timer))),
        give(rows.get),
      ];
      const move = ({ get: time }: Local): Code => [
        inPairs(routine, d, (lanes) => [
          nudge(lanes, position, time, velocity),
          nudge(lanes, gradient, time, drift),
        ]),
        [left, refreshWait].map((timer) => timer.set(pair.sub(timer.get, time))),
      ];
      const turned = [wait.set(pair.both(real(-1))), cells.events.add(1)];
      const refresh = [
        motion.drawVelocity,
        refreshWait.set(pair.both(f64.div(random.exponential(routine), cells.refreshRate.get))),
        turned,
      ];
      const keep = [
        copyInto(routine, this.positions, position, i32.mul(rows.get, i32.of(8 * d))),
        left.set(pair.both(cells.spacing.get)),
        cells.patience.set(cells.mostSteps.get),
        rows.advance(i32.of(1)),
      ];
      const isUndrawn = less(first(wait), real(0));
      const mustStop = [
        i32.isZero(i32.lessThan(rows.get, wanted.get)),
        isOut(cells.patience.get),
        i32.and(isUndrawn, isOut(cells.untilReset.get)),
      ].reduce((a, b) => i32.add(a, b));
      return [
        take(routine),
        timers.map(([name, timer]) => timer.set(pair.both(cells[name].get))),
        forever(
          when(mustStop, leave),
          either(
            isUndrawn,
            [cells.untilReset.add(-1), motion.propose, cells.channel.set(first(channel))],
            channel.set(pair.both(cells.channel.get)),
          ),
          cells.steps.add(1),
          cells.patience.add(-1),
          limit.set(pair.lesser(left.get, refreshWait.get)),
          either(
            less(first(wait), first(limit)),
            [move(wait), motion.jump, turned],
            [
              move(limit),
              wait.set(pair.sub(wait.get, limit.get)),
              when(isOut(first(refreshWait)), refresh),
              when(isOut(first(left)), keep),
            ],
          ),
        ),
      ];
    });
    this.run = kernel.finish();
  }
}
