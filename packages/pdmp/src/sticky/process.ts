// The event loop for a target with point masses: the sticky PDMP of Bierkens, Grazzi, van der Meulen and Schauer (2023).
//
// A coordinate that reaches 0 stays there, and leaves in the same direction at the rate κ |v|, where κ is the density
// beside 0 over the mass at 0. Since κ may move with the other coordinates, a fixed κ̄ stands in for it, and Metropolis
// tests make up the difference: arrivals stick with probability min(1, κ̄/κ), releases go ahead with min(1, κ/κ̄), and
// the particle turns back otherwise. So κ needs no bound, and where it equals κ̄ this is the paper's process.
// A curved path passes through 0, and changes its model only in the sweeps.

import {
  BESIDE_ZERO,
  type BoundsKind,
  type ContinuousChain,
  type ModelMoves,
  type PointMasses,
} from "@carom/core";
import { NO_EVENT, type Particle, WALL } from "../clock.ts";
import { EstimatedClock } from "../estimated-clock.ts";
import { Lottery } from "./lottery.ts";
import { CurrentModel } from "./model.ts";
import { type ComponentLaw, componentLaw, Subspace } from "./subspace.ts";
import { Sweeper } from "./sweep.ts";

/** Clocks are kept for this many sizes of model. */
const MOST_CLOCKS = 64;

interface Stage {
  space: Subspace;
  clock: EstimatedClock;
}

export class StickyProcess implements ContinuousChain {
  readonly position: Float64Array;
  readonly velocity: Float64Array;
  readonly curved: boolean;
  readonly bounds: BoundsKind = "estimated";
  readonly isSticky = true;
  readonly state: {
    model: CurrentModel;
    untilRefresh: number;
    untilSweep: number;
    /** The integral of the rate of releases that is left before the next. */
    untilRelease: number;
    refreshRate: number;
    /** What the clock has learnt of the density's scale. Its cell is dropped at each limit, and so is no part of this. */
    learnt: { bulge: number; cells?: object };
    dynamics?: object;
  };

  private readonly whole: Particle;
  private readonly masses: PointMasses;
  private readonly moves: ModelMoves;
  private readonly model: CurrentModel;
  private readonly law?: ComponentLaw;
  private readonly sweeper: Sweeper;
  private readonly releases: Lottery;
  /** κ̄, by coordinate. */
  private readonly kappas: Float64Array;
  private readonly stages = new Map<number, Stage>();
  private readonly spare: Float64Array[];
  /** The stage whose clock is in step with the particle, if there is one. */
  private live?: Stage;
  /** The coordinate that will reach 0 first. */
  private arriving = 0;

  constructor(whole: Particle, masses: PointMasses) {
    const { position, velocity, dynamics, random } = whole;
    const { moves } = masses;
    const d = position.length;
    this.position = position;
    this.velocity = velocity;
    this.curved = dynamics.flow !== undefined;
    this.whole = whole;
    this.masses = masses;
    this.moves = moves;
    this.model = new CurrentModel(masses, position);
    this.law = componentLaw(dynamics, d);
    this.sweeper = new Sweeper(this.model, moves, position, random, (i) => {
      if (this.law) velocity[i] = Math.sign(velocity[i]) * this.law.speed(random);
    });
    this.releases = new Lottery(moves.releases);
    this.kappas = new Float64Array(d);
    for (const [k, i] of moves.coordinates.entries()) this.kappas[i] = moves.releases[k];
    this.spare = [new Float64Array(d), new Float64Array(d)];
    const refreshRate = dynamics.refreshRate ?? 1;
    this.state = {
      model: this.model,
      untilRefresh: random.exponential() / refreshRate,
      untilSweep: random.uniform() * moves.interval,
      untilRelease: random.exponential(),
      refreshRate,
      learnt: { bulge: 0 },
      dynamics: dynamics.state,
    };
    this.state.learnt.cells = { ...this.stage().clock.state.cells };
    this.live = undefined;
  }

  step(limit: number): number {
    const { state, whole } = this;
    const { space, clock } = this.stage();
    const untilZero = this.untilZero();
    const straight = Math.min(untilZero, state.untilRefresh, state.untilSweep);
    const fastest = this.fastestStuck();
    const rate = fastest * this.releases.total;
    const untilRelease = state.untilRelease / rate;
    const most = Math.min(limit, straight, untilRelease);
    const time = most > 0 ? clock.run(most, straight) : 0;
    const fired = most > 0 ? clock.fired : NO_EVENT;
    space.store();
    state.untilRefresh -= time;
    state.untilSweep -= time;
    state.untilRelease = Math.max(0, state.untilRelease - rate * time);

    if (fired === WALL) {
      this.turnBack();
      whole.work.events++;
      // Between walls on level ground, a particle that is never refreshed keeps to one line for ever.
      if (state.refreshRate === 0) this.refreshAt(1);
    } else if (fired !== NO_EVENT) {
      whole.dynamics.jump(fired, space.velocity, clock.gradient, whole.random);
      this.turned(space, clock);
    } else if (time >= untilZero) {
      this.arrive(this.arriving);
    } else if (time >= untilRelease) {
      state.untilRelease = whole.random.exponential();
      this.release(fastest);
    } else if (state.untilRefresh <= 0) {
      whole.dynamics.drawVelocity(whole.random, space.velocity);
      this.turned(space, clock);
      this.refreshAt(state.refreshRate);
    } else if (state.untilSweep <= 0) {
      this.rest();
      whole.work.events += this.sweeper.sweep();
      state.untilSweep = this.moves.interval;
    }
    if (time >= limit) this.rest();
    return time;
  }

