// The transition as a kernel, in the target's own memory. It is fast from its first step.

import {
  type DrawOrder,
  type NativeGradient,
  type Random,
  recordTransition,
  type Transition,
} from "@carom/core";
import {
  type Call,
  type Cell,
  type Code,
  choose,
  copyInto,
  dotProduct,
  entry,
  F64,
  f64,
  give,
  I32,
  i32,
  inPairs,
  Kernel,
  KernelRandom,
  nudge,
  PLAIN,
  pair,
  repeat,
  setEntry,
  sumOf,
  when,
  whilst,
} from "@carom/wasm";
import {
  acceptanceOf,
  HALVING,
  jitterOf,
  LEVELS,
  MOST_LEAPS,
  STRAINED,
  TOLERANCE,
  type Walk,
} from "./rules.ts";

const { add, sub, mul, div, less, of: real } = f64;
/** About how many numbers the kernel draws in one call. */
const ROOM = 4096;

const TALLIES = ["gradients", "accepted", "retries", "strains", "divergences"] as const;
/** The energy at the start of the latest try; and the latest transition's energy error and final energy. */
const ENERGIES = ["start", "error", "energy"] as const;
const CELLS = [...TALLIES, ...ENERGIES, "size", "duration", "jitter", "firstError"] as const;

interface Phase {
  position: Float64Array;
  gradient: Float64Array;
  logDensity: Float64Array;
}

export class HamiltonianKernel {
  private readonly kernel: Kernel;
  private readonly random: KernelRandom;
  private readonly cells: Record<(typeof CELLS)[number], Cell>;
  /** Where the chain is. Trajectories are followed in the target's own vectors. */
  private readonly here: Phase;
  private readonly target: NativeGradient;
  private readonly momentum: Float64Array;
  private readonly positions: Float64Array;
  private readonly logDensities: Float64Array;
  /** Takes a number of draws, and of steps for each. */
  private readonly run: (draws: number, spacing: number) => void;

  constructor(target: NativeGradient) {
    const d = target.position.length;
    const kernel = new Kernel(target);
    this.kernel = kernel;
    this.target = target;
    this.random = new KernelRandom(kernel);
    this.cells = kernel.cells(...CELLS);
    this.here = this.phase();
    this.momentum = target.vector(d);
    this.logDensities = target.vector(Math.ceil(ROOM / (d + 1)));
    this.positions = target.vector(d * this.logDensities.length);

    const step = this.stepRoutine(this.followRoutine());
    kernel.routine({ takes: [I32, I32], gives: [] }, (routine, [draws, spacing]) =>
      routine.count(i32.mul(draws.get, i32.of(8)), 8, (at) => [
        routine.count(spacing.get, 1, () => step()),
        copyInto(routine, this.positions, this.here.position, i32.mul(at, i32.of(d))),
        setEntry(this.logDensities, at, entry(this.here.logDensity)),
      ]),
    );
    this.run = kernel.finish();
  }

  /** Fills the order, or with none takes one step. */
  advance(walk: Walk, latest: Transition, random: Random, order?: DrawOrder): void {
    const { cells, here } = this;
    const { work, statistics } = walk;
    random.store(this.random.words);
    here.position.set(walk.position);
    here.gradient.set(walk.gradient);
    here.logDensity[0] = walk.logDensity;
    cells.size.value = walk.leap.size;
    cells.duration.value = walk.path.duration;
    cells.jitter.value = jitterOf(walk.path.duration);
    for (const name of TALLIES) cells[name].value = 0;

    if (order) this.fill(order, latest);
    else this.run(1, 1);
    this.describe(latest);

    random.load(this.random.words);
    walk.position.set(here.position);
    walk.gradient.set(here.gradient);
    walk.logDensity = here.logDensity[0];
    walk.firstError = cells.firstError.value;
    work.proposals += order ? order.spacing * order.logDensities.length : 1;
    work.gradients += cells.gradients.value;
    work.accepted += cells.accepted.value;
    statistics.retries += cells.retries.value;
    statistics.strains += cells.strains.value;
    statistics.divergences += cells.divergences.value;
  }

  private describe(latest: Transition): void {
    latest.acceptance = acceptanceOf(this.cells.error.value);
    latest.stepSize = this.cells.size.value;
    latest.energy = this.cells.energy.value;
  }

  private fill({ spacing, positions, logDensities, records }: DrawOrder, latest: Transition): void {
    const { gradients, divergences } = this.cells;
    const d = this.momentum.length;
    // Records are for chain files, whose text costs far more than a call for each draw.
    const most = records ? 1 : this.logDensities.length;
    for (let done = 0; done < logDensities.length; done += most) {
      const count = Math.min(most, logDensities.length - done);
      const spent = gradients.value;
      const diverged = divergences.value;
      this.run(count, spacing);
      if (records) {
        this.describe(latest);
        recordTransition(
          records,
          done,
          latest,
          gradients.value - spent,
          divergences.value - diverged,
        );
      }
      positions.set(this.positions.subarray(0, count * d), done * d);
      logDensities.set(this.logDensities.subarray(0, count), done);
    }
  }

