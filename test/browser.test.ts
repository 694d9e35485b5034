// The reports and the example page, in Chromium.

import { spawnSync } from "node:child_process";
import { copyFileSync, readFileSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Random } from "../packages/core/src/index.ts";
import { carom, fitted, has, scratch } from "./support/command.ts";
import { DATA, MODEL } from "./support/longley.ts";
import { PAIR } from "./support/slow.ts";

const file = scratch();
const SCRIPT = "<script>alert(1)</script>";

function report(...paths) {
  const { status, stdout, stderr } = carom("report", ...paths);
  expect(status, stderr).toBe(0);
  return stdout.trim();
}

function chainFile(name, headings, count) {
  const random = new Random(1, name);
  const rows = Array.from({ length: count }, () =>
    [0, ...headings.map(() => random.normal().toFixed(4))].join(),
  );
  return file(name, `lp__,${headings}\n${rows.join("\n")}\n`);
}

test.each([SCRIPT, "=1+1", 'a,"b"'])("a parameter can't be named %s", (name) => {
  const model = file("named.ts", PAIR.replace('"a"', JSON.stringify(name)));
  expect(carom("sample", model)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("name"),
  });
});

test("a report on 1,000 parameters is under 3 MB, and replaces only a report", () => {
  const headings = Array.from({ length: 1000 }, (_, k) => `b.${k + 1}`);
  const chains = ["wide-1.csv", "wide-2.csv"].map((name) => chainFile(name, headings, 600));
  expect(statSync(report(...chains, "--out", file("wide.html"))).size).toBeLessThan(3e6);
  expect(carom("report", chains[0], "--out", chains[1])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("left alone"),
  });
});

