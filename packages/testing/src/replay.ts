// The checks that a chain's future follows from its seed, or from its saved state, and nothing else.

import type { Driver } from "@carom/inference";
import { type Rig, stride } from "./rig.ts";

const LEGS = 20;
const SAVES = 10;

/** Where the chain goes next, as text that holds every digit. `between` runs before each leg. */
function route(driver: Driver, between?: () => void): string {
  const stops = Array.from({ length: LEGS }, () => {
    between?.();
    stride(driver, 0.7);
    return driver.chain.position.join();
  });
  return stops.join(" ");
}

export function reproducibility(rig: Rig): string | undefined {
  const first = route(rig.chain("replay"));
  if (route(rig.chain("replay")) !== first) {
    return "Two chains with the same seed gave different draws. Take all randomness from context.random, never from Math.random or the clock, and keep nothing from one chain to the next.";
  }
  const [again, other] = [rig.chain("replay"), rig.chain("other")];
  if (route(again, () => stride(other, 1)) !== first) {
    return "A chain gave different draws when another ran beside it. Keep all that changes inside start, not at the top of the file.";
  }
  const start = rig.draw(rig.stream("start"));
  const [one, two] = ["one", "two"].map((name) =>
    route(rig.start(rig.stream(name), start.slice())),
  );
  return one === two
    ? "Two chains with different seeds gave the same draws. Take randomness from context.random."
    : undefined;
}

export function restoration(rig: Rig): string | undefined {
  const original = rig.chain("saved");
  for (let k = 0; k < SAVES; k++) {
    stride(original, 0.3 + k);
    const snapshot = original.save();
    const copy = rig.chain(`restored ${k}`);
    stride(copy, k % 2);
    copy.restore(snapshot);
    if (route(copy) !== route(original)) {
      return (
        "A restored chain did not give the same draws as the one that was saved. Put all that one step leaves " +
        "for the next, such as a log density or a gradient, in the chain's state, and read it from there."
      );
    }
  }
  return undefined;
}
