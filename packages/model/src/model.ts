// `defineModel`.

import { show } from "@carom/core";
import { type Remembered, SPEC, type Traceable } from "@carom/targets";
import { type Allowances, type Declare, declarer, type ModelFunction } from "./declare.ts";
import { traceDensity } from "./density.ts";
import { traceStart } from "./start.ts";
import { refuse } from "./values.ts";

/** The key under which a model binds itself to data. Every copy of Carom shares it. */
export const DECLARE = Symbol.for("carom.declare");

export interface Model<Data = unknown> extends Traceable {
  readonly kind: "model";
  /** `remembered` is from the data that the model was fitted to. */
  [DECLARE](data?: Data, remembered?: Remembered, allowances?: Allowances): Declare;
}

/** `body` is run to be traced, not for each draw. It can't branch on a parameter's value. */
// biome-ignore lint/suspicious/noExplicitAny: a model that gives its data no type may read anything.
export function defineModel<Data = any>(body: ModelFunction<Data>): Model<Data> {
  if (typeof body !== "function") refuse(`defineModel takes a function, not ${show(body)}.`);
  return {
    kind: "model",
    [DECLARE]: (data, remembered, allowances) =>
      declarer(body, data, remembered ?? {}, !!remembered, allowances),
    [SPEC](data, inits = []) {
      const remembered = {};
      const declare = declarer(body, data, remembered, false);
      const spec = traceDensity(declare);
      return { ...spec, remembered, starts: inits.map((init) => traceStart(declare, init)) };
    },
  };
}
