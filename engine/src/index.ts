export { createEngine, type Engine } from "./engine";
export { defineLeaf, type Leaf } from "./leaves/define-leaf";
export { SetupError } from "./leaves/setup-error";
export { Roam } from "./roam/roam";
export type { EngineOptions } from "./tree/options";
export type { Problem } from "./tree/problem";
export type { RuleRun, RunRequest } from "./tree/request";
export { RuleError } from "./tree/rule-error";
export type { TraceStep } from "./tree/trace";
