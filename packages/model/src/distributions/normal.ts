import { tf } from "@carom/autodiff/trace";
import type { Distribution } from "../distribution.ts";
import { checkOperand, type Operand, POSITIVE, toTensor } from "../values.ts";

export function normal(mean: Operand, sd: Operand): Distribution {
  checkOperand(mean, "dist.normal: mean");
  checkOperand(sd, "dist.normal: sd", POSITIVE);
  return {
    // The arguments become tensors only here, so a distribution made outside a model keeps 64 bits.
    logProb(value) {
      const scale = toTensor(sd);
      const z = tf.div(tf.sub(toTensor(value), toTensor(mean)), scale);
      return tf.sub(tf.mul(tf.square(z), -0.5), tf.add(tf.log(scale), Math.log(2 * Math.PI) / 2));
    },
  };
}
