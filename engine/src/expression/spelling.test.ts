import { expect, it } from "vitest";
import { compileTree } from "./leaf";
import { fail } from "./runtime/failure";
import { errorOf } from "./testing/outcome";

const spelling = { name: "test", answer: (value) => value, truth: Boolean };
const at = (start) => ({ start, end: start + 1 });
const constant = (value) => ({ type: "constant", value, ...at(0) });
const apply = (operation, start, ...args) => ({ type: "apply", operation, args, ...at(start) });
const read = { name: "test.read", run: (facts, key) => facts[key] ?? fail(`No ${key}`) };
const fact = (key, start) => apply(read, start, { type: "facts", ...at(start) }, constant(key));

it("runs another spelling's tree, works out only the chosen branch, and places its errors", () => {
  const choose = { name: "test.if", lazyFrom: 1, run: (test, a, b) => (test ? a() : b()) };
  const tree = apply(choose, 0, fact("a", 3), fact("b", 5), fact("c", 7));
  const compiled = compileTree("if(a,b,c)", tree, spelling);
  expect(compiled.evaluate({ a: true, b: 2 })).toBe(2);
  const error = errorOf(() => compiled.evaluate({ a: false, b: 2 }));
  expect(error).toMatchObject({ reason: "No c", column: 8 });
});
