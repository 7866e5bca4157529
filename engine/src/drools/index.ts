export { DrlError } from "./error";
export type { Mappings } from "./mappings";
export { compileDrl, type FireRequest, type FireResult, type RuleSet } from "./rule-set";
export type { DrlFact, DrlSession, FireOptions } from "./session";
