import { expect, test } from "@playwright/test";
import { execFile, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { apiOf, type Api } from "../lib/testing/api";
import { ROOT, startServer, type FloeServer } from "../lib/testing/server";
import { anchorsOf, linksOf, pages, PROJECT, samplesOf } from "./support/manual";
import { statedOutput, withResultsChecked } from "./support/stated-results";

// Samples run in a folder with a server on ./data, whose app 1 is the example app.

/** Installing and serving are tried by `npm run test:package`, and moving by the slow tests. */
const TRIED_ELSEWHERE = /\b(npm|git|docker) |floe (start|database move)|node examples/;

/** What a sample may use without declaring it. */
const GIVEN = `
  Object.assign(globalThis, await import("floe-engine"), await import("floe-engine/client"), {
    z: (await import("zod")).z,
    exported: JSON.parse(process.env.EXPORTED),
    facts: { order: { total: 120 } },
    leaves: [],
    stockOf: async () => 1,
    store: "./data/ice-data",
    token: process.env.FLOE_TOKEN,
  });`;

let folder: string, server: FloeServer, api: Api, env: NodeJS.ProcessEnv;

const write = (name: string, text: string) => writeFileSync(join(folder, name), text);

function skipWithout(tool: string) {
  test.skip(Boolean(spawnSync(tool, ["--version"]).error), `${tool} is not installed`);
}

async function run(command: string, ...args: string[]) {
  return (await promisify(execFile)(command, args, { cwd: folder, env })).stdout;
}

/** Points every address at the test's server, and every absolute path into its folder. */
function local(sample: string) {
  return sample
    .replace(/https?:\/\/[^/\s"'`]+|\b(localhost|127\.0\.0\.1):\d+/g, server.url)
    .replace(/ \/srv\/floe(?![\w-])/g, " ./data")
    .replace(/ \/(srv|backups)\//g, " ./");
}

async function runShell(sample: string) {
  skipWithout(sample.includes("curl ") ? "curl" : "bash");
  const printed = await run("bash", "-e", "-c", local(sample));
  for (const [, stated] of sample.matchAll(/^# ([[{].*)/gm)) {
    expect(printed).toMatch(statedOutput(stated));
  }
  expect(printed).not.toMatch(/"error":|"success":false/);
  return printed;
}

test("every relative link and anchor leads somewhere", () => {
  const broken = pages().flatMap((page) =>
    linksOf(page).flatMap((link) => {
      const [path, anchor] = link.split("#");
      const target = path ? join(dirname(page), path) : page;
      const exists = existsSync(join(PROJECT, target));
      return exists && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test("every JSON sample is JSON", () => {
  for (const sample of pages().flatMap((page) => samplesOf(page, "json"))) {
    expect(() => JSON.parse(sample), sample).not.toThrow();
  }
});

test.describe("against a server", () => {
  test.beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "floe-docs-"));
    server = await startServer({ data: join(folder, "data") });
    api = apiOf(server.url, await server.token());
    await api.post("/api/example-app");

    symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
    mkdirSync(join(folder, "bin"));
    const floe = `#!/bin/sh\nexec "${process.execPath}" "${ROOT}/bin/floe.js" "$@"\n`;
    writeFileSync(join(folder, "bin/floe"), floe, { mode: 0o755 });
    env = {
      PATH: `${folder}/bin:${process.env.PATH}`,
      XDG_CACHE_HOME: folder,
      FLOE_TOKEN: api.token,
      EXPORTED: JSON.stringify(await api.post("/api/apps/1/export", { rules: [1] })),
    };
    write("given.mjs", GIVEN);
    write("expense.json", samplesOf("docs/workflows.md", "json")[0]);
    write("orders.csv", samplesOf("docs/back-testing.md", "csv")[0]);
    write("prices.csv", "Total,Discount\n>= 100,10\n");
    write("order.json", '{ "total": 120 }');
  });

  test.afterAll(async () => {
    await server.stop();
    rmSync(folder, { recursive: true });
  });

  for (const page of pages().filter((it) => it !== "docs/scripts.md")) {
    const programs = samplesOf(page, "ts", "js");
    const commands = samplesOf(page, "sh").filter((sample) => !TRIED_ELSEWHERE.test(sample));
    if (programs.length + commands.length === 0) continue;
    test(`the samples of ${page} give what they state`, async () => {
      for (const program of programs) {
        write("sample.mjs", withResultsChecked(local(program)));
        await run(process.execPath, "--import", "./given.mjs", "sample.mjs");
      }
      for (const command of commands) await runShell(command);
    });
  }

  test("the script of docs/scripts.md bills extra calls", async () => {
    const [source] = samplesOf("docs/scripts.md", "js");
    const fields = { language: "javascript", source };
    const nodes = [{ id: 1, type: "leaf", kind: "result", leaf: "floe.Script", fields }];
    const { id } = await api.post("/api/apps/1/rules", { name: "Bill", nodes });
    await api.post(`/api/apps/1/rules/${id}/publish`, {});
    const facts = { ifsSubscription: { level: "Free" }, usage: { calls: 1500 } };
    const { runs } = await api.post("/api/apps/1/run", { id, facts });
    expect(runs).toMatchObject([{ facts: { total: 10 }, logs: ["Extra calls: 500"] }]);
  });

  test("ifServ's request in docs/api.md gives the stated bill", async () => {
    const request = JSON.parse(samplesOf("docs/api.md", "json")[0]);
    const { ruleResults } = await api.post("/ruleapi/v1/eval", request);
    expect(ruleResults[0].evaluatedSolutions[0].solutionResult.computedModel.total.amount).toBe(
      445.575,
    );
  });

  test("the Python sample of docs/workflows.md submits a claim", async () => {
    skipWithout("python3");
    const definition = JSON.parse(samplesOf("docs/workflows.md", "json")[0]);
    await api.send("POST", "/api/apps/1/workflows", { definition });
    await runShell("floe workflow client expense --language python --out expense.py");
    const [sample] = samplesOf("docs/workflows.md", "python");
    await run("python3", "-c", `token = "${api.token}"\n${local(sample)}`);
    const { processes } = await api.get("/api/apps/1/processes");
    expect(processes[0].state).toBe("review");
  });

  test("the back-test of docs/back-testing.md prints what it shows", async () => {
    const { revision, nodes } = await api.get("/api/apps/1/rules/1");
    const largeOrder = nodes.find(({ id }) => id === 9);
    largeOrder.fields.assignments[0].value = 15;
    await api.put("/api/apps/1/rules/1/draft", { revision, nodes: [largeOrder] });
    const [command, ...stated] = samplesOf("docs/back-testing.md", "console")[0].split("\n");
    expect(await runShell(command.slice("$ ".length))).toMatch(statedOutput(stated.join("…")));
  });
});
