// Cuts the particle's path into cells, each short enough that its two ends tell what the rates do
// in between. Every limit here is a pure number, so the cells follow the density's local scale.

import { dot } from "@carom/core";
import type { Particle } from "./clock.ts";
import { notANumber } from "./dynamics.ts";
import { energyError, Probe } from "./probe.ts";

/** A cell's duration times the change in its rates. At 1 it spans about one standard deviation. */
const AIMED_SPREAD = 1;
const MOST_SPREAD = 4;
/** The energy error that a cell may have, until a lower step than this is found in the density. */
const FIRST_TOLERANCE = 0.02;
/** A cell that still fails at this share of the usual length holds a discontinuity. */
const SHORTEST = 1e-6;
/** Keeps cells finite on an improper density, which may be level for ever. */
const LONGEST = 1e100;
/** One cell in this many is searched for a step too low for the energy check to see. */
const CELLS_BETWEEN_SEARCHES = 64;
const LOWEST_STEP = 1e-4;

export class Cells {
  readonly state = {
    /** These two are of the latest cell. */
    duration: 0,
    energyError: 0,
    length: 1,
    usualLength: 1,
    tolerance: FIRST_TOLERANCE,
    untilSearch: 1,
  };
  /** Whether the density jumps, or falls to zero, within the cell. It then has next to no length. */
  broken = false;

  private readonly particle: Particle;
  private readonly spares: [Probe, Probe, Probe];

  constructor(particle: Particle) {
    this.particle = particle;
    this.spares = [new Probe(particle), new Probe(particle), new Probe(particle)];
  }

  /** Finds a cell that begins at `start` and lasts at most `longest`, and evaluates its `end`. */
  cut(start: Probe, end: Probe, longest: number): void {
    const { state } = this;
    const { velocity, dynamics } = this.particle;
    // A curved path keeps its own time, whatever the speed.
    const speed = dynamics.flow ? 1 : Math.sqrt(dot(velocity, velocity));
    const mostLength = dynamics.flow?.longestCell ?? LONGEST;
    for (;;) {
      const duration = Math.min(Math.min(state.length, mostLength) / speed, longest);
      if (Number.isNaN(duration)) throw notANumber();
      end.evaluate(start, duration);
      let change = 0;
      for (let i = 0; i < end.rates.length; i++) change += Math.abs(end.rates[i] - start.rates[i]);
      const spread = duration * change;
      const error = energyError(start, end, duration);
      // The spread grows with the square of the length, and the error with its cube.
      const growth = end.isFinite
        ? Math.min(Math.sqrt(AIMED_SPREAD / spread), Math.cbrt(state.tolerance / (3 * error)), 2)
        : 0.25;
      state.duration = duration;
      state.energyError = error;

      if (end.isFinite && spread <= MOST_SPREAD && error <= state.tolerance) {
        if (duration < longest) state.length = Math.min(duration * speed * growth, mostLength);
        state.usualLength = Math.max(0.99 * state.usualLength, duration * speed);
        this.broken = false;
        if (--state.untilSearch === 0) this.searchForStep(start, end);
        return;
      }
      const level = duration * Math.abs(start.slope) < 1e-3 && !(end.isFinite && spread > 1e-3);
      if (duration === 0 || (level && duration * speed < SHORTEST * state.usualLength)) {
        state.length = state.usualLength / 2;
        this.broken = true;
        return;
      }
      state.length = duration * speed * Math.max(0.25, Math.min(0.5, growth));
    }
  }

  shorten(): void {
    this.state.length /= 2;
  }

  /**
   * Halves the cell again and again, keeping the half with more energy error. The error of a smooth
   * density or a kink soon dies away. That of a step stays, and the tolerance drops below it.
   */
  private searchForStep(start: Probe, end: Probe): void {
    const { spares, state } = this;
    state.untilSearch = CELLS_BETWEEN_SEARCHES;
    let left = start;
    let right = end;
    let duration = state.duration;
    let error = state.energyError;
    for (let depth = 0; depth < 10 && error > LOWEST_STEP; depth++) {
      let free = 0;
      while (spares[free] === left || spares[free] === right) free++;
      const middle = spares[free];
      duration /= 2;
      middle.evaluate(left, duration);
      const before = energyError(left, middle, duration);
      const after = energyError(middle, right, duration);
      error = Math.max(before, after);
      if (before > after) right = middle;
      else left = middle;
    }
    if (error > LOWEST_STEP) state.tolerance = Math.min(state.tolerance, error / 2);
  }
}
