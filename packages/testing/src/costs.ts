// The check that a chain counts its work honestly, since samplers are compared by those counts.

import { counted, noWork, type Work } from "@carom/core";
import type { Driver } from "@carom/inference";
import type { Rig } from "./rig.ts";

const STEPS = 2000;
/** A share of violations that no sound estimate of a bound comes near, on targets as easy as these. */
const MOST_VIOLATIONS = 0.02;

/** What can be seen from outside: how many steps changed the position, and the velocity. */
function watch(driver: Driver): { moves: number; turns: number } {
  const { position, velocity } = driver.chain;
  const seen = { moves: 0, turns: 0 };
  for (let k = 0; k < STEPS; k++) {
    const before = [position.join(), velocity?.join()];
    driver.step(1);
    if (position.join() !== before[0]) seen.moves++;
    if (velocity?.join() !== before[1]) seen.turns++;
  }
  return seen;
}

function impossibility(work: Work, calls: Work): string | undefined {
  const [odd] = Object.entries(work).filter(([, count]) => !Number.isInteger(count) || count < 0);
  if (odd) return `work.${odd[0]} came to ${odd[1]}, which is not a count.`;
  if (work.gradients < calls.gradients || work.densities < calls.densities) {
    return "It lowered work.gradients or work.densities. Calls to the target are counted for it.";
  }
  const over = (["accepted", "boundViolations"] as const).find((key) => work[key] > work.proposals);
  return (
    over && `work.${over} came to ${work[over]}, but work.proposals to only ${work.proposals}.`
  );
}

export function costs(rig: Rig): string | undefined {
  const calls = noWork();
  const driver = rig.chain("costs", counted(rig.case.target, calls));
  const { moves, turns } = watch(driver);
  const { work, chain } = driver;
  const { events, proposals, accepted, boundViolations } = work;
  const fault = impossibility(work, calls);
  if (fault) return fault;

  if (boundViolations > (chain.bounds === "estimated" ? MOST_VIOLATIONS * proposals + 3 : 0)) {
    return `The rate was above its bound at ${boundViolations} of ${proposals} proposals, so events were missed.`;
  }
  if (chain.velocity) {
    if (chain.curved ? events > 0 : events >= turns) return undefined;
    return `The velocity changed in ${turns} steps, but work.events came to ${events}. Add 1 for each flip, bounce and refreshment.`;
  }
  const isMetropolis = proposals > 0 || moves < STEPS;
  if (
    !isMetropolis ||
    (proposals >= STEPS && accepted >= moves && accepted <= proposals - (STEPS - moves))
  ) {
    return undefined;
  }
  return (
    `In ${STEPS} steps the chain moved ${moves} times, but work.proposals came to ${proposals} and ` +
    `work.accepted to ${accepted}. Add 1 to the first for each proposal, and to the second for each that is taken.`
  );
}
