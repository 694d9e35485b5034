// A map from numbers that are free on the whole line onto a parameter's allowed values.

import type { tf } from "@carom/autodiff/trace";

export interface Transform {
  freeShape: number[];
  /** The log Jacobian is the sum of the elements of `logJacobian`. */
  constrain(free: tf.Tensor): { value: tf.Tensor; logJacobian?: tf.Tensor };
  /** The inverse. It is not finite where the value is not allowed. */
  unconstrain(value: tf.Tensor): tf.Tensor;
}
