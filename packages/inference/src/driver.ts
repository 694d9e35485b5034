// Starts and steps a sampler's chain, holds it to its contract, and counts what it does.

import {
  type Adapter,
  CaromError,
  type Chain,
  type ChainContext,
  counted,
  type DrawOrder,
  noWork,
  type Pilot,
  recordTransition,
  restoreSnapshot,
  type Sampler,
  type Snapshot,
  show,
  type Target,
  takeSnapshot,
  type Work,
} from "@carom/core";
import { isVector } from "@carom/targets";
import { adaptersOf } from "./adapters.ts";
import { samplerFault, samplerThrew } from "./plugins/fault.ts";

export type Start = Omit<ChainContext, "work" | "statistics">;

/** Reading a single row takes about this share of a subsampled step. */
const ROW_EFFORT = 0.125;

function undeclaredGradient(): never {
  throw new Error('it took a gradient, so it must declare needs: ["gradient"]');
}

function targetFor(sampler: Sampler, target: Target, work: Work): Target {
  const whole = counted(target, work);
  return sampler.needs?.includes("gradient") ? whole : { ...whole, gradient: undeclaredGradient };
}

export class Driver {
  readonly sampler: Sampler;
  readonly chain: Chain;
  /** These three count from the start, or from `recount`. */
  readonly work = noWork();
  readonly statistics: Record<string, number>;
  steps = 0;
  /** Evaluations of the target since the start, with an enclosure at its cost, a row at `ROW_EFFORT`, and a step as at least one. */
  effort = 0;

  private readonly random: object;
  protected readonly adapters: Adapter[];
  private isAdapting = false;
  /** What an enclosure costs beyond the gradient that it counts as. */
  private surcharge = 0;

  constructor(sampler: Sampler, start: Start) {
    const { work } = this;
    const d = start.target.dimension;
    const statistics = Object.fromEntries(Object.keys(sampler.statistics ?? {}).map((k) => [k, 0]));
    const target = targetFor(sampler, start.target, work);
    this.sampler = sampler;
    this.statistics = statistics;
    this.random = start.random;
    try {
      this.chain = sampler.start({ ...start, target, work, statistics });
    } catch (thrown) {
      throw samplerThrew(sampler, "to start", thrown);
    }
    if (this.chain?.bounds === "certified" && !target.elliptical && work.rows === undefined) {
      this.surcharge = (start.target.enclosure?.()?.cost ?? 1) - 1;
    }
    const { step, position, velocity = position } = this.chain ?? {};
    if (typeof step !== "function" || !isVector(position, d) || !isVector(velocity, d)) {
      throw samplerFault(
        sampler,
        `must start a chain that has a step function, and whose position and any velocity are Float64Arrays of length ${d}`,
      );
    }
    this.adapters = adaptersOf(this.chain);
    this.checkKnobs();
  }

  /** What its adapters tune. Setting it leaves alone any that it doesn't name. */
  get knobs(): Record<string, number> {
    return Object.assign({}, ...this.adapters.map(({ knobs }) => knobs));
  }

  set knobs(values: Readonly<Record<string, number | undefined>>) {
    for (const { knobs } of this.adapters)
      for (const name of Object.keys(knobs)) knobs[name] = values[name] ?? knobs[name];
  }

  /** About how many steps the chain takes to cross a round posterior once. */
  get stride(): number {
    return Math.max(1, this.chain.stride ?? this.chain.position.length + 2);
  }

  /** Whether the adapters hear of each step. */
  tune(on: boolean): void {
    this.isAdapting = on && this.adapters.some(({ update }) => update);
  }

  /** Lets each adapter tune by pilot runs. It gives a pilot that holds for the final knobs, if there is one. */
  runAdapters(pilot: () => Pilot | undefined, mostEvaluations: number): Pilot | undefined {
    let latest: Pilot | undefined;
    try {
      for (const adapter of this.adapters)
        if (adapter.tune) latest = adapter.tune(pilot, mostEvaluations);
    } catch (thrown) {
      throw thrown instanceof CaromError
        ? thrown
        : samplerThrew(this.sampler, "to be tuned", thrown);
    }
    this.checkKnobs();
    return latest;
  }

