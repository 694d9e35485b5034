export { type Advice, advise, type Direction } from "./advice/index.ts";
export type { Findings, Row, Study } from "./findings.ts";
export { Lab } from "./lab.ts";
export { studiesNamed } from "./studies/index.ts";
export { isTaskKind, type Task, type TaskRunner } from "./tasks/index.ts";
