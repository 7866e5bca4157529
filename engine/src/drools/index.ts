export { DrlError } from "./error";
