export { type Advice, advise, type Direction } from "./advice/index.ts";
export type { Findings, Row, Study } from "./findings.ts";
export { Lab } from "./lab.ts";
export { studiesNamed } from "./studies/index.ts";
export type { Task, TaskRunner } from "./tasks/index.ts";
export { validateTask } from "./tasks/validate.ts";
