export { savedTests } from "./folder/saved-tests";
