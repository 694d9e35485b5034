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
  expect(() => unpack(bytes.with(4, 2))).toThrow("needs a newer Carom");
  expect(() => unpack(pack({ "\0": "f64", at: 0, length: 1e9 }))).toThrow("cut off");
});
