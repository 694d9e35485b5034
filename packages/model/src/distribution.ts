// What a distribution is to a model.

import type { tf } from "@carom/autodiff/trace";
import type { Operand } from "./values.ts";

export interface Distribution {
  /** The normalised log density of each element of `value`, broadcast against the arguments. */
  logProb(value: Operand): tf.Tensor;
}
