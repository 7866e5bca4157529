import { engineOf, leaf, rule, set } from "@engine/testing/rules";
import { expect, test } from "vitest";
import { applyEdit } from "../../edit/apply-edit";
import { staticValues, switchForm, withStaticValues } from "./forms";

function switched(node, form, fields = {}) {
  const draft = { rule: rule(1, 1), nodes: new Map([[1, node]]) };
  const next = applyEdit(draft, switchForm(node, form)).nodes.get(1);
  return { ...next, fields: { ...next.fields, ...fields } };
}

test("a Set's first script does what the Set did", async () => {
  const node = set(1, { "order.fee": 5, "a b": { list: [1, "\n"] }, copy: "@the order.x-y" });
  const facts = { order: { total: 1 }, "the order": { "x-y": 2 } };
  const [before, after] = await Promise.all(
    [node, switched(node, "javascript")].map((each) => engineOf([each]).run({ id: 1, facts })),
  );
  expect(after).toEqual(before);
  expect(after[0].facts).toMatchObject({ order: { total: 1, fee: 5 }, copy: 2 });
});

test("every form is as it was left when it is chosen again", () => {
  const node = set(1, { a: 1 }, { notes: { other: true } });
  const script = switched(node, "javascript", { source: "output = 2", key: "b" });
  const back = switched(switched(script, "aviator", { source: "3" }), "values");
  expect(back).toMatchObject(node);
  expect(switched(back, "javascript").fields).toEqual(script.fields);
  expect(switched(back, "aviator").fields).toMatchObject({ source: "3", key: "b" });
});

test("only a Set of fixed values is static JSON, in which @ is plain text", () => {
  const values = { handle: "@home", nested: { a: [1] } };
  const fields = withStaticValues({}, values);
  expect(staticValues(fields)).toEqual(values);
  expect(engineOf([leaf(1, "floe.Set", fields)]).once().facts).toEqual(values);
  expect(staticValues(set(1, { a: "@b" }).fields)).toBeUndefined();
  expect(staticValues({ assignments: [{ key: "a", expression: "1 + 1" }] })).toBeUndefined();
});
