export { defineLeaf } from "../../leaves/define-leaf";
