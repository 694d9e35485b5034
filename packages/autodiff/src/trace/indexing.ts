// A tensor has no elements that JavaScript can index: b[0] is undefined, which may pass for a
// missing option or become NaN. During a trace it is an error that shows what to write.

import { CaromError } from "@carom/core";
import { tf } from "./tfjs.ts";

const guard = new Proxy(
  {},
  {
    get(target, key, receiver) {
      // An array of indices becomes "0,2", and a tensor of them "Tensor\n [0, 2]".
      if (typeof key !== "string" || !/^(-?\d|Tensor\n)/.test(key))
        return Reflect.get(target, key, receiver);
      throw new CaromError(
        "invalid-model",
        "A tensor can't be indexed with square brackets. For one element of b, write " +
          "tf.gather(b, 0) or tf.unstack(b)[0]; for many, tf.gather(b, index).",
      );
    },
  },
);

/** Returns the function that allows it again. */
export function forbidIndexing(): () => void {
  const { prototype } = tf.Tensor;
  const before = Object.getPrototypeOf(prototype);
  Object.setPrototypeOf(prototype, guard);
  return () => Object.setPrototypeOf(prototype, before);
}
