// What a study works with: the paper's targets, and somewhere to run samplers on them.

import { Random, type SamplerOptions } from "@carom/core";
import { type FamilyOptions, readFamily, SPEC, type TargetSpec, whitening } from "@carom/targets";
import { anisotropic } from "@carom/targets/define";
import { fromY } from "@carom/theory";
import type { TaskInput, TaskKind, TaskOutput, TaskRunner } from "./tasks/index.ts";
import type { Motion } from "./tasks/motion.ts";

export interface Setup {
  family: FamilyOptions;
  df?: number;
  sampler: string;
  /** By default, the paper's: only BPS refreshes, at rate 1. */
  options?: SamplerOptions;
  /** By default y is drawn from N(0, I), and the velocity from the sampler's own law. */
  y?: number[];
  velocity?: number[];
}

export class Lab {
  readonly seed: number;
  readonly quick: boolean;
  private readonly runner: TaskRunner;

  constructor(runner: TaskRunner, seed: number, quick: boolean) {
    this.runner = runner;
    this.seed = seed;
    this.quick = quick;
  }

  sized<Size>(quick: Size, full: Size): Size {
    return this.quick ? quick : full;
  }

  run<Kind extends TaskKind>(kind: Kind, input: TaskInput<Kind>): Promise<TaskOutput<Kind>> {
    return this.runner.run({ kind, input }) as Promise<TaskOutput<Kind>>;
  }

  spec(family: FamilyOptions, df?: number): TargetSpec {
    return anisotropic({ ...family, df })[SPEC]();
  }

  /** Its random stream depends only on the seed and the setup. */
  motion(setup: Setup): Motion {
    const { family, df, sampler, velocity } = setup;
    const stream = JSON.stringify(setup, (_, value) =>
      typeof value === "number" ? Number(value.toPrecision(4)) : value,
    );
    const rows = whitening(readFamily(family, "study"));
    const d = Math.sqrt(rows.length);
    const y = setup.y ?? new Random(this.seed, `start ${stream}`).fillNormal(new Float64Array(d));
    return {
      spec: this.spec(family, df),
      sampler,
      options: setup.options ?? { refreshRate: sampler === "bps" ? 1 : 0 },
      seed: this.seed,
      stream,
      position: fromY(family, y),
      velocity: velocity && Float64Array.from(velocity),
      slowAxis: rows.slice(0, d),
    };
  }
}
