// Fuzzes the checks that stand between a job from the queue and generated code.

import { compile, interpret } from "@carom/autodiff";
import { tf } from "@carom/autodiff/trace";
import { CaromError, Random } from "@carom/core";
import { expect, test } from "vitest";
import { defineTarget } from "./define/index.ts";
import { numbersHeld, SPEC, validateSpec } from "./index.ts";

const CODE = "0]; globalThis.escaped = true; [0";
const ODD = [
  -1,
  0,
  1,
  2,
  3,
  4,
  0.5,
  Number.NaN,
  Infinity,
  2 ** 31,
  2 ** 53,
  "1",
  CODE,
  "exp",
  "add",
  "max",
  "constructor",
  "map",
  "scan",
  "reduce",
  null,
  undefined,
  true,
  [],
  [0],
  ["exp"],
  new Array(1),
  {},
  Int32Array.of(-1),
  Int32Array.of(0, 9),
  Float64Array.of(1),
];

const spec = defineTarget({
  dimension: 4,
  logDensity(x) {
    const square = tf.matMul(x.reshape([2, 2]), x.reshape([2, 2]), false, true);
    return tf.add(tf.logSumExp(tf.cumsum(tf.gather(x, [3, 0, 0]))), tf.sum(tf.tanh(square)));
  },
})[SPEC]();

function placesIn(owner) {
  return Object.keys(owner).flatMap((key) => [
    [owner, key],
    ...(owner[key] && typeof owner[key] === "object" ? placesIn(owner[key]) : []),
  ]);
}

test("a mutated spec is refused in words, or else runs as the plain interpreter does", () => {
  const random = new Random(1, "fuzz");
  const pick = (items) => items[Math.floor(random.uniform() * items.length)];
  const point = Float64Array.of(0.1, -0.2, 0.3, 0.4);
  let accepted = 0;
  for (let round = 0; round < 4000; round++) {
    const mutant = structuredClone(spec);
    const places = placesIn(mutant);
    for (let count = pick([1, 1, 2]); count > 0; count--) {
      const [owner, key] = pick(places);
      const value = structuredClone(pick(ODD));
      owner[key] = ArrayBuffer.isView(owner) ? Number(value) : value;
    }
    try {
      validateSpec(mutant);
    } catch (error) {
      expect(error, `round ${round}`).toBeInstanceOf(CaromError);
      continue;
    }
    if (numbersHeld(mutant) > 1e6 || mutant.graph.inputSize !== 4) continue;
    accepted++;
    const program = compile(mutant.graph);
    program.input.set(point);
    program.run();
    const [found, plain] = [program.outputs, interpret(mutant.graph, point)].map(
      (outputs) => outputs[0][0],
    );
    if (Math.abs(plain) < 1e6) expect(found, `round ${round}`).toBeCloseTo(plain, 6);
  }
  expect(accepted).toBeGreaterThan(100);
  expect(accepted).toBeLessThan(2000);
  expect(globalThis.escaped).toBeUndefined();
});