  /** The clock for the present model, in step with the particle. Making one and restarting one do the same. */
  private stage(): Stage {
    if (this.live) return this.live;
    const { stages, model, law } = this;
    const key = law ? model.count : 0;
    let stage = stages.get(key);
    if (stage) {
      stage.space.load();
      stage.clock.restart();
    } else {
      const space = new Subspace(this.whole, this.masses, model, !!law, this.spare);
      space.load();
      stage = { space, clock: new EstimatedClock(space.particle) };
      if (stages.size === MOST_CLOCKS) stages.clear();
      stages.set(key, stage);
    }
    const { learnt } = this.state;
    stage.clock.state.bulge = learnt.bulge;
    Object.assign(stage.clock.state.cells, learnt.cells);
    this.live = stage;
    return stage;
  }

  /** Lets go of the clock, before the chain is changed behind it. */
  private rest(): void {
    if (!this.live) return;
    const { learnt } = this.state;
    const { bulge, cells } = this.live.clock.state;
    learnt.bulge = bulge;
    Object.assign(learnt.cells as object, cells);
    this.live = undefined;
  }

  private turned(space: Subspace, clock: EstimatedClock): void {
    space.store();
    clock.turned();
    this.whole.work.events++;
  }

  private refreshAt(rate: number): void {
    this.state.refreshRate = rate;
    this.state.untilRefresh = this.whole.random.exponential() / rate;
  }

  private untilZero(): number {
    const { position, velocity } = this;
    const { order, count, free, sides } = this.model;
    let least = Infinity;
    for (let place = free; place < count && !this.curved; place++) {
      const i = order[place];
      if (velocity[i] * sides[i] < 0 && -position[i] / velocity[i] < least) {
        least = -position[i] / velocity[i];
        this.arriving = i;
      }
    }
    return least;
  }

  /**
   * The speed for which releases are proposed. An independent component's is averaged over while it is
   * stuck, since one that kept a speed near 0 would stay for very long.
   */
  private fastestStuck(): number {
    if (this.law) return this.law.meanSpeed;
    if (this.curved) return 0;
    const { velocity, model } = this;
    const { coordinates } = this.moves;
    let fastest = 0;
    for (let k = 0; k < coordinates.length; k++)
      if (!model.has(coordinates[k]))
        fastest = Math.max(fastest, Math.abs(velocity[coordinates[k]]));
    return fastest;
  }

  /** log κ/κ̄ on one side of 0. It leaves the coordinate stuck. */
  private excess(i: number, side: number): number {
    const beside = this.model.logDensityWith(i, side * BESIDE_ZERO);
    return beside - this.model.logDensityWith(i, 0) - Math.log(this.kappas[i]);
  }

  private arrive(i: number): void {
    const { model, whole } = this;
    const side = model.sides[i];
    this.rest();
    whole.work.events++;
    const excess = this.excess(i, side);
    if (excess > -Infinity && whole.random.exponential() > excess) return;
    model.set(i, side * BESIDE_ZERO);
    this.turnBack(i);
  }

  private release(fastest: number): void {
    const { model, velocity, law, releases } = this;
    const { random, work } = this.whole;
    const i = this.moves.coordinates[releases.winner(random.uniform() * releases.total)];
    if (model.has(i) || (!law && random.uniform() * fastest >= Math.abs(velocity[i]))) return;
    const side = Math.sign(velocity[i]);
    this.rest();
    work.events++;
    const excess = this.excess(i, side);
    if (excess < Infinity && -random.exponential() < excess) {
      model.set(i, side * BESIDE_ZERO);
      if (law) velocity[i] = side * law.crossingSpeed(random);
    } else {
      this.turnBack(i);
    }
  }

  /** Where components are independent, only that of the coordinate that was refused need turn. */
  private turnBack(refused?: number): void {
    const { velocity, law } = this;
    this.rest();
    if (law && refused !== undefined) velocity[refused] = -velocity[refused];
    else for (let i = 0; i < velocity.length; i++) velocity[i] = -velocity[i];
  }
}
