import { POST } from "@/app/ruleapi/v1/eval/route";
import { systemCaller } from "@/lib/access/accounts/caller";
import { addOrganisation, member } from "@/lib/access/accounts/testing/members";
import { createToken } from "@/lib/access/accounts/tokens";
import { addBillingExample } from "@/lib/server/examples/billing-example";
import { admin, newApp } from "@/lib/testing/apps";
import { callRoute } from "@/lib/testing/call-route";
import { freshInstallation } from "@/lib/testing/installation";
import { writeExport } from "@engine/ice/exports";
import { condition, group, leaf, rule, set } from "@engine/testing/rules";
import { beforeEach, describe, expect, it } from "vitest";
import { evalAnswer } from "./schemas";

freshInstallation();

const script = (id, source, more = {}) =>
  leaf(id, "floe.Script", { language: "javascript", source }, more);
const tokenFor = async (apps?, by = systemCaller()) =>
  (await createToken(by, { name: "Test", role: "runner", apps })).secret;

let token: string;
beforeEach(async () => void (token = await tokenFor()));

const send = (ruleSelectors, facts = {}, as = token) =>
  callRoute(POST, { token: as, body: { ruleSelectors, facts } });
const appOf = (nodes, rules = [rule(1, 1)]) => newApp(writeExport({ rules, nodes }));

async function solutionsOf(app, facts = {}) {
  const { body } = await send([{ ruleId: `${app}-1` }], facts);
  return body.ruleResults[0].evaluatedSolutions;
}

const modelsOf = async (app, facts?) =>
  (await solutionsOf(app, facts)).map((each) => each.solutionResult.computedModel);

it("bills 98,750 calls on the BigShot plan at 445.575, in ifServ's shape", async () => {
  const app = await newApp();
  await addBillingExample(admin, app);
  const { body } = await send([{ ruleId: `${app}-31` }], {
    ifsSubscription: { level: "BigShot" },
    ifsTransactionData: { countCurrentBilling: 98_750 },
  });
  const computedModel = {
    extra: { calls: 48_750, cost: 365.625 },
    total: { amount: 445.575, currency: "USD" },
  };
  expect(evalAnswer.parse(body)).toEqual(body);
  expect(body).toEqual({
    org: { id: "first", name: "My organisation", activeState: "Active" },
    engineMilliseconds: expect.any(Number),
    ruleResults: [
      {
        ruleId: `${app}-31`,
        ruleName: "Subscription bill",
        evaluatedSolutions: [
          {
            solutionId: "340",
            conditionCombineLogic: "AllTrue",
            trueConditions: [],
            solutionResult: { id: "340", resultMode: "Javascript", computedModel },
          },
        ],
      },
    ],
    contextUid: expect.stringMatching(/^[\da-f-]{36}$/),
    jsLogs: ["Prices: {fee: 79.95, included: 50000, perExtraCall: 0.0075}"],
  });
});

describe("solutions", () => {
  const solutions = (relation) => [
    group(1, relation, [10, 20, 30, 40]),
    group(10, "and", [11, 14]),
    group(11, "any", [12, 13]),
    condition(12, "vip == true"),
    script(13, "var output = { result: $total > 100, meta: { by: 1 } }", {
      kind: "flow",
      name: "Big",
    }),
    set(14, { "offer.percent": 10 }),
    { ...set(20, { never: true }), off: true },
    script(30, "output = [$total]", { guard: 31 }),
    condition(31, "total > 50"),
    set(40, { total: 0 }),
  ];

  it("are told from the tree's shape, and the first match wins", async () => {
    const app = await appOf(solutions("any"));
    expect(await solutionsOf(app, { total: 120 })).toEqual([
      {
        solutionId: "10",
        conditionCombineLogic: "AnyTrue",
        trueConditions: [{ id: "13", name: "Big", meta: { by: 1 } }],
        solutionResult: { id: "14", resultMode: "Json", computedModel: { offer: { percent: 10 } } },
      },
    ]);
    expect(await modelsOf(app, { total: 0 })).toEqual([{ total: 0 }]);
  });

  it("all give their own result when every match counts", async () => {
    const models = await modelsOf(await appOf(solutions("all")), { total: 120 });
    expect(models).toEqual([{ offer: { percent: 10 } }, [120], { total: 0 }]);
  });

  it("leave any other rule as one solution, or none when it does not apply", async () => {
    const steps = [set(3, { a: 1 }), set(4, { "b.c": 2 })];
    const plain = await appOf([group(1, "all", [3, 4]), ...steps]);
    expect(await modelsOf(plain, { given: 1 })).toEqual([{ a: 1, b: { c: 2 } }]);
    const tested = await appOf([group(1, "and", [2, 3]), condition(2, "n > 1"), steps[0]]);
    expect([await modelsOf(tested, { n: 2 }), await modelsOf(tested, { n: 0 })]).toEqual([
      [{ a: 1 }],
      [],
    ]);
  });

  it("do not take in what a rule that a script called set", async () => {
    const nodes = [group(1, "and", [2, 3]), set(3, { own: 1 }), script(4, "output = { other: 1 }")];
    const asks = script(2, "output.result = Rules.evalRule(2) != 'null'", { kind: "flow" });
    expect(await modelsOf(await appOf([...nodes, asks], [rule(1, 1), rule(2, 4)]))).toEqual([
      { own: 1 },
    ]);
  });
});

describe("selectors", () => {
  it("find the nearest rule of a type, and skip a rule that is switched off", async () => {
    const rules = [
      rule(1, 1, { type: "fee" }),
      rule(2, 1, { type: "fee", folder: "Europe" }),
      rule(3, 1, { type: "fee", folder: "Asia", enabled: false }),
    ];
    const app = await appOf([set(1, { fee: 1 })], rules);
    const containers = [app, `${app}/Europe/France`, `${app}/Asia`];
    const selectors = containers.map((containerId) => ({ containerId, ruleType: "fee" }));
    const { body } = await send([...selectors, { ruleId: `${app}-3` }]);
    expect(body.ruleResults.map((it) => [it.ruleId, it.evaluatedSolutions.length])).toEqual([
      [`${app}-1`, 1],
      [`${app}-2`, 1],
      [`${app}-1`, 1],
      [`${app}-3`, 0],
    ]);
  });

  it("are refused when they are malformed, name nothing or reach too far", async () => {
    const app = await appOf([script(1, "Logger.log('So far');\nnull.x")]);
    const { caller } = await member("admin", { organisation: await addOrganisation() });
    const own = { ruleId: `${app}-1` };
    const answers = [
      await send([]),
      await send([{ ruleId: "1" }]),
      await send([{ ruleType: "fee" }]),
      await send([own, { ruleId: `${app}-9` }]),
      await send([{ containerId: app, ruleType: "fee" }]),
      await send([own], {}, await tokenFor(undefined, caller)),
      await send([own], {}, await tokenFor([await newApp()])),
      await send([own]),
    ];
    expect(answers.map(({ status }) => status)).toEqual([400, 400, 400, 404, 404, 404, 403, 422]);
    expect(answers[1].body.error.message).toContain("ruleSelectors[0].ruleId");
    expect(answers[7].body.error).toMatchObject({
      message: expect.stringContaining("Node 1: At line 2: TypeError"),
      details: { jsLogs: ["So far"] },
    });
  });
});
