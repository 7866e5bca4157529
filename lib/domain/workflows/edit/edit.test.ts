import { describe, expect, it } from "vitest";
import { checkDefinition } from "../check-definition";
import { errorsOf } from "../problem";
import { readDefinition } from "../read-definition";
import { arrange, withPlaces } from "./arrange";
import { addAction, connect, connectToNew, retyped, setStage, shiftPart } from "./changes";
import { blankDesign, exportDesign, openDesign, type Design } from "./design";
import { cardsOf } from "./diagram";
import { fileText } from "./file-text";
import { crossings, linesOf } from "./lines";
import { nameFor } from "./new-parts";
import { setAt } from "./paths";
import { removePart, renamePart } from "./references";
import { placeInWords, timerTitle } from "./wording";

const AROUND = { aliases: [], redisInstances: [], allowedHosts: ["pay.test"], rules: [] };

const SOURCE = {
  workflow_name: "claim",
  auto_start: { event: "user_add" },
  start_state: "new",
  end_state: ["paid", "refused"],
  fields: [
    { name: "days", type: "number", unit: "d" },
    { name: "mail", validation: [{ builtin_check: "email", hint: "work" }] },
  ],
  states: [
    {
      name: "new",
      access_roles: ["staff"],
      actions: [
        { name: "send", next_state: "review", required_fields: ["days"], set_fields: { days: 1 } },
        { name: "skip", meta: { times: 2, list: [] }, url: null, headers: [] },
      ],
    },
    {
      name: "review",
      actions: [
        { name: "pay", url: "https://pay.test", next_states: ["paid", "refused"] },
        { name: "back", next_state: "new" },
        { name: "refuse", next_state: "refused" },
      ],
      jobs: [{ _id: "x", times: { day: { $mul: [{ $field: "days" }, 2] } }, action_name: "pay" }],
    },
    { name: "paid" },
    { name: "refused" },
  ],
};

const open = (source: unknown = SOURCE) => openDesign(source).design!;
const errors = ({ definition }: Design) =>
  errorsOf(checkDefinition(definition, AROUND).problems).map(
    ({ code, path }) => `${code} ${path.join(".")}`,
  );

describe("opening and exporting", () => {
  it("starts a new workflow with one that deploys", () => {
    expect(checkDefinition(blankDesign("a").definition, AROUND).problems).toEqual([]);
  });

  it("keeps the meaning, in one spelling, and the keys that mean nothing to Floe", () => {
    const { definition } = open();
    expect(readDefinition(definition).definition).toEqual(readDefinition(SOURCE).definition);
    expect(definition).toMatchObject({
      auto_start: { event: "user_add" },
      fields: [{ unit: "d" }, { validation: [{ type: "email", hint: "work" }] }],
    });
    expect(definition.states[0].actions[1].meta).toEqual({ times: 2, list: [] });
    expect(definition.states[1].jobs[0]).toHaveProperty("_id", "x");
    expect(JSON.stringify(definition)).not.toMatch(/access_roles|builtin_check|headers/);
  });

  it("leaves two role lists that differ for the author to settle", () => {
    const both = setAt(open(), ["states", 0, "access_roles"], ["boss"]).definition;
    expect(errors(open(both))).toEqual(["two_role_lists states.0.access_roles"]);
  });

  it("carries the diagram through a file", () => {
    const design = { ...open(), layout: { ...open().layout, paid: { x: -7, y: 900 } } };
    expect(open(JSON.parse(exportDesign(design)))).toEqual(design);
  });

  it("reads a file in any Unicode form, and does not guess at a code page", () => {
    const text = '{"a":"é"}';
    const little = () => Buffer.from(`\ufeff${text}`, "utf16le");
    const files = [Buffer.from(`\ufeff${text}`), little(), little().swap16(), little().subarray(2)];
    expect(files.map(fileText)).toEqual([text, text, text, text]);
    expect(() => fileText(Buffer.from(text, "latin1"))).toThrow("Save it as UTF-8");
  });

  it("refuses what has not a definition's shape, and says where", () => {
    expect(openDesign({ ...SOURCE, states: [{}] })).toMatchObject({
      problems: [{ path: ["states", 0, "name"] }],
    });
  });
});

