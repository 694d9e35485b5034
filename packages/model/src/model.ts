// `defineModel`.

import { show } from "@carom/core";
import { SPEC, type Traceable } from "@carom/targets";
import { type Declare, declarer, type ModelFunction } from "./declare.ts";
import { traceDensity } from "./density.ts";
import { traceStart } from "./start.ts";
import { refuse } from "./values.ts";

/** The key under which a model binds itself to data. Every copy of Carom shares it. */
export const DECLARE = Symbol.for("carom.declare");

export interface Model<Data = unknown> extends Traceable {
  readonly kind: "model";
  [DECLARE](data?: Data): Declare;
}

/** `body` is run to be traced, not for each draw. It can't branch on a parameter's value. */
// biome-ignore lint/suspicious/noExplicitAny: a model that gives its data no type may read anything.
export function defineModel<Data = any>(body: ModelFunction<Data>): Model<Data> {
  if (typeof body !== "function") refuse(`defineModel takes a function, not ${show(body)}.`);
  return {
    kind: "model",
    [DECLARE]: (data) => declarer(body, data),
    [SPEC](data, inits = []) {
      const declare = declarer(body, data);
      return { ...traceDensity(declare), starts: inits.map((init) => traceStart(declare, init)) };
    },
  };
}
