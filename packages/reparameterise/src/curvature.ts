// The log density's slope and curvature in each element of the predictors.

import { compile, type GraphBuilder, type NodeId, type Program, pullBack } from "@carom/autodiff";
import type { Random } from "@carom/core";
import type { Predictors } from "./predictors.ts";

/** Predictors that may bend each other are moved in up to this many separate groups. */
const MOST_GROUPS = 4;

export interface Reading {
  values: Float64Array;
  slopes: Float64Array;
  /** Minus the second derivatives. Where elements of one predictor bend each other, they are right on average. */
  curvatures: Float64Array;
}

export class CurvatureGauge {
  private readonly program: Program;
  private readonly shifts: Float64Array;
  /** The group of each row. */
  private readonly groups: Uint8Array;
  private readonly groupCount: number;

  /** It adds to the builder a copy of the log density in which each predictor can be shifted. */
  constructor(
    builder: GraphBuilder,
    d: number,
    logDensity: NodeId,
    { list, dependence, inner }: Predictors,
  ) {
    let size = d;
    const seen = new Map<NodeId, NodeId>();
    const parts = list.map(({ id, scale = builder.scalar(1) }) => {
      const shift = builder.input(size, builder.size(id));
      const value = builder.map("mul", id, scale);
      size += builder.size(id);
      seen.set(id, builder.map("div", builder.map("add", value, shift), scale));
      return { shift, value };
    });
    for (let id = 0; id <= logDensity; id++) {
      const node = builder.node(id);
      if (dependence[id] !== "none" && !inner.has(id) && node.kind !== "input")
        seen.set(
          id,
          builder.copy(
            node,
            node.inputs.map((input) => seen.get(input) ?? input),
          ),
        );
    }
    const adjoints = pullBack(
      builder,
      new Map([[seen.get(logDensity) as NodeId, builder.scalar(1)]]),
      parts.map(({ shift }) => shift),
    );
    const slopes = parts.map(
      ({ shift }) =>
        adjoints.get(shift) ?? builder.broadcast(builder.scalar(0), builder.size(shift)),
    );
    this.program = compile(
      builder.finish(size, [
        builder.concat(parts.map(({ value }) => value)),
        builder.concat(slopes),
      ]),
    );
    this.shifts = this.program.input.subarray(d);

    this.groups = new Uint8Array(size - d);
    let [at, bent] = [0, 0];
    for (const { id, isSquared } of list) {
      this.groups.fill(isSquared ? 0 : bent++ % MOST_GROUPS, at, at + builder.size(id));
      at += builder.size(id);
    }
    this.groupCount = Math.max(1, Math.min(MOST_GROUPS, bent));
  }

  /** Each curvature is a difference of slopes, over a step of a random sign. `stepOf` is given the row and its value. */
  read(
    point: Float64Array,
    random: Random,
    stepOf: (row: number, value: number) => number,
  ): Reading {
    const { program, shifts, groups } = this;
    program.input.set(point);
    shifts.fill(0);
    program.run();
    const [values, slopes] = program.outputs.map((output) => output.slice());
    const curvatures = new Float64Array(values.length);
    for (let group = 0; group < this.groupCount; group++) {
      for (let i = 0; i < shifts.length; i++) {
        const step = groups[i] === group && Number.isFinite(values[i]) ? stepOf(i, values[i]) : 0;
        shifts[i] = step !== 0 && random.uniform() < 0.5 ? -step : step;
      }
      program.run();
      const moved = program.outputs[1];
      for (let i = 0; i < shifts.length; i++)
        if (shifts[i] !== 0) curvatures[i] = (slopes[i] - moved[i]) / shifts[i];
    }
    return { values, slopes, curvatures };
  }
}