describe.skipIf(!has("chromium"))("in Chromium", () => {
  let browser = null;
  beforeAll(async () => {
    const executablePath = spawnSync("which", ["chromium"], { encoding: "utf8" }).stdout.trim();
    browser = await chromium.launch({ executablePath, args: ["--allow-file-access-from-files"] });
  }, 120_000);
  afterAll(() => browser?.close());

  /** Gives the page, and a list that gathers its errors, its dialogs and its requests for anything but `allowed`. */
  async function open(path, options, allowed = []) {
    const page = await browser.newPage(options);
    const urls = [path, ...allowed].map((each) => pathToFileURL(each).href);
    const faults = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push("a dialog") && dialog.dismiss());
    page.on("request", (request) => urls.includes(request.url()) || faults.push(request.url()));
    await page.goto(urls[0]);
    return { page, faults };
  }

  /** On a phone, in the dark. */
  async function viewed(path) {
    const { page, faults } = await open(path, {
      viewport: { width: 360, height: 700 },
      colorScheme: "dark",
    });
    const seen = await page.evaluate(() => ({
      overflow: document.documentElement.scrollWidth - window.innerWidth,
      background: getComputedStyle(document.body).backgroundColor,
      scripts: document.scripts.length,
      headings: [...document.querySelectorAll("h1, h2")].map((each) => each.textContent),
      plots: document.querySelectorAll("figure svg").length,
      text: document.body.textContent,
    }));
    await page.close();
    expect(seen).toMatchObject({ overflow: 0, background: "rgb(15, 19, 24)", scripts: 0 });
    expect(faults).toEqual([]);
    return seen;
  }

  test("a run's report has its warnings first, and a file's name stays text", async () => {
    const data = file('<img src=x onerror=alert(1)> =1+1 a,"b".csv', readFileSync(DATA));
    fitted(MODEL, "--data", data, "--seed", "1", "--draws", "50", "--out", file("run"));
    const { headings, plots, text } = await viewed(report(file("run")));
    expect(headings).toEqual([
      'longley.ts on <img src=x onerror=alert(1)> =1+1 a,"b".csv',
      expect.stringMatching(/^\d warnings?$/),
      "Summary",
      "Posterior predictive check",
      "Traces, ranks and marginals",
      "Narrowest directions",
      "Scales before and after warm-up",
      "Costs",
    ]);
    expect(plots).toBe(2 + 8 * 3 + 6 + 1);
    expect(text).toMatch(
      /too few effective draws.*Correlation -0\.999.*The widest direction was \d\.\de\d+ times/s,
    );
    expect(readFileSync(file("run/chain-1.csv"), "utf8")).not.toContain("1+1");
  });

  test("a column of another tool's file stays text", async () => {
    const { text } = await viewed(
      report(chainFile("odd.csv", [SCRIPT, "=1+1"], 50), "--out", file("odd.html")),
    );
    expect(text).toContain(`${SCRIPT}: trace`);
  });

  test("a comparison and a study have reports", async () => {
    carom(
      "compare",
      file("pair.ts", PAIR),
      "--samplers",
      "bps",
      "--seeds",
      "1",
      "--seed",
      "1",
      "--out",
      file("comparison"),
    );
    expect(await viewed(report(file("comparison")))).toMatchObject({
      plots: 2,
      text: expect.stringContaining("gain over RWM"),
    });
    carom("study", "zigzag-paths", "--quick", "--out", file("study"));
    expect((await viewed(report(file("study")))).plots).toBeGreaterThan(2);
  });

  test("a formula is fitted, cross-validated and reported on in a page, which has no files", async () => {
    const contents = `import { formula, sample } from "carom";
      const options = { model: formula("y ~ x"), data: { x: [0, 1, 2, 3, 4], y: [1.1, 2.9, 5, 7.1, 8.9] }, seed: 1, chains: 1, draws: 200 };
      window.found = sample(options).then(async (fit) => [
        fit.predict({ data: [{ x: 5 }] }).summary.variables.at(-1).median,
        (await fit.loo()).pointwise.length,
        await fit.report(),
        await sample({ ...options, out: "run" }).catch(({ message }) => message),
      ]);`;
    const outfile = file("formula.js");
    const stdin = { contents, resolveDir: "docs" };
    await build({ stdin, bundle: true, platform: "browser", tsconfigRaw: "{}", outfile });
    const html = file("formula.html", '<meta charset="utf-8"><script src="formula.js"></script>');
    const { page, faults } = await open(html, {}, [outfile]);
    expect(await page.evaluate(() => window.found)).toEqual([
      expect.closeTo(10.94, 0),
      5,
      expect.stringContaining("<svg"),
      expect.stringContaining("out needs Node"),
    ]);
    expect(faults).toEqual([]);
    await page.close();
  });

  test("the example page runs the library, from an ordinary bundle", async () => {
    // With no tsconfig, "carom" is the built package. For a browser, any import of Node's is an error.
    const outfile = file("bundle.js");
    await build({
      entryPoints: ["docs/examples/browser/main.ts"],
      bundle: true,
      format: "esm",
      platform: "browser",
      tsconfigRaw: "{}",
      outfile,
    });
    copyFileSync("docs/examples/browser/index.html", file("index.html"));
    const { page, faults } = await open(file("index.html"), {}, [outfile]);
    const figures = async (kind) =>
      (await page.locator(kind).allTextContents()).map((text) => Number(text.replaceAll(",", "")));
    const costsAt = async (power) => {
      await page.locator("#epsilon").fill(power);
      await expect
        .poll(async () => Math.min(...(await figures(".work"))), { timeout: 60_000 })
        .toBeGreaterThan(3000);
      return figures(".cost");
    };
    const [round, thin] = [await costsAt("0"), await costsAt("-1.5")];
    expect(thin[0]).toBeGreaterThan(10 * round[0]);
    expect(thin.every((cost, k) => cost > round[k])).toBe(true);
    await page.locator("#fit").click();
    await expect
      .poll(() => page.locator("#fitted").textContent(), { timeout: 60_000 })
      .toMatch(/after warm-up: Zig-Zag \d\d?\.?\d*, Bouncy/);
    expect(faults).toEqual([]);
  });
});
