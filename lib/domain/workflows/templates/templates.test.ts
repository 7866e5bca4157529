import { expect, it } from "vitest";
import { checkDefinition } from "../check-definition";
import { renamePart } from "../edit/references";
import { listValues } from "../field-values";
import { SURROUNDINGS } from "../testing/flows";
import { actionsOf, startTrial, take, waitUntil } from "../trial";
import { worldAt } from "../world";
import { designFrom, TEMPLATES } from "./templates";

const people = ["ann", "bo", "cy"].map((name, at, all) => ({
  id: at + 1,
  name,
  email: `${name}@example.com`,
  roles: ["finance", "legal", "committee"],
  manager: all[at + 1] && `${all[at + 1]}@example.com`,
}));
const [ann, bo, cy] = people;
const designOf = (title: string) =>
  designFrom(
    TEMPLATES.find((each) => each.title === title)!,
    "flow",
    title,
  );
const problemsOf = ({ definition }) =>
  checkDefinition(definition, { ...SURROUNDINGS, people }).problems;

it.each(TEMPLATES.map(({ title }) => title))("the template %s has no problems", (title) =>
  expect(problemsOf(designOf(title))).toEqual([]),
);

it("follows a renamed field or column into formulas", () => {
  const renames = [
    [["fields", 1, "columns", 2], "net sum"],
    [["fields", 1], "rows"],
    [["fields", 2], "all"],
  ] as const;
  const design = renames.reduce(
    (now, [path, name]) => renamePart(now, [...path], name),
    designOf("Expense"),
  );
  expect([
    design.definition.fields[2].formula,
    design.definition.states[1].actions[0].routes?.[0].when,
  ]).toEqual(["SUM(rows.[net sum])", "all > 500"]);
  expect(problemsOf(design)).toEqual([]);
});

it("is tried on a clock, over a weekend", async () => {
  const { definition } = designOf("Purchase");
  const friday = Date.parse("2027-01-08T10:00:00Z");
  const day = 86_400_000;
  const started = await startTrial(definition, ann, worldAt(friday, people), undefined);
  const input = { fields: listValues({ item: "Desk", amount: 900, supplier: "Acme" }) };
  const sent = await take(
    started,
    { action: actionsOf(started, ann)[0], input, by: ann },
    undefined,
  );
  const tuesday = await waitUntil(sent, friday + 4 * day, undefined);
  expect([tuesday.log.at(-2)?.text, actionsOf(tuesday, cy)]).toEqual([
    "A reminder fell due for bo.",
    [],
  ]);
  const wednesday = await waitUntil(tuesday, friday + 5 * day, undefined);
  expect([actionsOf(wednesday, bo), actionsOf(wednesday, cy).length]).toEqual([[], 3]);
});
