import { expect, test } from "vitest";
import { compile } from "./index.ts";

const input = { kind: "input", size: 2, inputs: [], offset: 0 };
const graphOf = (node) => ({ inputSize: 2, nodes: [input, node], outputs: [1] });
const axis = { op: "add", extent: 2, inner: 1 };

test("a sound graph compiles, after a copy such as a worker gets", () => {
  const program = compile(
    structuredClone(graphOf({ kind: "reduce", size: 1, inputs: [0], ...axis })),
  );
  program.input.set([3, 4]);
  program.run();
  expect(program.outputs[0][0]).toBe(7);
});

test.each([
  ["text for a size", { kind: "map", op: "exp", size: "2", inputs: [0] }],
  ["text for an offset", { ...input, offset: "0]; throw 1; [0" }],
  ["text for an extent", { kind: "reduce", size: 1, inputs: [0], ...axis, extent: "2" }],
  ["text for a constant", { kind: "constant", size: 1, inputs: [], values: ["throw 1"] }],
  ["an unknown operation", { kind: "map", op: "constructor", size: 2, inputs: [0] }],
  ["an unknown kind", { kind: "call", size: 2, inputs: [0] }],
  ["a missing operand", { kind: "map", op: "add", size: 2, inputs: [0] }],
  ["a cycle", { kind: "map", op: "exp", size: 2, inputs: [1] }],
  ["sizes that differ", { kind: "map", op: "exp", size: 3, inputs: [0] }],
  ["an index out of range", { kind: "gather", size: 1, inputs: [0], index: Int32Array.of(2) }],
  ["no node", null],
])("%s is refused", (_, node) => {
  expect(() => compile(graphOf(node))).toThrow("Node 1 of the graph is malformed.");
});
