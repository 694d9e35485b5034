// Says what to write in place of a distribution that there is not.

import { CaromError, suggest } from "@carom/core";
import { EDGES } from "./edges.ts";

/** Any other error is returned as it is. */
export function withDistributionHint(thrown: unknown): unknown {
  const called = /(?:\bdist\.(\w+)|^(half[A-Z]\w*)) is not a function$/;
  const name = thrown instanceof TypeError && called.exec(thrown.message)?.findLast(Boolean);
  if (!name) return thrown;
  const whole = /^half_?(.)(.*)/.exec(name);
  const advice = whole
    ? `For a half distribution, bound the parameter: m.param("sigma", { prior: dist.${whole[1].toLowerCase()}${whole[2]}(...), lower: 0 }).`
    : suggest(name, Object.keys(EDGES));
  return new CaromError("invalid-model", `There is no dist.${name}. ${advice}`, { cause: thrown });
}
