import fc from "fast-check";
import { expect, test } from "vitest";
import { pack, unpack } from "./pack.ts";

const leaf = fc.oneof(fc.double(), fc.string(), fc.boolean(), fc.float64Array(), fc.int32Array());
const data = fc.array(fc.oneof(leaf, fc.record({ a: leaf, b: fc.array(leaf) })));

test("every number and array comes back exactly", () => {
  fc.assert(
    fc.property(data, (value) => void expect(unpack(pack(value))).toEqual(value)),
    { seed: 1 },
  );
});

test("what is cut off, newer or foreign is refused", () => {
  const bytes = pack({ x: Float64Array.of(1, 2, 3).subarray(1) });
  for (let length = 0; length < bytes.length; length++)
    expect(() => unpack(bytes.subarray(0, length))).toThrow();
  expect(() => unpack(bytes.with(4, 3))).toThrow("needs a newer Carom");
  expect(() => unpack(pack({ "\0": "f64", at: 0, length: 1e9 }))).toThrow("cut off");
});

test("a long array that is met twice is written once, and only then is the version 2", () => {
  const long = new Float64Array(1 << 16).map((_, i) => i);
  const [once, twice] = [pack([long]), pack([long, { again: long }])];
  expect([once[4], twice[4]]).toEqual([1, 2]);
  expect(twice.length).toBeLessThan(once.length + 100);
  const [first, { again }] = unpack(twice);
  expect(again).toBe(first);
  expect(first.every((entry, i) => entry === i)).toBe(true);
});
