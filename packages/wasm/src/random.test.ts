import { Random } from "@carom/core";
import { expect, test } from "vitest";
import { i32, Kernel, KernelRandom, PLAIN, setEntry, sharedMemory } from "./index.ts";

const COUNT = 100_000;
const each = (draw) => (random, routine, out) =>
  routine.count(i32.of(out.byteLength), 8, (at) => setEntry(out, at, draw(random, routine)));

// `beyond` is where the ziggurat's tail begins, so the rare branches are known to have run.
test.each([
  ["uniform", each((random) => random.uniform()), 0.999],
  ["exponential", each((random, routine) => random.exponential(routine)), 7.7],
  ["normal", (random, routine, out) => random.fillNormal(routine, out), 3.45],
])("a kernel's %s draws are those of the plain stream", (name, fill, beyond) => {
  const kernel = new Kernel(sharedMemory(9 * COUNT));
  const inKernel = new KernelRandom(kernel);
  const out = kernel.shared.vector(COUNT);
  kernel.routine(PLAIN, (routine) => fill(inKernel, routine, out));
  const [lent, plain] = [0, 1].map(() => new Random(1, name));
  lent.store(inKernel.words);
  kernel.finish()();
  lent.load(inKernel.words);
  expect(out.findIndex((x) => x !== plain[name]())).toBe(-1);
  expect(lent).toEqual(plain);
  expect(out.some((x) => x > beyond)).toBe(true);
});
