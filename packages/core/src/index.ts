export * from "./arguments.ts";
export * from "./errors.ts";
export * from "./factorise.ts";
export * from "./linalg.ts";
export * from "./random.ts";
export * from "./sampler.ts";
export * from "./target.ts";
export * from "./work.ts";
