// Traces a fitted model again, with the parameters' own values as its inputs, and sets them to the fit's draws.

import { CaromError, Random, show } from "@carom/core";
import { elementNames } from "@carom/targets";
import type { Declarations } from "./builder.ts";
import type { Declare } from "./declare.ts";
import { priorDrawer } from "./draws/prior.ts";
import { traceWatching } from "./draws/watch.ts";
import type { Watch } from "./law.ts";
import { checkNewGroups } from "./new-rows/groups.ts";
import type { Parameter } from "./parameter.ts";

/** A fit's draws: for each chain, all draws of the first name, then all of the second, and so on. */
export interface Posterior {
  names: string[];
  chains: Float64Array[];
  /** With the shapes that they were fitted with. */
  variables: readonly { name: string; shape: number[]; derived?: boolean }[];
}

/** Stands for the place among the fit's variables of an element that belongs to a new group. */
const NEW = -1;

function fittedShape({ name }: Parameter, { variables }: Posterior): number[] {
  const fitted = variables.find((variable) => variable.name === name);
  if (fitted) return fitted.shape;
  throw new CaromError(
    "invalid-data",
    `With this data the model has a parameter ${show(name)}, which the fit lacks.`,
  );
}

/** `visit` sets the parameters to one of the fit's draws, and draws the effects of any new groups. */
export function atDraws<Result>(
  declare: Declare,
  posterior: Posterior,
  read: (declared: Declarations, watch: Watch) => Result,
): { result: Result; visit(chain: number, n: number, random?: Random): void } {
  const known = new Map(posterior.names.map((name, k) => [name, k]));
  const places: number[] = [];
  const { result, input, run } = traceWatching((nextInput, watch) => {
    const extended: { parameter: Parameter; first: number }[] = [];
    const declared = declare((parameter, grown) => {
      const fitted = fittedShape(parameter, posterior);
      if (fitted.join() !== parameter.shape.join()) {
        checkNewGroups(parameter, fitted, grown);
        extended.push({ parameter, first: places.length });
      }
      for (const name of elementNames(parameter)) places.push(known.get(name) ?? NEW);
      return { value: nextInput(parameter.shape) };
    });
    if (extended.length > 0 && declared.factors > 0) {
      throw new CaromError(
        "invalid-model",
        "New groups can't be drawn for a model that uses m.factor, which may be part of their prior.",
      );
    }
    const drawers = extended.map(({ parameter, first }) => ({
      first,
      draw: priorDrawer(parameter, watch),
    }));
    return { drawers, own: read(declared, watch) };
  });
  const visit = (chain: number, n: number, random?: Random): void => {
    const draws = posterior.chains[chain];
    const count = draws.length / posterior.names.length;
    for (let k = 0; k < places.length; k++)
      if (places[k] !== NEW) input[k] = draws[places[k] * count + n];
    run();
    for (const { first, draw } of result.drawers) {
      random ??= new Random(0, "new groups");
      const values = draw(random);
      for (let k = 0; k < values.length; k++)
        if (places[first + k] === NEW) input[first + k] = values[k];
      run();
    }
  };
  return { result: result.own, visit };
}
