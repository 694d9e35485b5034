// Reads a chain file in Stan's CSV format: Carom's own, CmdStan's or RStan's.

import { show } from "@carom/core";
import { eachLine, faultAt, type Line, parseRow } from "./lines.ts";
import { FORMAT_VERSION } from "./manifest.ts";

export interface ReadChain {
  path: string;
  /** What the comments give as `key = value`, and the line of each. */
  config: Map<string, { value: string; line: number }>;
  headerLine: number;
  lastLine: number;
  /** Of each number in a row. The sampler's own columns, such as lp__, come first; then variables such as beta[0], row-major. */
  names: string[];
  /** How many are the sampler's own. */
  own: number;
  /** Without any warm-up. */
  rows: Float64Array[];
  warmupSeconds: number;
  samplingSeconds: number;
}

function readHeader(
  path: string,
  { text, number }: Line,
): { names: string[]; own: number; places: number[] } {
  const headings = Buffer.from(text, "latin1")
    .toString()
    .split(",")
    .map((each) => each.trim().replace(/^"(.*)"$/, "$1"));
  if (!headings.includes("lp__"))
    throw faultAt(path, number, "the header has no lp__, so this is not a chain in Stan's format");
  const stems = new Map<string, number>();
  const seen = new Set<string>();
  const columns = headings.map((heading, column) => {
    if (heading === "" || seen.has(heading))
      throw faultAt(
        path,
        number,
        `the header has ${heading ? `${show(heading)} twice` : "an empty name"}`,
      );
    seen.add(heading);
    const [, stem, tail] = /^(.*?)((?:\.[1-9]\d*)*)$/s.exec(heading) as string[];
    const indices = tail
      .split(".")
      .slice(1)
      .map((index) => Number(index) - 1);
    if (!stems.has(stem)) stems.set(stem, column);
    const order = [
      heading === "lp__" ? 0 : heading.endsWith("__") ? 1 : 2,
      stems.get(stem) as number,
      ...indices,
    ];
    return { column, order, name: stem + indices.map((index) => `[${index}]`).join("") };
  });
  columns.sort((a, b) => a.order.map((key, k) => key - b.order[k]).find(Boolean) ?? 0);
  const places: number[] = new Array(columns.length).fill(0);
  for (const [place, { column }] of columns.entries()) places[column] = place;
  const own = columns.filter(({ order }) => order[0] < 2).length;
  return { names: columns.map(({ name }) => name), own, places };
}

/** How many rows of warm-up and of draws the comments promise. */
function promised({ path, config }: ReadChain): { warm: number; draws: number } {
  const text = (key: string): string | undefined => config.get(key)?.value;
  const refuse = (key: string, fault: string): never => {
    throw faultAt(path, config.get(key)?.line ?? 1, fault);
  };
  const version = Number(text("carom_format_version"));
  if (version > FORMAT_VERSION)
    refuse(
      "carom_format_version",
      `the file has format version ${version}, which needs a newer Carom`,
    );
  if (!["sample", undefined].includes(text("method")))
    refuse("method", `the file is from Stan's method ${show(text("method"))}, and holds no chain`);
  const thin = Number(text("thin") ?? 1);
  const warmup = Number(text("num_warmup") ?? text("warmup") ?? 0);
  const isSaved =
    /^(1|true)$/i.test(text("save_warmup") ?? "") && text("algorithm") !== "fixed_param";
  const draws = Number(text("num_samples") ?? Number(text("iter")) - warmup);
  return { warm: isSaved ? Math.ceil(warmup / thin) : 0, draws: Math.ceil(draws / thin) };
}

/** A file that is `growing` may have more after the rows that its header counts. */
export function readChain(path: string, growing = false): ReadChain {
  const chain: ReadChain = {
    path,
    config: new Map(),
    headerLine: 0,
    lastLine: 0,
    names: [],
    own: 0,
    rows: [],
    warmupSeconds: Number.NaN,
    samplingSeconds: Number.NaN,
  };
  let places: number[] = [];
  let expected = { warm: 0, draws: Number.NaN };
  let [seen, count, at] = [0, 0, 0];
  let block = new Float64Array(0);

  const onComment = ({ text, number }: Line): void => {
    const [, key, value] = /^#\s*(\w+)\s*=\s*(.*?)(?:\s*\(Default\))?\s*$/.exec(text) ?? [];
    if (key && chain.headerLine === 0 && !chain.config.has(key))
      chain.config.set(key, { value, line: number });
    const [, seconds, phase] = /([\d.e+-]+) seconds \((Warm-up|Sampling)\)/.exec(text) ?? [];
    if (phase) chain[phase === "Sampling" ? "samplingSeconds" : "warmupSeconds"] = Number(seconds);
    if (text.startsWith("# Adaptation terminated") && seen !== expected.warm)
      throw faultAt(
        path,
        number,
        `warm-up ends after ${seen} rows, but the comments above promise ${expected.warm}`,
      );
  };
  const onRow = (line: Line): void => {
    if (count === expected.draws)
      throw faultAt(
        path,
        line.number,
        `there are more than the ${count} draws that the comments above promise`,
      );
    if (at === block.length) {
      [block, at] = [new Float64Array(places.length * Math.ceil(8192 / places.length)), 0];
      chain.rows.push(block);
    }
    parseRow(path, line, places, block, at);
    if (++seen <= expected.warm) return;
    at += places.length;
    count++;
  };

  chain.lastLine = eachLine(path, (line) => {
    if (line.number === 1) line.text = line.text.replace(/^\xef\xbb\xbf/, "");
    if (line.text.startsWith("#")) onComment(line);
    else if (line.text.trim() === "") return true;
    else if (chain.headerLine > 0) onRow(line);
    else {
      if (!line.isWhole) throw faultAt(path, line.number, "the file is cut off in its header");
      expected = promised(chain);
      ({ names: chain.names, own: chain.own, places } = readHeader(path, line));
      chain.headerLine = line.number;
    }
    return !(growing && count === expected.draws);
  });
  chain.rows.splice(-1, 1, block.subarray(0, at));

  const last = Math.max(1, chain.lastLine);
  if (growing && !(expected.draws > 0)) return chain;
  if (chain.headerLine === 0)
    throw faultAt(
      path,
      last,
      chain.lastLine === 0 ? "the file is empty" : "the file is cut off before its header",
    );
  if (count < expected.draws)
    throw faultAt(path, last, `the file is cut off after ${count} of its ${expected.draws} draws`);
  if (count === 0) throw faultAt(path, last, "the file has no draws");
  return chain;
}
