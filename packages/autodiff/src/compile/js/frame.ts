// A preconditioner in JavaScript.

import { addScaled, multiplyTransposed, multiplyVector } from "@carom/core";
import type { Frame } from "../machine.ts";

export function scriptFrame(input: Float64Array): Frame {
  const d = input.length;
  const position = new Float64Array(d);
  let [centre, entries]: Float64Array[] = [];
  const times = (dense: typeof multiplyVector, x: Float64Array, out: Float64Array): void => {
    if (entries.length > d) dense(entries, x, out);
    else for (let i = 0; i < d; i++) out[i] = entries[i] * x[i];
  };
  const locate = (): void => {
    times(multiplyVector, position, input);
    addScaled(centre, 1, input, input);
  };
  return {
    position,
    hold(...axes) {
      [centre, entries] = axes;
    },
    locate,
    pullBack({ run, outputs }) {
      const gradient = new Float64Array(d);
      const evaluate = (): void => {
        locate();
        run();
        times(multiplyTransposed, outputs[1], gradient);
      };
      return { position, gradient, logDensity: outputs[0], evaluate };
    },
    tabulate:
      ({ run, outputs }) =>
      (positions, rows, given) => {
        let total = 0;
        for (let n = 0, to = 0; n * d < positions.length; n++) {
          for (let i = 0; i < d; i++) position[i] = positions[n * d + i];
          locate();
          run();
          if (given) rows[to++] = given[n];
          total += given ? given[n] : outputs[0][0];
          for (const values of outputs)
            for (let i = 0; i < values.length; i++) rows[to++] = values[i];
        }
        return total;
      },
  };
}
