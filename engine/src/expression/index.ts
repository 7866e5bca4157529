export { compileChecks, type Check, type CompiledChecks, type FailedCheck } from "./checks";
export { ExpressionError } from "./error";
export { compileExpression, type CompiledExpression } from "./expression";
export type { ExpressionOptions } from "./options";
