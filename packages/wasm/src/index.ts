export * from "./instructions.ts";
export * from "./kernel.ts";
export * from "./module.ts";
export * from "./random.ts";
export * from "./vector.ts";
