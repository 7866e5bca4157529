import { edit, newApp } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { writeExport } from "@engine/ice/exports";
import { call, condition, group, rule, set } from "@engine/testing/rules";
import { expect, it } from "vitest";
import { tryRule } from "../running/try-rule";
import { changeFactList, factListChange, readFactList } from "./fact-list";

const installation = freshInstallation();
const fact = (path: string) => ({ path, label: path, type: "text" as const });

it("keeps both of two changes made to the list at once", async () => {
  const app = await newApp();
  await changeFactList(app, { facts: [fact("a"), fact("b")] });
  await Promise.all([
    changeFactList(app, { facts: [fact("c")], removeFacts: ["a"] }),
    changeFactList(app, { samples: [{ name: "One", facts: { b: "金" } }] }),
  ]);
  await installation.restart();
  expect(await readFactList(app)).toEqual({
    facts: [fact("b"), fact("c")],
    samples: [{ name: "One", facts: { b: "金" } }],
  });
});

it("refuses a broken path, and too many samples, changing nothing", async () => {
  expect(factListChange.safeParse({ facts: [fact("a..b")] }).success).toBe(false);
  const app = await newApp();
  const samples = Array.from({ length: 51 }, (_, at) => ({ name: `S${at}`, facts: {} }));
  await expect(changeFactList(app, { facts: [fact("a")], samples })).rejects.toThrow("50 samples");
  expect(await readFactList(app)).toEqual({ facts: [], samples: [] });
});

it("tries the draft of a rule that is switched off, on the given clock", async () => {
  const nodes = [group(1, "and", [2, 3]), condition(2, "false"), call(3, 2), set(4, { fee: 5 })];
  const app = await newApp(
    writeExport({ rules: [rule(1, 1, { enabled: false }), rule(2, 4)], nodes }),
  );
  await edit(app, 1, [condition(2, "date.today() == date('2001-02-03')")]);
  const answer = await tryRule(app, 1, { facts: {}, ts: Date.parse("2001-02-03T10:00:00Z") });
  expect(answer).toMatchObject({
    run: { state: "TRUE", facts: { fee: 5 } },
    calledNodes: [{ id: 4 }],
  });
  await expect(tryRule(app, 1, { facts: {}, nid: 99 })).rejects.toThrow("Node 99");
});