  recount(): void {
    Object.assign(this.work, noWork(), this.work.rows !== undefined && { rows: 0 });
    for (const name of Object.keys(this.statistics)) this.statistics[name] = 0;
    this.steps = 0;
  }

  /** Takes one step, and returns the time that passed: 1, for a discrete-time chain. */
  step(limit: number): number {
    const { chain, work, adapters, surcharge } = this;
    const before = work.gradients + work.densities + surcharge * work.enclosures;
    const { rows = 0 } = work;
    let time = 1;
    try {
      if (chain.velocity) time = chain.step(limit);
      else chain.step();
      if (this.isAdapting) for (let k = 0; k < adapters.length; k++) adapters[k].update?.();
    } catch (thrown) {
      throw samplerThrew(this.sampler, "in a step", thrown);
    }
    if (chain.velocity && !(time >= 0 && time <= limit)) throw this.badTime(time, limit);
    this.steps++;
    this.effort += ROW_EFFORT * ((work.rows ?? 0) - rows);
    this.effort += Math.max(
      1,
      work.gradients + work.densities + surcharge * work.enclosures - before,
    );
    return time;
  }

  /** Runs until `duration` has passed. Returns false if it gave up first, after `mostEffort`. */
  advance(duration: number, mostEffort: number): boolean {
    const last = this.effort + mostEffort;
    let left = duration;
    while (left > 0 && this.effort < last) left -= this.step(left);
    this.checkPosition();
    return left <= 0;
  }

  /** Fills the order, and says with how many draws: fewer than it asked for only if the last got stuck. */
  drawMany(order: DrawOrder): number {
    const { chain, work } = this;
    const { spacing, mostEffort, positions, logDensities, records } = order;
    const before = work.gradients;
    const drawn = this.isAdapting ? undefined : chain.drawMany?.(order);
    if (drawn) {
      this.steps += drawn.steps;
      this.effort += Math.max(drawn.steps, work.gradients - before);
      this.checkPosition();
      return drawn.draws;
    }
    for (let n = 0; n < logDensities.length; n++) {
      const { gradients } = work;
      const { divergences } = this.statistics;
      const arrived = this.advance(spacing, mostEffort);
      if (records && chain.latestTransition) {
        const diverged = this.statistics.divergences - divergences;
        recordTransition(records, n, chain.latestTransition, work.gradients - gradients, diverged);
      }
      positions.set(chain.position, n * chain.position.length);
      logDensities[n] = chain.logDensity ?? Number.NaN;
      if (!arrived) return n;
    }
    return logDensities.length;
  }

  checkPosition(): void {
    const { position } = this.chain;
    for (let i = 0; i < position.length; i++) {
      if (!Number.isFinite(position[i])) {
        throw samplerFault(this.sampler, `moved to a position that holds ${position[i]}`);
      }
    }
  }

  /** All that the chain's future depends on, with its random stream and its counts. */
  save(): Snapshot {
    try {
      return takeSnapshot(this.tree());
    } catch (thrown) {
      throw samplerThrew(this.sampler, "to be saved", thrown);
    }
  }

  /** Takes the place of a chain that was started with the same sampler, target and options. */
  restore(snapshot: Snapshot): void {
    try {
      restoreSnapshot(this.tree(), snapshot);
    } catch (thrown) {
      throw samplerThrew(this.sampler, "to be restored", thrown);
    }
  }

  private checkKnobs(): void {
    const sound = ([name, value]: [string, unknown]): boolean =>
      name !== "spacing" && Number.isFinite(value);
    const { adapter } = this.chain;
    if (adapter === undefined || (adapter?.knobs && Object.entries(adapter.knobs).every(sound)))
      return;
    throw samplerFault(
      this.sampler,
      'must have an adapter whose knobs are finite numbers, of which none is named "spacing"',
    );
  }

  private tree(): object {
    const { position, velocity, tunable, refreshment, state } = this.chain;
    const { random, work, statistics } = this;
    return { position, velocity, tunable, refreshment, state, random, work, statistics };
  }

  private badTime(time: unknown, limit: number): Error {
    const fault =
      typeof time === "number" && time > limit
        ? `went on for ${time} in a step that was limited to ${limit}. It must stop at the limit: positions at events are not draws from the target`
        : `returned ${show(time)} as the time that a step took`;
    return samplerFault(this.sampler, fault);
  }
}