describe("renaming and removing", () => {
  it("renames every part without breaking a reference", () => {
    const paths = [
      ...[0, 1, 2, 3].map((index) => ["states", index]),
      ["fields", 0],
      ["states", 1, "actions", 0],
    ];
    const names = ["__proto__", "constructor", "已付", "رد", "__proto__", "settle"];
    const renamed = paths.reduce((design, path, at) => renamePart(design, path, names[at]), open());
    expect(errors(renamed)).toEqual([]);
    expect(Object.values(renamed.layout)).toEqual(Object.values(open().layout));
    expect(renamed.definition.states[1].jobs[0]).toMatchObject({
      time: { day: { $mul: [{ $field: "__proto__" }, 2] } },
      action_name: "settle",
    });
  });

  it("never lets an action lead somewhere else because its state was removed", () => {
    expect(errors(removePart(open(), ["states", 3]))).toEqual([
      "unknown_state states.1.actions.2.next_state",
    ]);
    expect(errors(removePart(open(), ["states", 2]))).toEqual([
      "unknown_state states.0.actions.1.next_state",
    ]);
    expect(setStage(open(), "paid", "middle").definition.states[0].actions[1].next_state).toBe(
      "paid",
    );
  });

  it("takes a removed field off forms, and flags a timer that still reads it", () => {
    const design = removePart(open(), ["fields", 0]);
    expect(design.definition.states[0].actions[0]).toMatchObject({
      required_fields: [],
      set_fields: {},
    });
    expect(errors(design)).toEqual(["unknown_field states.1.jobs.0.time.day.$mul.0.$field"]);
  });

  it("makes names from titles in any script", () => {
    expect(
      ["Sent back!", "已 拒绝", "<>", "Done"].map((title) => nameFor(title, ["done"])),
    ).toEqual(["sent_back", "已_拒绝", "untitled", "done_2"]);
  });
});

describe("drawing", () => {
  it("makes an action of a line from a state, and redirects or extends one from an action", () => {
    const from = (...path: (string | number)[]) =>
      connect(open(), ["states", 1, ...path], "new").definition.states[1];
    expect(from().actions[3]).toMatchObject({ type: "local", next_state: "new" });
    expect(from("actions", 2).actions[2].next_state).toBe("new");
    expect(from("actions", 0).actions[0].next_states).toEqual(["paid", "refused", "new"]);
    expect(from("jobs", 0).jobs[0].state_name).toBe("new");
    expect(addAction(open(), 0).definition.states[0].actions[2].next_state).toBe("new");
  });

  it("puts a new state where it covers no other", () => {
    const design = connectToNew(open(), ["states", 0], open().layout.new);
    expect([design.part, errors(design)]).toEqual([["states", 4], []]);
    expect(design.layout.new_state.y).toBeGreaterThan(cardsOf(design)[0].height);
  });

  it("keeps an action's line when its type changes, and reorders within the list only", () => {
    const { definition } = open();
    const asRule = retyped(definition, definition.states[0].actions[0], "rule");
    expect([asRule.next_state, asRule.next_states]).toEqual([undefined, ["review"]]);
    expect(retyped(definition, asRule, "local").next_state).toBe("review");
    expect(shiftPart(open(), ["fields", 0], 1).definition.fields[1].name).toBe("days");
    expect(shiftPart(open(), ["fields", 0], -1)).toEqual(open());
  });

  it("lays states out from start to end, with no line through a card", () => {
    const { definition } = open();
    const cards = cardsOf({ definition, layout: arrange(definition) });
    const [start, review, paid, refused] = cards.map(({ x }) => x);
    expect([start < review, review < paid, paid === refused]).toEqual([true, true, true]);
    expect(linesOf(cards).map(({ points }) => crossings(points, cards))).toEqual([
      0, 0, 0, 0, 0, 0,
    ]);
  });

  it("keeps the places that states have, and drops those of states that are gone", () => {
    const layout = withPlaces(open().definition, { paid: { x: 1, y: 2 }, gone: { x: 0, y: 0 } });
    expect([layout.paid, Object.keys(layout).length]).toEqual([{ x: 1, y: 2 }, 4]);
  });

  it("says times and places in words", () => {
    const { definition } = open();
    const timers = [
      { time: { day: 1, hour: "12" }, repeat: 1 },
      { time: { minute: 5 } },
      { time: { timestamp: { __field: "days" } } },
    ];
    expect(timers.map((timer) => timerTitle(definition, timer))).toEqual([
      "After 1 day 12 hours",
      "Every 5 minutes",
      "At Days",
    ]);
    expect(placeInWords(definition, ["states", 1, "actions", 0, "url"])).toBe("Review › Pay");
  });
});
