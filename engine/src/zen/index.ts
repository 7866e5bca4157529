// All that the rest of the engine takes from ZEN, so that a browser can fetch it when it is needed.
export { ZEN_DIALECT } from "./dialect";
export { Branch } from "./steps/branch";
export { Expressions } from "./steps/expressions";
export { Handler } from "./steps/handler";
export { Passing } from "./steps/passing";
export { Rows } from "./steps/rows";
export { Step } from "./steps/step";
export { SubDecision } from "./steps/sub-decision";
