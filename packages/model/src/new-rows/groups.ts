// Whether the elements that new groups add to a parameter can be drawn from its prior.

import { CaromError, show } from "@carom/core";
import type { Growth } from "../memory.ts";
import type { Parameter } from "../parameter.ts";

/** How many of its last axes hold elements that its prior or its constraint ties together. */
function tiedAxes({ prior, constraint }: Parameter): number {
  const constrained = constraint === "choleskyCorrelation" ? 2 : Number(!!constraint);
  return Math.max(constrained, prior?.valueRank ?? 0);
}

/** They can if it has grown only by new groups, which are independent of the others given the earlier parameters. */
export function checkNewGroups(
  parameter: Parameter,
  fitted: number[],
  grown: readonly Growth[],
): void {
  const { name, shape, prior, constraint } = parameter;
  const longer = [...shape.keys()].filter((axis) => shape[axis] !== fitted[axis]);
  const isByGroup = (axis: number): boolean =>
    grown.some((growth) => growth.fitted === fitted[axis] && growth.now === shape[axis]);
  if (shape.length !== fitted.length || !longer.every(isByGroup)) {
    const advice =
      grown.length > 0
        ? "New groups can be drawn only along an axis that has one element for each group."
        : "Number groups with groups(column), which keeps the fitted labels, and keep any other size with m.remember.";
    throw new CaromError(
      "invalid-data",
      `With this data the parameter ${show(name)} has shape [${shape}], but it was fitted with shape [${fitted}]. ${advice}`,
    );
  }
  const isTied = longer.some((axis) => axis >= shape.length - tiedAxes(parameter));
  if (prior && !isTied) return;
  const tie = constraint ? `the constraint ${show(constraint)}` : prior?.name;
  const reason = isTied
    ? `${tie} ties its groups to each other`
    : "it has no prior to draw one from";
  throw new CaromError("invalid-model", `${show(name)} can't be drawn for a new group: ${reason}.`);
}
