// A preconditioner in JavaScript.

import { addScaled, multiplyTransposed, multiplyVector } from "@carom/core";
import type { Axes, Frame } from "../machine.ts";

/** `input` is the part of a machine's that the frame sets. */
export function scriptFrame(input: Float64Array): Frame {
  const d = input.length;
  const [position, spare] = [0, 1].map(() => new Float64Array(d));
  let axes: Axes;
  let weights: Float64Array;
  const times = (transposed: boolean, x: Float64Array, out: Float64Array): void => {
    const { entries, left, right } = axes;
    if (entries.length > d) (transposed ? multiplyTransposed : multiplyVector)(entries, x, out);
    else for (let i = 0; i < d; i++) out[i] = entries[i] * x[i];
    if (!left || !right) return;
    multiplyVector(transposed ? left : right, x, weights);
    multiplyTransposed(transposed ? right : left, weights, spare);
    addScaled(out, 1, spare, out);
  };
  const locate = (): void => {
    times(false, position, input);
    addScaled(axes.centre, 1, input, input);
  };
  return {
    position,
    hold(given) {
      axes = given;
      weights = new Float64Array((given.left?.length ?? 0) / d);
    },
    locate,
    pullBack({ run, outputs }) {
      const gradient = new Float64Array(d);
      const evaluate = (): void => {
        locate();
        run();
        times(true, outputs[1], gradient);
      };
      return { position, gradient, logDensity: outputs[0], evaluate };
    },
    tabulate({ run, outputs }, isGiven) {
      const [logJacobian, ...rest] = outputs.slice(+!isGiven);
      return (positions, logDensities, rows) => {
        for (let n = 0, to = 0; n < logDensities.length; n++) {
          for (let i = 0; i < d; i++) position[i] = positions[n * d + i];
          locate();
          run();
          if (!isGiven) logDensities[n] = outputs[0][0];
          rows[to++] = logDensities[n] - logJacobian[0];
          for (const values of rest) for (let i = 0; i < values.length; i++) rows[to++] = values[i];
        }
      };
    },
  };
}
