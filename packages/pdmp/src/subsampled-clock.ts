// Event times from single rows of data (Bierkens, Fearnhead and Roberts, 2019). The common term of the
// gradient and each row's term cause events of their own, and a jump sees only the term that caused it.

import { addScaled, CaromError, dot, type Subsampling } from "@carom/core";
import { affineArrival } from "./arrival.ts";
import { type EventClock, NO_EVENT, type Particle } from "./clock.ts";
import { type Dynamics, type Flow, notANumber } from "./dynamics.ts";

/** The time that one set of bounds lasts. Below the least, the path has met a singular point. */
const CELL = { most: 0.5, least: 1e-12 };
/** A cell is halved while its spread would waste more proposals than the most, and doubled below the least. */
const WASTE = { most: 2, least: 0.3 };
/** A step ends after this many proposals. Arrivals have no memory, so the next can start afresh. */
const MOST_PROPOSALS = 1000;
/** Rates are raised by this much, to allow for rounding. */
const SLACK = 1e-9;

const norm = (vector: Float64Array): number => Math.sqrt(dot(vector, vector));

/** Whether the rates' absolute values are known to sum to at most |v| |g|. */
const isPlain = ({ channels, flipsChannel }: Dynamics): boolean => channels === 1 || !!flipsChannel;

/** A bound on the norm of I plus the Hessian of the flow's reference. It is NaN unless that is Gaussian. */
function departureOf(flow: Flow, d: number): number {
  const gradientAt = (point: Float64Array): Float64Array => {
    const out = new Float64Array(d);
    flow.reference(point, out);
    return out;
  };
  const origin = gradientAt(new Float64Array(d));
  const probe = origin.map((_, j) => 3 * Math.cos(j + 1));
  const misfit = gradientAt(probe).map((entry, i) => entry - origin[i]);
  let squares = 0;
  for (let j = 0; j < d; j++) {
    const column = gradientAt(origin.map((_, i) => +(i === j))).map((g, i) => g - origin[i]);
    addScaled(misfit, -probe[j], column, misfit);
    column[j] += 1;
    squares += dot(column, column);
  }
  return norm(misfit) <= 1e-9 * d * (1 + squares) ? Math.sqrt(squares) : Number.NaN;
}

/** Whether these dynamics' rates can be bounded ahead from the lengths of the terms. */
export function canSubsample(dynamics: Dynamics, dimension: number): boolean {
  const { flow } = dynamics;
  return !flow || (!!flow.reach && isPlain(dynamics) && departureOf(flow, dimension) >= 0);
}

export class SubsampledClock implements EventClock {
  readonly bounds = "certified";
  readonly state = { cell: CELL.most };
  readonly gradient: Float64Array;
  fired = NO_EVENT;

  private readonly particle: Particle;
  private readonly terms: Subsampling;
  private readonly rates: Float64Array;
  private readonly spare: Float64Array;
  private readonly departure: number;
  /** Over the present cell: its length, the most rate for each unit of a term's length, and the rows' total bound. */
  private length = 0;
  private gain = 0;
  private ofRows = 0;
  /** The common term's bound is a line in time. */
  private intercept = 0;
  private slope = 0;

  constructor(particle: Particle, terms: Subsampling) {
    const { dynamics, position, work } = particle;
    this.particle = particle;
    this.terms = terms;
    this.gradient = new Float64Array(position.length);
    this.spare = new Float64Array(position.length);
    this.rates = new Float64Array(dynamics.channels);
    this.departure = dynamics.flow ? departureOf(dynamics.flow, position.length) : 0;
    work.rows ??= 0;
  }

  run(limit: number): number {
    const { terms, gradient } = this;
    const { position, random, work } = this.particle;
    this.fired = NO_EVENT;
    if (!(limit > 0)) return 0;
    this.bound(limit);
    const { length, gain, ofRows, intercept, slope } = this;
    let time = 0;
    for (let k = 0; k < MOST_PROPOSALS && this.fired === NO_EVENT; k++) {
      const wait = affineArrival(intercept + slope * time + ofRows, slope, random.exponential());
      if (time + wait >= length) {
        this.move(length - time);
        return length;
      }
      this.move(wait);
      time += wait;
      work.proposals++;
      const common = intercept + slope * time;
      if (random.uniform() * (common + ofRows) < ofRows) {
        this.count(1);
        this.thin(gain * terms.row(random, position, gradient));
      } else {
        this.count(terms.commonRows);
        terms.common(position, gradient);
        this.removeReference();
        this.thin(common);
      }
    }
    return time;
  }

