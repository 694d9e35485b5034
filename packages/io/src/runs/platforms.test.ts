// What Windows and macOS do, simulated: a lock with no time of birth, a file that is held, and a pattern left as it is.

import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { expandPatterns } from "../patterns.ts";
import { replaceFile } from "../write.ts";
import { Lock } from "./lock.ts";

vi.mock("node:fs", async (original) => {
  const real = await original();
  return { ...real, renameSync: vi.fn(real.renameSync) };
});

const root = fs.mkdtempSync(join(tmpdir(), "carom-"));
afterAll(() => fs.rmSync(root, { recursive: true }));
const folder = (name) => {
  fs.mkdirSync(join(root, name));
  return join(root, name);
};

/** Takes a lock, and removes its time of birth. Its process id is that of a living process. */
async function unborn(path) {
  const lock = new Lock(path);
  await lock.take();
  const file = join(path, fs.readdirSync(path)[0]);
  const text = JSON.stringify({ ...JSON.parse(fs.readFileSync(file, "utf8")), born: undefined });
  fs.writeFileSync(file, text);
  return { lock, file, text };
}

test("a silent lock is stale, though its process id is in use again", async () => {
  const path = folder("stale");
  const { lock, file, text } = await unborn(path);
  lock.release();
  fs.writeFileSync(file, text);
  fs.utimesSync(file, new Date(), new Date(Date.now() - 14_900));
  const next = new Lock(path);
  await next.take();
  next.release();
  expect(fs.readdirSync(path)).toEqual([]);
});

test("one with a heartbeat is not", async () => {
  const path = folder("live");
  const { lock } = await unborn(path);
  await expect(new Lock(path).take()).rejects.toThrow("is in use");
  lock.release();
});

test("a rename is tried again while a file is held, and not after another fault", () => {
  const file = join(folder("held"), "file");
  const fail = (code) =>
    fs.renameSync.mockImplementationOnce(() => {
      throw Object.assign(new Error(code), { code });
    });
  for (const code of ["EPERM", "EBUSY"]) fail(code);
  replaceFile(file, ["first"]);
  fail("ENOSPC");
  expect(() => replaceFile(file, ["second"])).toThrow("Can't write");
  expect(fs.readFileSync(file, "utf8")).toBe("first\n");
});

test("patterns are expanded as a Unix shell would", () => {
  const parts = ["part-1", "part-2", "part-10"].map(folder);
  const found = (pattern) => expandPatterns([join(root, pattern)]);
  expect(found("part-?")).toEqual(parts.slice(0, 2));
  expect(found("part-*")).toEqual(parts.toSorted());
  expect(found("none.*")).toEqual([join(root, "none.*")]);
});
