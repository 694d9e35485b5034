// The event loop in WebAssembly against a plain one, which draws the same random numbers.

import {
  diagonalMatrix,
  dot,
  multiplyTransposed,
  multiplyVector,
  noWork,
  Random,
} from "@carom/core";
import { afterEach, describe, expect, test, vi } from "vitest";
import { affineArrival } from "../arrival.ts";
import { bouncing, flipping, pdmp } from "../index.ts";

const SPACING = 0.7;
const dynamicsOf = (name, d, refreshRate) => ({
  ...(name === "zigzag" ? { ...flipping, channels: d } : bouncing),
  refreshRate,
});

function formOf(d, isDiagonal) {
  const random = new Random(d, "form");
  const factor = diagonalMatrix(new Float64Array(d).map(() => 1 + random.uniform()));
  if (!isDiagonal) for (let at = 0; at < d * d; at++) factor[at] += random.normal() / d;
  return { factor, shift: random.fillNormal(new Float64Array(d)), df: Infinity };
}

function start(dynamics, elliptical) {
  const dimension = elliptical.shift.length;
  const context = {
    position: new Float64Array(dimension),
    random: new Random(1, "chain"),
    work: noWork(),
    bounds: "auto",
  };
  return { ...context, chain: pdmp({ ...context, target: { dimension, elliptical } }, dynamics) };
}

function drawMany({ chain, position }, count, mostEffort = Infinity) {
  const positions = new Float64Array(count * position.length);
  const drawn = chain.drawMany({
    spacing: SPACING,
    mostEffort,
    positions,
    logDensities: new Float64Array(count),
  });
  return drawn && { ...drawn, positions: [...positions] };
}

function plainDraws(dynamics, { factor, shift }, count) {
  const random = new Random(1, "chain");
  const [x, v, y, gradient, drift] = Array.from(
    { length: 5 },
    () => new Float64Array(shift.length),
  );
  const [a, b] = [0, 1].map(() => new Float64Array(dynamics.channels));
  const pull = (vector, weight, out) => {
    multiplyVector(factor, vector, y);
    multiplyTransposed(
      factor,
      y.map((entry, i) => -entry - weight * shift[i]),
      out,
    );
  };
  const positions = [];
  dynamics.drawVelocity(random, v);
  let refreshAt = random.exponential() / dynamics.refreshRate;
  for (let now = 0, events = 0; ; events++) {
    pull(x, 1, gradient);
    pull(v, 0, drift);
    dynamics.signedRates(v, gradient, a);
    dynamics.signedRates(v, drift, b);
    const waits = a.map((_, i) => affineArrival(a[i], b[i], random.exponential()));
    const wait = Math.min(...waits, refreshAt - now);
    while ((positions.length / x.length + 1) * SPACING < now + wait) {
      const at = (positions.length / x.length + 1) * SPACING - now;
      positions.push(...x.map((entry, i) => entry + at * v[i]));
      if (positions.length === count * x.length) return { positions, events };
    }
    x.set(x.map((entry, i) => entry + wait * v[i]));
    now += wait;
    pull(x, 1, gradient);
    if (waits.includes(wait)) {
      dynamics.jump(waits.indexOf(wait), v, gradient);
    } else {
      dynamics.drawVelocity(random, v);
      refreshAt = now + random.exponential() / dynamics.refreshRate;
    }
  }
}

describe.each([
  ["zigzag", 0],
  ["zigzag", 0.5],
  ["bps", 1],
])("%s, refreshed at rate %d", (name, rate) => {
  test.each(
    [1, 2, 3, 6, 7, 8, 13].flatMap((d) => [
      [d, false],
      [d, true],
    ]),
  )("follows the plain path in %d dimensions (diagonal: %s)", (d, isDiagonal) => {
    const [dynamics, form] = [dynamicsOf(name, d, rate), formOf(d, isDiagonal)];
    const run = start(dynamics, form);
    const expected = plainDraws(dynamics, form, 40);
    expect(drawMany(run, 40).positions).toEqual(
      expected.positions.map((x) => expect.closeTo(x, 6)),
    );
    expect(run.work.events).toBe(expected.events);
  });

  test.each([2, 9])("gives the same draws however they are asked for, in %d dimensions", (d) => {
    const [whole, pieces, other] = [false, false, true].map((isDiagonal) =>
      start(dynamicsOf(name, d, rate), formOf(d, isDiagonal)),
    );
    const parts = [1, 2, 3000, 7, 1990].flatMap((count) => {
      drawMany(other, 3);
      return drawMany(pieces, count).positions;
    });
    expect(drawMany(whole, 5000).positions.findIndex((x, at) => x !== parts[at])).toBe(-1);
    expect(pieces.work).toEqual(whole.work);
  });
});

test("a rate that is all but level keeps its digits", () => {
  // Far from the centre, the rate's slope adds 1e-16 of its size before the first event.
  const form = { factor: Float64Array.of(1e-8), shift: Float64Array.of(1e8), df: Infinity };
  const dynamics = dynamicsOf("zigzag", 1, 1);
  const { positions } = plainDraws(dynamics, form, 20);
  expect(drawMany(start(dynamics, form), 20).positions).toEqual(
    positions.map((x) => expect.closeTo(x, 9)),
  );
  expect(dot(positions, positions)).toBeGreaterThan(1);
});

test("it stops at a draw that takes too many events", () => {
  const form = { factor: Float64Array.of(1e6), shift: Float64Array.of(0), df: Infinity };
  expect(drawMany(start(dynamicsOf("zigzag", 1, 0), form), 5, 2500)).toMatchObject({
    draws: 0,
    steps: 2500,
  });
});

describe("it declines", () => {
  afterEach(() => vi.unstubAllGlobals());

  test("dynamics that were changed, and a Student-t", () => {
    const changed = { ...bouncing, jump: (...all) => bouncing.jump(...all) };
    expect(drawMany(start(changed, formOf(2)), 1)).toBeUndefined();
    expect(drawMany(start(bouncing, { ...formOf(2), df: 4 }), 1)).toBeUndefined();
  });

  test("where there is no WebAssembly", () => {
    vi.stubGlobal("WebAssembly", undefined);
    expect(drawMany(start(bouncing, formOf(5)), 1)).toBeUndefined();
  });
});