  private phase(): Phase {
    const { target, kernel } = this;
    return {
      ...kernel.vectors(target.position.length, "position", "gradient"),
      logDensity: target.vector(1),
    };
  }

  private mover(from: Phase, to: Phase): Call {
    return this.kernel.routine(PLAIN, (routine) => [
      copyInto(routine, to.position, from.position),
      copyInto(routine, to.gradient, from.gradient),
      copyInto(routine, to.logDensity, from.logDensity),
    ]);
  }

  /** As `follow` in the plain transition. */
  private followRoutine(): Call {
    const { kernel, momentum, cells } = this;
    const { position, gradient, logDensity } = this.target;
    const d = momentum.length;
    const evaluate = kernel.import(this.target.evaluate);
    return kernel.routine(
      { takes: [I32, F64, F64], gives: [F64] },
      (routine, [leaps, angle, tolerance]) => {
        const [square, kick, first, error, low, high] = Array.from({ length: 6 }, () =>
          routine.local(F64),
        );
        const [kicks, drifts] = [routine.local(), routine.local()];
        const energy = (squares: Code): Code => sub(mul(squares, real(0.5)), entry(logDensity));
        const kicked = sumOf(routine, d, (lanes) => [
          nudge(lanes, momentum, kicks.get, gradient),
          pair.mul(lanes.read(momentum), lanes.read(momentum)),
        ]);
        return [
          square.set(mul(angle.get, angle.get)),
          kick.set(
            div(
              mul(angle.get, sub(real(60), square.get)),
              sub(real(120), mul(real(12), square.get)),
            ),
          ),
          kicks.set(pair.both(kick.get)),
          drifts.set(pair.both(div(mul(real(2), kick.get), add(real(1), mul(kick.get, kick.get))))),
          first.set(energy(dotProduct(routine, momentum, momentum))),
          cells.start.set(first.get),
          routine.count(leaps.get, 1, () => [
            inPairs(routine, d, (lanes) => [
              nudge(lanes, momentum, kicks.get, gradient),
              nudge(lanes, position, drifts.get, momentum),
            ]),
            evaluate(),
            cells.gradients.add(1),
            error.set(sub(energy(kicked), first.get)),
            low.set(f64.min(low.get, error.get)),
            high.set(f64.max(high.get, error.get)),
            when(i32.isZero(less(sub(high.get, low.get), tolerance.get)), give(real(Number.NaN))),
          ]),
          error.get,
        ];
      },
    );
  }

  private stepRoutine(follow: Call): Call {
    const { kernel, random, cells, here, target, momentum } = this;
    const drawn = target.vector(momentum.length);
    const end = this.phase();
    const [fromHere, toHere] = [this.mover(here, target), this.mover(target, here)];
    const [fromEnd, toEnd] = [this.mover(end, target), this.mover(target, end)];
    return kernel.routine(PLAIN, (routine) => {
      const [size, time, leaps, angle, error] = Array.from({ length: 5 }, () => routine.local(F64));
      const level = routine.local(I32);
      const holds = f64.equal(error.get, error.get);
      const reached = (count: number): Code => i32.lessThan(i32.of(count - 1), level.get);
      const attempt = (signed: Code): Code => [
        copyInto(routine, momentum, drawn),
        error.set(
          follow(
            i32.shiftLeft(i32.fromReal(leaps.get), level.get),
            div(signed, f64.fromWhole(i32.shiftLeft(i32.of(1), level.get))),
            choose(reached(LEVELS), real(Infinity), real(TOLERANCE)),
          ),
        ),
      ];
      return [
        size.set(cells.size.get),
        whilst(less(random.uniform(), real(HALVING)), size.set(mul(size.get, real(0.5)))),
        time.set(
          add(
            cells.duration.get,
            mul(cells.jitter.get, sub(mul(real(2), random.uniform()), real(1))),
          ),
        ),
        leaps.set(f64.min(real(MOST_LEAPS), f64.ceil(div(time.get, size.get)))),
        angle.set(f64.min(size.get, div(time.get, leaps.get))),
        random.fillNormal(routine, drawn),

        level.set(i32.of(-1)),
        repeat(
          [
            level.advance(i32.of(1)),
            fromHere(),
            attempt(angle.get),
            when(i32.isZero(level.get), cells.firstError.set(error.get)),
          ],
          i32.isZero(i32.add(holds, reached(LEVELS))),
        ),
        cells.error.set(error.get),
        cells.energy.set(cells.start.get),
        when(reached(1), cells.retries.add(1)),
        when(reached(STRAINED), cells.strains.add(1)),
        when(reached(LEVELS), cells.divergences.add(1)),
        when(i32.isZero(f64.lessEqual(error.get, random.exponential(routine))), give()),

        when(level.get, [
          toEnd(),
          copyInto(routine, drawn, momentum),
          repeat(
            [
              level.advance(i32.of(-1)),
              attempt(f64.neg(angle.get)),
              when(holds, give()),
              fromEnd(),
            ],
            level.get,
          ),
        ]),
        toHere(),
        cells.energy.set(add(cells.energy.get, cells.error.get)),
        cells.accepted.add(1),
      ];
    });
  }
}
