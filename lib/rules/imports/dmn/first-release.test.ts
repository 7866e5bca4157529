import { publishRule } from "@/lib/rules/versions/publish";
import { readRuleDocument } from "@/lib/rules/core/rule-document";
import { runRules } from "@/lib/rules/running/run-rules";
import { admin, edit, newApp } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { exportOf, rule } from "@/lib/testing/rules";
import { expect, it } from "vitest";
import stored from "./testing/first-release.json";

freshInstallation();

// The nodes are as release 1.0.0 wrote them, with FEEL translated to AviatorScript.
it("runs, edits and publishes a model that the first release imported", async () => {
  const app = await newApp(exportOf([rule(1, 1)], stored));
  const offerFor = async (Loans) => {
    const { runs } = await runRules(app, { id: 1, facts: { "Applicant Age": 30, Loans } });
    return runs[0].facts.Offer;
  };
  expect(await offerFor([100, 200])).toEqual({ grade: "A", limit: 4670 });
  expect(await offerFor([2000])).toEqual({ grade: "B", limit: 500 });

  const { nodes } = structuredClone(await readRuleDocument(app, 1));
  const table = nodes.find(({ name }) => name === "Offer");
  table.fields.rows[1][1] = "<= 3000";
  await edit(app, 1, [table]);
  await publishRule(admin, app, 1);
  expect(await offerFor([2000])).toEqual({ grade: "A", limit: 2800 });
});
