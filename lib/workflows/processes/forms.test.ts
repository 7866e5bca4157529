import { bodyOf } from "@/components/workflow/forms/entries";
import { valuesByName } from "@/lib/domain/workflows/field-values";
import { designFrom, TEMPLATES } from "@/lib/domain/workflows/templates/templates";
import { describe, expect, it } from "vitest";
import { deploy, freshOffice, requestFlow } from "../testing/office";

const template = (title: string) =>
  designFrom(
    TEMPLATES.find((each) => each.title === title)!,
    "flow",
    title,
  ).definition;
const form = (members: Record<string, string>, fields: object) =>
  bodyOf(members, new Map(Object.entries(fields)));
const START = { workflow: "flow", action: "submit" };
const line = (amount: unknown, more = {}) => ({
  day: "2027-01-11",
  category: "Meals",
  amount,
  ...more,
});

describe("forms", () => {
  const office = freshOffice();
  const fieldsOf = async (id: string) => valuesByName((await office.ann.read(id)).fields);
  const faultOf = async (fields: object) =>
    JSON.stringify(await office.ann.begin({ ...START, fields }));

  it("add up lines exactly, and keep, add and remove files", async () => {
    const { ann, bo } = office;
    await deploy(template("Expense"));
    const receipts = [new File(["one"], "1.pdf"), new File(["two"], "2.pdf")];
    const { process: id } = await ann.begin(
      form(START, { purpose: "Fair", lines: [line(0.1), line(0.2), line(30)], total: 1, receipts }),
    );
    const held = await fieldsOf(id);
    expect(held).toMatchObject({
      total: 30.3,
      receipts: [{ filename: "1.pdf" }, { filename: "2.pdf" }],
    });
    await bo.act(id, "send_back", { message: "One is wrong" });
    await ann.send(
      id,
      form(
        { action: "submit" },
        {
          purpose: "Fair",
          lines: [line(600)],
          receipts: [held.receipts[1], new File(["three"], "3.pdf")],
        },
      ),
    );
    const { receipts: kept } = await fieldsOf(id);
    expect(
      await Promise.all(kept.map(async (file) => (await bo.download(id, file.id)).text())),
    ).toEqual(["two", "three"]);
    await bo.act(id, "approve");
    expect((await ann.read(id)).state).toBe("finance");
  });

  it.each([
    [[], "Add at least one line"],
    [[line(1), line("2")], "Line 2, Amount: Enter an amount"],
    [[line(1.005)], "at most 2 digits"],
    [[line(0)], "at least 0.01"],
    [[line(1, { category: "Yacht" })], "Line 1, Category: Choose"],
    [[line(1, { day: "2027-01-11T00:00:00Z" })], "Enter a date"],
    [[line(1, { day: null })], "Line 1, Day: Fill this in"],
    [[line(1, { approved: true })], "no column"],
    [[line(26)], "receipts: Choose at least one file"],
  ])("refuse the lines %j", async (lines, fault) => {
    await deploy(template("Expense"));
    expect(await faultOf({ purpose: "Fair", lines })).toContain(fault);
  });

  it("check one field against another, and show and require one on a condition", async () => {
    const { ann, bo } = office;
    await deploy(template("Leave"));
    const week = { first_day: "2027-01-11", last_day: "2027-01-17" };
    expect(await faultOf({ ...week, kind: "Holiday", last_day: "2027-01-10" })).toContain(
      "cannot be before the first",
    );
    expect(await faultOf({ ...week, kind: "Sick leave" })).toContain("sick_note: Choose a file");
    const { process: id } = await ann.begin(
      form(START, { ...week, kind: "Sick leave", sick_note: new File(["x"], "note.pdf") }),
    );
    await bo.act(id, "send_back", { message: "Was it not a holiday?" });
    await ann.act(id, "submit", { fields: { ...week, kind: "Holiday" } });
    expect(await fieldsOf(id)).toEqual({ ...week, kind: "Holiday", weekdays: 5, sick_note: null });
  });

  it("empty a field, which WES's routes still do not", async () => {
    const { ann } = office;
    const actions = [
      { name: "edit", access_role: ["_owner_"], optional_fields: ["a", "b"], next_state: "open" },
      { name: "end", next_state: "approved" },
    ];
    await deploy(
      requestFlow([{ name: "open", actions }], [{ name: "a" }, { name: "b", type: "number" }]),
    );
    const id = await ann.submit({ a: "x", b: 1 });
    await ann.wes.act(id, "edit", { fields: { a: null } });
    await ann.act(id, "edit", { fields: { b: null } });
    expect(await fieldsOf(id)).toEqual({ a: "x", b: null });
  });

  it("work out a column, and a total from it, whatever their order", async () => {
    const columns = [
      { name: "sum", type: "money", formula: "count * price * (1 + tax)" },
      { name: "count", type: "number" },
      { name: "price", type: "money" },
    ];
    const fields = [
      { name: "total", type: "money", formula: "SUM(lines.sum)" },
      { name: "lines", type: "list", columns },
      { name: "tax", type: "number" },
    ];
    await deploy(
      requestFlow([{ name: "open", actions: [{ name: "end", next_state: "approved" }] }], fields),
    );
    const id = await office.ann.submit({
      tax: 0.19,
      lines: [
        { count: 3, price: 19.99, sum: 1 },
        { count: 1, price: 0.5 },
      ],
    });
    expect(await fieldsOf(id)).toMatchObject({
      total: 71.96,
      lines: [{ sum: 71.36 }, { sum: 0.6 }],
    });
  });
});
