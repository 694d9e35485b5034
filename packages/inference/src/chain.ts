// One chain. Its draws depend only on the target, the settings and its id, however they are asked for.

import { countingFaults, type SolverFaults } from "@carom/autodiff";
import {
  allFinite,
  type BoundsKind,
  CaromError,
  Random,
  row,
  type Sampler,
  type Snapshot,
  TRANSITION_COLUMNS,
  type Transitions,
  type Work,
} from "@carom/core";
import type { CompiledTarget } from "@carom/targets";
import { improperAdvice } from "./checks/improper.ts";
import { countBrokenSegments } from "./checks/segments.ts";
import { isSingularAt, SINGULAR } from "./checks/singular.ts";
import type { Job, Order } from "./executor.ts";
import { samplerFault } from "./plugins/fault.ts";
import type { Tally } from "./statistics.ts";
import type { SubsampledFrame } from "./subsampling/frame.ts";
import { joinSubsampled } from "./subsampling/warmup.ts";
import { Walker } from "./walker.ts";
import { warmUpChain } from "./warmup/join.ts";
import { Journal, type OnStages, type Stage } from "./warmup/journal.ts";
import { frameAt, type Plan } from "./warmup/plan.ts";

/** What warm-up chose for a chain. */
export interface Tuning {
  /** The time between draws, or for a discrete-time sampler the number of steps. */
  spacing: number;
  stepSize?: number;
  refreshRate?: number;
  /** How long a trajectory of HMC lasts, on average. */
  duration?: number;
  /** Whatever else the sampler's adapter tuned. */
  [knob: string]: number | undefined;
}

/** A chain's counts and times so far. */
export interface ChainFacts extends Tally {
  work: Work;
  bounds: BoundsKind;
  tuning: Tuning;
  /** Whether the cap on work kept the draws closer together than they should be. */
  capped: boolean;
  /** The parameters whose scale never stopped growing in warm-up. */
  runaways: string[];
  /** How many of the segments that were checked had a jump, or a slope that was not the density's. */
  brokenSegments?: number;
  /** How many solves of an ODE went wrong in sampling, by cause. */
  solverFaults?: SolverFaults;
  warmupSeconds: number;
  samplingSeconds: number;
}

export interface ChainState {
  /** The chain's own plan, if it did not take the shared one. */
  plan?: Plan;
  /** Tells the plan that the state belongs to from any other. */
  anchor: Float64Array;
  centre: Float64Array;
  snapshot: Snapshot;
}

/** Where a chain stands. It is plain data, from which any thread or machine can go on. */
export interface Checkpoint {
  kept: number;
  /** While it warms up. */
  stages?: Stage[];
  /** Once it has draws; and the state only if the job `saves`. */
  facts?: ChainFacts;
  state?: ChainState;
}

export interface Batch {
  /** For each draw in turn, its log density and then its variables. */
  rows: Float64Array;
  /** Of a Hamiltonian sampler, if the job `saves`. */
  transitions?: Transitions;
  checkpoint: Checkpoint;
}

/** The most numbers in a batch, unless one draw has more. Small ones stay in the cache, but each saved one costs a checkpoint. */
const BATCH_ROOM = { saved: 1 << 17, unsaved: 1 << 15 };
/** A stride grows no further once it has this many numbers. */
const STRIDE_ROOM = 1 << 12;
/** Where any chain on this thread makes its batch, which is then copied out. */
let scratch = new Float64Array(0);

function restored(
  target: CompiledTarget,
  sampler: Sampler,
  plan: Plan,
  { anchor, centre, snapshot }: ChainState,
  tuning?: Tuning,
  subsampled?: SubsampledFrame,
): Walker {
  if (anchor.some((entry, i) => entry !== plan.anchor[i])) {
    throw new CaromError(
      "file",
      "A chain's checkpoint was made after a different warm-up from this run's.",
    );
  }
  const frame = subsampled ?? frameAt(target, { ...plan.frame, centre });
  const place = { frame, position: snapshot.position };
  const { options, bounds } = plan;
  const walker = new Walker({ sampler, options, bounds }, place, new Random(0, ""));
  walker.knobs = tuning ?? {};
  walker.finishWarmup();
  walker.restore(snapshot);
  return walker;
}

/** Making one warms it up, or restores it. */
export class ChainRunner {
  kept: number;
  private readonly id: number;
  private readonly job: Job;
  private readonly target: CompiledTarget;
  private readonly walker: Walker;
  private readonly plan: Plan;
  private readonly ownPlan?: Plan;
  private readonly spacing: number;
  private readonly warmupSeconds: number;
  private samplingSeconds: number;
  private brokenSegments: number;
  private readonly solverFaults: SolverFaults;

