import { flow } from "@/lib/domain/workflows/testing/flows";
import { floe, startServer, type FloeServer } from "@/lib/testing/server";
import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import ts from "typescript";
import { afterAll, beforeAll, expect, it } from "vitest";

const ODD = 'x"""\\ ${1} `é';
const fields = [
  { name: "amount", type: "number" },
  { name: "receipt", type: "file" },
  { name: "class", type: "boolean" },
  { name: ODD },
];
const submit = {
  name: "submit",
  next_state: ODD,
  required_fields: ["amount", "receipt"],
  optional_fields: ["class"],
};
const review = {
  name: ODD,
  actions: [
    { name: "ask-hook", url: "http://127.0.0.1:1/" },
    { name: "delete", message_required: true, optional_fields: [ODD] },
    { name: "then" },
    { name: "تایید" },
  ],
};
const definition = flow({ actions: [submit] }, { workflow_name: "travel claim", fields }, review);

const EXPECTED = [
  ODD,
  400,
  "not allowed",
  "done",
  { amount: 12.5, class: false, [ODD]: "odd", receipt: "PDF.pdf" },
  3,
];

const PYTHON = `import json, sys
from claim import File, TravelClaimClient, WorkflowError

process = TravelClaimClient(sys.argv[1], sys.argv[2]).start()
seen = [process.submit(amount=12.5, receipt=File("PDF.pdf", b"%PDF"), class_=False)]
for attempt in (lambda: process.delete_(message=""), process.ask_hook):
    try:
        attempt()
    except WorkflowError as error:
        seen.append(error.status or ("not allowed" in str(error) and "not allowed"))
process.delete_(message="Fine", x_1_e="odd")
fields = process.fields()
print(json.dumps([*seen, process.state(), {**fields, "receipt": fields["receipt"]["filename"]}, len(process.history())]))
`;

const TYPESCRIPT = `import { TravelClaimClient, WorkflowError } from "./claim.mjs";

const claim = await new TravelClaimClient({ url: process.argv[2], token: process.argv[3] }).start();
const seen: unknown[] = [await claim.submit({ amount: 12.5, receipt: new File(["%PDF"], "PDF.pdf"), class: false })];
const note = (error: WorkflowError) => seen.push(error.status ?? /not allowed/.exec(error.message)?.[0]);
await claim.delete_({}, "").catch(note);
await claim.askHook().catch(note);
await claim.delete_({ ${JSON.stringify(ODD)}: "odd" }, "Fine");
const fields = await claim.fields();
console.log(JSON.stringify([...seen, await claim.state(), { ...fields, receipt: fields.receipt?.filename }, (await claim.history()).length]));

// @ts-expect-error An amount is a number, and a receipt is required.
export const wrong = () => claim.submit({ amount: "12" });
`;

let server: FloeServer;
let token: string;

function write(name: string, text: string) {
  writeFileSync(join(server.data, name), text);
  return join(server.data, name);
}

async function run(command: string, script: string) {
  return JSON.parse((await promisify(execFile)(command, [script, server.url, token])).stdout);
}

beforeAll(async () => {
  server = await startServer({ env: { FLOE_HOOK_ALLOW: "" } });
  token = await server.token();
  await floe([
    "workflow",
    "deploy",
    write("claim.json", JSON.stringify(definition)),
    "--data",
    server.data,
  ]);
});
afterAll(() => server.stop());

it("writes a Python client that takes a process to its end", async () => {
  write(
    "claim.py",
    await floe([
      "workflow",
      "client",
      "travel claim",
      "--language",
      "python",
      "--data",
      server.data,
    ]),
  );
  expect(await run("python3", write("main.py", PYTHON))).toEqual(EXPECTED);
});

it("writes a TypeScript client that passes a strict check and takes a process to its end", async () => {
  await floe([
    "workflow",
    "client",
    "travel claim",
    "--language",
    "typescript",
    "--url",
    server.url,
    "--token",
    token,
    "--out",
    join(server.data, "claim.mts"),
  ]);
  const options = {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.es2022.d.ts"],
    types: ["node"],
    typeRoots: [join(import.meta.dirname, "../../../node_modules/@types")],
  };
  const program = ts.createProgram([write("main.mts", TYPESCRIPT)], options);
  expect(
    ts
      .getPreEmitDiagnostics(program)
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " ")),
  ).toEqual([]);
  program.emit();
  expect(await run(process.execPath, join(server.data, "main.mjs"))).toEqual(EXPECTED);
});

it("says where a definition is wrong, and fails", async () => {
  const file = write("bad.json", JSON.stringify(flow({}, { start_state: "opne" })));
  await expect(
    floe(["workflow", "deploy", file, "--url", server.url, "--token", token]),
  ).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining('start_state: There is no state "opne"'),
  });
});

it("serves Swagger by itself, and answers any origin", async () => {
  const { data } = await (await fetch(`${server.url}/api/v1/urls`)).json();
  const files = [
    ...(await (await fetch(data.swagger)).text()).matchAll(/(?:src|href)="(.+?)"/g),
  ].map(([, path]) => path);
  for (const path of [...files, "/api-docs/openapi.json"])
    expect((await fetch(server.url + path)).status, path).toBe(200);
  const preflight = await fetch(`${server.url}/api/v1/workflow/create`, {
    method: "OPTIONS",
    headers: { origin: "http://127.0.0.1:1" },
  });
  expect([preflight.ok, preflight.headers.get("access-control-allow-origin")]).toEqual([true, "*"]);
  expect(
    await (
      await fetch(`${server.url}/api/v1/nothing`, { headers: { authorization: token } })
    ).json(),
  ).toMatchObject({ statusCode: 404 });
});
