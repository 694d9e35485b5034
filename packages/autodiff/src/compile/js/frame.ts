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
      ({ run, outputs }, gap) =>
      (positions, rows) => {
        for (let from = 0, to = 0; from < positions.length; ) {
          for (let i = 0; i < d; i++) position[i] = positions[from++];
          locate();
          run();
          to += gap;
          for (const values of outputs)
            for (let i = 0; i < values.length; i++) rows[to++] = values[i];
        }
      },
  };
}
