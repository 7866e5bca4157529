export { ExpressionError } from "../../expression/error";
export { SetupError } from "../../leaves/setup-error";
export { Roam } from "../../roam/roam";
export { RuleError } from "../../tree/rule-error";
export { createEngine } from "../create-engine";