  turned(): void {}

  /** Finds a cell ahead over which the bounds are of use. */
  private bound(limit: number): void {
    const { state, terms, gradient, spare } = this;
    const { position, velocity, dynamics } = this.particle;
    const { flow } = dynamics;
    for (; state.cell >= CELL.least; state.cell = this.length / 2) {
      const length = Math.min(state.cell, limit);
      const speed = flow?.reach?.(position, velocity, length) ?? norm(velocity);
      const radius = speed * length;
      addScaled(position, length, velocity, spare);
      const distance = flow
        ? Math.min(speed, norm(position) + radius)
        : Math.max(norm(position), norm(spare));
      if (Number.isNaN(radius + distance)) throw notANumber();
      this.length = length;
      this.gain = isPlain(dynamics) ? speed : this.measuredGain();
      this.count(terms.commonRows);
      const { spread, total } = terms.cover(position, radius, distance, gradient);
      const margin = this.gain * (spread + this.departure * radius) + SLACK;
      if (!(margin * length <= WASTE.most && total < Infinity)) continue;

      this.ofRows = this.gain * total;
      if (flow) {
        this.removeReference();
        this.intercept = margin + speed * norm(gradient);
        this.slope = 0;
      } else {
        // A sum of the positive parts of lines is convex, and so lies under its chord.
        const first = this.totalRate(gradient);
        addScaled(gradient, -length, velocity, spare);
        this.intercept = margin + first;
        this.slope = (this.totalRate(spare) - first) / length;
      }
      if (length === state.cell && margin * length < WASTE.least)
        state.cell = Math.min(CELL.most, 2 * length);
      return;
    }
    throw new CaromError(
      "run-failed",
      "The chain reached a point where subsampling has no finite bound on the event rate. Use subsample: false (--subsample never).",
    );
  }

  /** The rates are A g for some matrix A, so their absolute values sum to at most √channels ‖A‖ |g|. */
  private measuredGain(): number {
    const { spare, rates } = this;
    const { dynamics, velocity } = this.particle;
    let squares = 0;
    for (let j = 0; j < spare.length; j++) {
      spare.fill(0)[j] = 1;
      dynamics.signedRates(velocity, spare, rates);
      squares += dot(rates, rates);
    }
    return Math.sqrt(rates.length * squares);
  }

  private totalRate(gradient: Float64Array): number {
    const { rates } = this;
    this.particle.dynamics.signedRates(this.particle.velocity, gradient, rates);
    let total = 0;
    for (let c = 0; c < rates.length; c++) total += Math.max(0, rates[c]);
    if (Number.isNaN(total)) throw notANumber();
    return total;
  }

  /** Fires a channel of the term in `gradient`, with the probability of its rate over the bound. */
  private thin(bound: number): void {
    const { rates } = this;
    const { random, work } = this.particle;
    const total = this.totalRate(this.gradient);
    if (total > bound * (1 + SLACK) + SLACK) work.boundViolations++;
    let left = random.uniform() * Math.max(bound, total);
    for (let c = 0; c < rates.length; c++) {
      left -= Math.max(0, rates[c]);
      if (left >= 0) continue;
      this.fired = c;
      work.accepted++;
      return;
    }
  }

  private removeReference(): void {
    const { gradient, spare } = this;
    const { dynamics, position } = this.particle;
    if (!dynamics.flow) return;
    dynamics.flow.reference(position, spare);
    addScaled(gradient, -1, spare, gradient);
  }

  private move(time: number): void {
    const { dynamics, position, velocity } = this.particle;
    if (dynamics.flow) dynamics.flow.move(position, velocity, time);
    else addScaled(position, time, velocity, position);
  }

  private count(rows: number): void {
    const { work } = this.particle;
    work.rows = (work.rows ?? 0) + rows;
  }
}
