export { compileFormula } from "../../formula/formula";