  constructor(
    job: Job,
    target: CompiledTarget,
    sampler: Sampler,
    shared: Plan,
    { id, from }: Order,
    onStages?: OnStages,
    subsampled?: SubsampledFrame,
  ) {
    const { state, facts } = from;
    const journal = new Journal(from.stages, onStages);
    const { walker, plan } = state
      ? {
          plan: state.plan ?? shared,
          walker: restored(target, sampler, state.plan ?? shared, state, facts?.tuning, subsampled),
        }
      : subsampled
        ? {
            plan: shared,
            walker: joinSubsampled(subsampled, sampler, shared, job.settings.seed, id),
          }
        : warmUpChain({ target, settings: job.settings, journal, chain: id }, sampler, shared);
    walker.steps = facts?.steps ?? 0;
    const time = plan.spacing.time / (job.density ?? 1);
    this.id = id;
    this.job = job;
    this.target = target;
    this.walker = walker;
    this.plan = plan;
    this.ownPlan = plan === shared ? undefined : plan;
    this.spacing = walker.chain.velocity ? time : Math.max(1, Math.floor(time));
    this.kept = from.kept;
    this.brokenSegments = facts?.brokenSegments ?? 0;
    this.solverFaults = { ...facts?.solverFaults };
    this.warmupSeconds = facts?.warmupSeconds ?? journal.seconds;
    this.samplingSeconds = facts?.samplingSeconds ?? 0;
  }

  /** At least one more draw, and up to `most` as the time allows. */
  extend(most: number, seconds: number): Batch {
    const began = performance.now();
    const width = 1 + this.target.names.length;
    const room = Math.min(
      most,
      Math.ceil(BATCH_ROOM[this.job.saves ? "saved" : "unsaved"] / width),
    );
    if (scratch.length < room * width) scratch = new Float64Array(room * width);
    const latest = this.job.saves ? this.walker.chain.latestTransition : undefined;
    const size = TRANSITION_COLUMNS.length;
    const records = latest && new Float64Array(room * size);
    let count = 0;
    // Reading the clock can cost more than a draw, so it is read after strides that grow while they are brief.
    for (let stride = 1, now = began; count < room && now - began <= 1000 * seconds; ) {
      const before = now;
      const last = Math.min(room, count + stride);
      this.draw(
        scratch.subarray(count * width, last * width),
        width,
        this.kept + count,
        records?.subarray(count * size),
      );
      count = last;
      now = performance.now();
      if (now - before < 3 && stride * width < STRIDE_ROOM) stride *= 4;
    }
    this.kept += count;
    this.samplingSeconds += (performance.now() - began) / 1000;
    const transitions = records && {
      records: records.slice(0, count * size),
      maxDepth: latest.maxDepth,
    };
    return { rows: scratch.slice(0, count * width), transitions, checkpoint: this.checkpoint() };
  }

  private checkpoint(): Checkpoint {
    const { walker, plan } = this;
    const { bounds = "none" } = walker.chain;
    const facts = {
      work: { ...walker.work },
      steps: walker.steps,
      statistics: { ...walker.statistics },
      bounds,
      tuning: { spacing: this.spacing, ...walker.knobs },
      capped: plan.spacing.capped,
      runaways: plan.runaways,
      brokenSegments: this.brokenSegments,
      ...(this.target.hasLoop && { solverFaults: { ...this.solverFaults } }),
      warmupSeconds: this.warmupSeconds,
      samplingSeconds: this.samplingSeconds,
    };
    if (!this.job.saves) return { kept: this.kept, facts };
    const { centre } = walker.frame;
    const state = { plan: this.ownPlan, anchor: plan.anchor, centre, snapshot: walker.save() };
    return { kept: this.kept, facts, state };
  }

  /** `first` is how many draws came before these. */
  private draw(rows: Float64Array, width: number, first: number, records?: Float64Array): void {
    const { walker, target } = this;
    const { positions, logDensities } = countingFaults(this.solverFaults, () =>
      walker.record(
        rows.length / width,
        this.spacing,
        this.plan.spacing.mostEffort,
        rows,
        () => {
          throw this.stuck();
        },
        records,
      ),
    );
    if (!allFinite(logDensities)) {
      const n = logDensities.findIndex((level) => !Number.isFinite(level));
      const point = target.toModel(walker.frame.locate(row(positions, n, target.dimension)));
      const cause = isSingularAt(target, point)
        ? SINGULAR
        : 'If the density is zero on a thin region that it stepped over, try the sampler "rwm"';
      throw samplerFault(
        walker.sampler,
        `moved to where the log density is ${logDensities[n]}. ${cause}`,
      );
    }
    if (
      walker.chain.velocity &&
      !target.elliptical &&
      !walker.chain.isSticky &&
      !this.plan.subsamples
    )
      this.brokenSegments += countBrokenSegments(walker.frame, target.spec, positions, first);
  }

  private stuck(): CaromError {
    const { runaways, spacing } = this.plan;
    if (runaways.length > 0) return new CaromError("improper", improperAdvice(runaways));
    return new CaromError(
      "run-failed",
      `Chain ${this.id} got stuck: one draw took over ${spacing.mostEffort} evaluations. The ` +
        "posterior may be improper, or far narrower in some places than in others, as in a " +
        "funnel. Try tighter priors, or a non-centred form for effects that Carom does not reparameterise.",
    );
  }
}
