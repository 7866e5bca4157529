import { expect, test } from "vitest";
import { typeOfFacts } from "./fact-types";

test("a fact list becomes one nested type, in which people's text stays text", () => {
  const facts = [
    { path: "order", label: "", type: "object" },
    { path: "order.placedAt", label: "Placed", type: "date" },
    { path: "tier", label: "Ends */ here\nor not", type: "text", allowed: ["gold", 'a"b'] },
    { path: "Applicant Age", label: "", type: "number" },
    { path: "tags", label: "", type: "list", allowed: ["x", "y"] },
    { path: "tags.0", label: "", type: "text" },
  ];
  expect(typeOfFacts(facts, "Facts")).toBe(`export type Facts = {
  order?: {
    /** Placed (an ISO 8601 date) */
    placedAt?: string;
  };
  /** Ends * / here or not */
  tier?: "gold" | "a\\"b";
  "Applicant Age"?: number;
  tags?: ("x" | "y")[];
};
`);
  expect(typeOfFacts([], "None")).toBe("export type None = Record<string, unknown>;\n");
});
