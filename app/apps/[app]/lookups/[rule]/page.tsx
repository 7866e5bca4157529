// A constant or a list is stored as a rule, and the editor shows each in its own way.
export { default } from "../../rules/[rule]/page";

export const metadata = { title: "Look-up" };
