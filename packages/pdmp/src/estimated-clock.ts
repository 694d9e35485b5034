// Event times for any target, by thinning from an estimated bound on each cell of the path.
//
// The bound is on the total rate: the sum over channels of the larger of each one's rates at the
// cell's two ends, plus a margin for curvature. So it holds wherever each rate is monotone or
// convex. It is not proven, so every proposal is checked against it and violations are counted.

import type { BoundsKind } from "@carom/core";
import { Cells } from "./cells.ts";
import { type EventClock, NO_EVENT, type Particle, WALL } from "./clock.ts";
import { follow, Probe, type Traveller } from "./probe.ts";
import { bouncing } from "./standard.ts";

/** The least margin, in proposals for each cell. Without proposals no violation could be seen. */
const LEAST_MARGIN = 0.05;
/** How much of the largest bulge is remembered from one proposal to the next. */
const MEMORY = 0.99;

interface State {
  /** The last point evaluated on the path, and the cell's far end. */
  start: Probe;
  end: Probe;
  /** The times from `start` to the particle and to `end`. With no cell ahead, both are 0. */
  travelled: number;
  span: number;
  bound: number;
  /** How far the rate has lately risen above the line between a cell's ends, times its duration. */
  bulge: number;
  cells: object;
  /** That of any line of travel. */
  origin?: Float64Array;
}

function withTravel(particle: Particle): Traveller {
  const { target, dynamics, position } = particle;
  const lines = dynamics.signedRates === bouncing.signedRates && !dynamics.flow && target.lines?.();
  return lines ? { ...particle, travel: { lines, origin: position.slice() } } : particle;
}

export class EstimatedClock implements EventClock {
  readonly bounds: BoundsKind = "estimated";
  readonly state: State;
  fired = NO_EVENT;

  private readonly particle: Particle;
  private readonly cells: Cells;
  /** Room for a proposal. */
  private trial: Probe;

  constructor(given: Particle) {
    const particle = withTravel(given);
    this.particle = particle;
    this.cells = new Cells(particle);
    this.trial = new Probe(particle);
    const [start, end] = [new Probe(particle), new Probe(particle)];
    start.evaluate(particle, 0);
    this.state = {
      start,
      end,
      travelled: 0,
      span: 0,
      bound: 0,
      bulge: 0,
      cells: this.cells.state,
      origin: particle.travel?.origin,
    };
  }

  get gradient(): Float64Array {
    return this.state.start.gradient;
  }

  run(limit: number, straight: number): number {
    const { particle, state } = this;
    this.fired = NO_EVENT;
    if (state.span === 0 && !this.openCell(straight)) {
      this.fired = WALL;
      return 0;
    }
    const room = state.span - state.travelled;
    const wait = particle.random.exponential() / state.bound;
    if (wait < room && wait < limit) {
      this.propose(state.travelled + wait);
      return wait;
    }
    // A cell cut to end at a refreshment should end there despite rounding, and lend it its gradient.
    const coincide = Math.abs(limit - room) <= 1e-9 * room;
    if (limit < room && !coincide) {
      state.travelled += limit;
      follow(particle, state.start, state.travelled, particle);
      return limit;
    }
    const reached = state.end;
    state.end = state.start;
    this.restartFrom(reached, 0);
    return coincide ? limit : room;
  }

  /** Takes over a particle that something else has moved. */
  restart(): void {
    this.trial.evaluate(this.particle, 0);
    this.takeTrial(0);
  }

  turned(): void {
    if (this.state.travelled > 0) {
      this.trial.evaluate(this.particle, 0);
      if (this.trial.isFinite) this.takeTrial(0);
      else this.retreat();
    }
    this.state.span = 0;
    this.state.start.turn(this.fired >= 0);
  }

  /** Finds the next cell. Returns false if the particle may not enter it. */
  private openCell(straight: number): boolean {
    const { cells } = this;
    const { start, end } = this.state;
    cells.cut(start, end, straight);
    if (cells.broken) {
      // Crossing a step with Metropolis's probability, and turning back otherwise, balances the flow.
      const fall = start.logDensity - end.logDensity;
      if (!end.isFinite || this.particle.random.exponential() < fall) return false;
    }
    this.state.span = cells.state.duration;
    this.state.bound = cells.broken ? 0 : this.estimateBound();
    return true;
  }

  private estimateBound(): number {
    const { duration, energyError } = this.cells.state;
    const from = this.state.start.rates;
    const to = this.state.end.rates;
    let highest = 0;
    for (let i = 0; i < from.length; i++) highest += Math.max(from[i], to[i], 0);
    // A parabola that adds an area E to the line between two points rises 1.5 E / duration above it.
    return highest + (LEAST_MARGIN + Math.max(this.state.bulge, 3 * energyError)) / duration;
  }

  /** Evaluates the rates `time` after the start, moves there, and decides whether an event fires. */
  private propose(time: number): void {
    const { random, work } = this.particle;
    const { trial } = this;
    const { start, end } = this.state;
    work.proposals++;
    trial.evaluate(start, time);
    if (!trial.isFinite) {
      this.retreat();
      return;
    }

    const share = time / this.state.span;
    let total = 0;
    let line = 0;
    for (let i = 0; i < trial.rates.length; i++) {
      total += Math.max(trial.rates[i], 0);
      line += Math.max(start.rates[i] + share * (end.rates[i] - start.rates[i]), 0);
    }
    this.state.bulge = Math.max(
      MEMORY * this.state.bulge,
      Math.min(1, (total - line) * this.cells.state.duration),
    );
    if (total > this.state.bound) {
      // The event stands: drawing again would lose still more of the events that belong here.
      work.boundViolations++;
      this.cells.shorten();
    }
    let rest = random.uniform() * Math.max(total, this.state.bound);
    for (let i = 0; i < trial.rates.length && this.fired === NO_EVENT; i++) {
      rest -= Math.max(trial.rates[i], 0);
      if (rest < 0) this.fired = i;
    }

    if (this.fired !== NO_EVENT) trial.complete();
    this.takeTrial(this.state.span - time);
    if (this.fired === NO_EVENT) this.state.bound = this.estimateBound();
    else work.accepted++;
  }

  /** The cell hid a stretch of zero density: go back to its start and take shorter cells. */
  private retreat(): void {
    this.particle.work.boundViolations++;
    this.cells.shorten();
    this.restartFrom(this.state.start, 0);
  }

  private takeTrial(span: number): void {
    const reached = this.trial;
    this.trial = this.state.start;
    this.restartFrom(reached, span);
  }

  private restartFrom(probe: Probe, span: number): void {
    this.state.start = probe;
    this.state.travelled = 0;
    this.state.span = span;
    probe.place();
  }
}
