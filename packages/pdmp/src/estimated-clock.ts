// Event times for any target, by thinning from an estimated bound on each cell of the path.
//
// The bound is on the total rate: the sum over channels of the larger of each one's rates at the
// cell's two ends, plus a margin for curvature. So it holds wherever each rate is monotone or
// convex. It is not proven, so every proposal is checked against it and violations are counted.

import { addScaled, type BoundsKind, copy } from "@carom/core";
import { Cells } from "./cells.ts";
import { type EventClock, NO_EVENT, type Particle, WALL } from "./clock.ts";
import { Probe } from "./probe.ts";

/** The least margin, in proposals for each cell. Without proposals no violation could be seen. */
const LEAST_MARGIN = 0.05;
/** How much of the largest bulge is remembered from one proposal to the next. */
const MEMORY = 0.99;

export class EstimatedClock implements EventClock {
  readonly bounds: BoundsKind = "estimated";
  fired = NO_EVENT;

  private readonly particle: Particle;
  private readonly cells: Cells;
  /** The last point evaluated on the path, the cell's far end, and room for a proposal. */
  private start: Probe;
  private end: Probe;
  private trial: Probe;
  /** The times from `start` to the particle and to `end`. With no cell ahead, both are 0. */
  private travelled = 0;
  private span = 0;
  private bound = 0;
  /** How far the rate has lately risen above the line between a cell's ends, times its duration. */
  private bulge = 0;

  constructor(particle: Particle) {
    this.particle = particle;
    this.cells = new Cells(particle);
    this.start = new Probe(particle);
    this.end = new Probe(particle);
    this.trial = new Probe(particle);
    this.start.evaluate(particle.position, 0);
  }

  get gradient(): Float64Array {
    return this.start.gradient;
  }

  run(limit: number, straight: number): number {
    const { position, velocity, random } = this.particle;
    this.fired = NO_EVENT;
    if (this.span === 0 && !this.openCell(straight)) {
      this.fired = WALL;
      return 0;
    }
    const room = this.span - this.travelled;
    const wait = random.exponential() / this.bound;
    if (wait < room && wait < limit) {
      this.propose(this.travelled + wait);
      return wait;
    }
    // A cell cut to end at a refreshment should end there despite rounding, and lend it its gradient.
    const coincide = Math.abs(limit - room) <= 1e-9 * room;
    if (limit < room && !coincide) {
      this.travelled += limit;
      addScaled(this.start.position, this.travelled, velocity, position);
      return limit;
    }
    const reached = this.end;
    this.end = this.start;
    this.restartFrom(reached, 0);
    return coincide ? limit : room;
  }

  turned(): void {
    if (this.travelled > 0) {
      this.trial.evaluate(this.particle.position, 0);
      if (this.trial.isFinite) this.takeTrial(0);
      else this.retreat();
    }
    this.span = 0;
    this.start.aim();
  }

  /** Finds the next cell. Returns false if the particle may not enter it. */
  private openCell(straight: number): boolean {
    const { cells, start, end } = this;
    cells.cut(start, end, straight);
    if (cells.broken) {
      // Crossing a step with Metropolis's probability, and turning back otherwise, balances the flow.
      const fall = start.logDensity - end.logDensity;
      if (!end.isFinite || this.particle.random.exponential() < fall) return false;
    }
    this.span = cells.duration;
    this.bound = cells.broken ? 0 : this.estimateBound();
    return true;
  }

  private estimateBound(): number {
    const { duration, energyError } = this.cells;
    const from = this.start.rates;
    const to = this.end.rates;
    let highest = 0;
    for (let i = 0; i < from.length; i++) highest += Math.max(from[i], to[i], 0);
    // A parabola that adds an area E to the line between two points rises 1.5 E / duration above it.
    return highest + (LEAST_MARGIN + Math.max(this.bulge, 3 * energyError)) / duration;
  }

  /** Evaluates the rates `time` after the start, moves there, and decides whether an event fires. */
  private propose(time: number): void {
    const { random, work } = this.particle;
    const { trial, start, end } = this;
    work.proposals++;
    trial.evaluate(start.position, time);
    if (!trial.isFinite) {
      this.retreat();
      return;
    }

    const share = time / this.span;
    let total = 0;
    let line = 0;
    for (let i = 0; i < trial.rates.length; i++) {
      total += Math.max(trial.rates[i], 0);
      line += Math.max(start.rates[i] + share * (end.rates[i] - start.rates[i]), 0);
    }
    this.bulge = Math.max(MEMORY * this.bulge, Math.min(1, (total - line) * this.cells.duration));
    if (total > this.bound) {
      // The event stands: drawing again would lose still more of the events that belong here.
      work.boundViolations++;
      this.cells.shorten();
    }
    let rest = random.uniform() * Math.max(total, this.bound);
    for (let i = 0; i < trial.rates.length && this.fired === NO_EVENT; i++) {
      rest -= Math.max(trial.rates[i], 0);
      if (rest < 0) this.fired = i;
    }

    this.takeTrial(this.span - time);
    if (this.fired === NO_EVENT) this.bound = this.estimateBound();
    else work.accepted++;
  }

  /** The cell hid a stretch of zero density: go back to its start and take shorter cells. */
  private retreat(): void {
    this.particle.work.boundViolations++;
    this.cells.shorten();
    this.restartFrom(this.start, 0);
  }

  private takeTrial(span: number): void {
    const reached = this.trial;
    this.trial = this.start;
    this.restartFrom(reached, span);
  }

  private restartFrom(probe: Probe, span: number): void {
    this.start = probe;
    this.travelled = 0;
    this.span = span;
    copy(probe.position, this.particle.position);
  }
}
