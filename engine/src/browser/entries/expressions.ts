export { compileChecks } from "../../expression/checks";
export { compileExpression } from "../../expression/expression";
