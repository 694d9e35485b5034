// Priors as text, such as "normal(0, 10)". It is parsed, and only ever calls a function of `dist`.

import { CaromError, messageOf, show, suggest } from "@carom/core";
import { callOf, type Distribution, dist } from "@carom/model";
import { constantOf } from "../design/functions.ts";
import type { Call, Expression } from "../notation/expression.ts";
import { parse } from "../notation/parse.ts";
import { Source } from "../notation/source.ts";

const REAL = ["normal", "studentT", "cauchy", "laplace", "logistic"];
const POSITIVE = ["exponential", "gamma", "inverseGamma", "logNormal", "weibull"];
export const CORRELATION = "lkjCholesky";
export const SPIKE = "spikeAndSlab";
const NAMES = [...REAL, ...POSITIVE, "beta", "uniform", "truncated", "mixture", SPIKE, CORRELATION];
/** As Stan and brms spell them, where case and underscores are not the only difference. */
const ALIASES = new Map([
  ["invgamma", "inverseGamma"],
  ["doubleexponential", "laplace"],
  ["lkj", CORRELATION],
  ["lkjcorrcholesky", CORRELATION],
]);

/** What two spellings of a name have in common. */
export function spelling(name: string): string {
  return name.toLowerCase().replace(/[\s_.-]/g, "");
}

function made(source: Source, call: Call): Distribution {
  const key = spelling(call.name);
  const name = ALIASES.get(key) ?? NAMES.find((each) => spelling(each) === key);
  if (!name) {
    const advice = /^half./.test(key)
      ? "A scale is kept above 0 for you, so name the whole distribution."
      : suggest(call.name, NAMES);
    return source.refuse(call, `${show(call.name)} can't be a prior. ${advice}`);
  }
  const named = call.args.filter((arg) => arg.name);
  if (named.length > 0 && name !== "truncated")
    source.refuse(named[0].value, "give the arguments in order, with no names.");
  const args = call.args.filter((arg) => !arg.name).map(({ value }) => argument(source, value));
  const bounds = Object.fromEntries(named.map((arg) => [arg.name, argument(source, arg.value)]));
  if (name === "truncated") args.push(bounds);
  try {
    return Reflect.apply(Reflect.get(dist, name), undefined, args);
  } catch (thrown) {
    return source.refuse(call, messageOf(thrown));
  }
}

function argument(source: Source, node: Expression): unknown {
  if (node.kind === "call")
    return node.name === "c"
      ? node.args.map(({ value }) => argument(source, value))
      : made(source, node);
  const value = constantOf(node);
  return typeof value === "number" ? value : source.refuse(node, "expected a number.");
}

/** `key` says what it is the prior of. */
export function readPrior(key: string, text: string): Distribution {
  const source = new Source(text, `the prior of ${key}`, "invalid-option");
  const node = parse(source);
  if (node.kind === "call") return made(source, node);
  return source.refuse(node, "expected a distribution, such as normal(0, 10).");
}

/** Text that `readPrior` turns back into the same distribution. */
export function priorText(key: string, prior: unknown): string {
  const refuse = (fault: string): never => {
    throw new CaromError("invalid-option", `The prior of ${key} ${fault}.`);
  };
  const write = (value: unknown): string => {
    const call = callOf(value);
    if (call) return `${call.name}(${call.args.map(write).filter(Boolean).join(", ")})`;
    if (typeof value === "number") return String(value);
    if (Array.isArray(value) || ArrayBuffer.isView(value))
      return `[${Array.from(value as unknown[], write).join(", ")}]`;
    if (!value || Object.getPrototypeOf(value) !== Object.prototype)
      return refuse("must have plain numbers for its arguments, and no tensors");
    return Object.entries(value)
      .filter(([, bound]) => bound !== undefined && Math.abs(bound) !== Infinity)
      .map(([name, bound]) => `${name} = ${write(bound)}`)
      .join(", ");
  };
  if (typeof prior !== "string" && !callOf(prior))
    refuse(`must be a distribution, such as dist.normal(0, 10), not ${show(prior)}`);
  return write(readPrior(key, typeof prior === "string" ? prior : write(prior)));
}

/** Whether it has density everywhere, or everywhere above 0. */
export function covers(prior: Distribution, isPositive: boolean): boolean {
  const { name = "", args = [] } = callOf(prior) ?? {};
  if (name === "mixture")
    return (args[1] as Distribution[]).every((each) => covers(each, isPositive));
  // Its slab keeps to its own bounds.
  if (name === SPIKE) return !isPositive;
  return REAL.includes(name) || (isPositive && POSITIVE.includes(name));
}

/** Turns flags such as `b=normal(0,10)` into the `priors` of a formula. */
export function parsePriors(flags: readonly string[]): Record<string, string> {
  const priors = new Map<string, string>();
  for (const flag of flags) {
    const [, key, text] = /^\s*([^=~[\s]+(?:\[.*?\])?)\s*[=~]\s*([\w.]+\s*\(.*)$/s.exec(flag) ?? [];
    const fault = !key
      ? `A prior is a name, "=" and a distribution, as in b=normal(0,10), not ${show(flag)}.`
      : priors.has(key) && `There are two priors for ${key}.`;
    if (fault) throw new CaromError("invalid-option", fault);
    priors.set(key, priorText(key, text));
  }
  return Object.fromEntries(priors);
}
