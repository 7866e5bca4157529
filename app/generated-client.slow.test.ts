import { createToken } from "@/lib/access/accounts/tokens";
import { appFiles } from "@/lib/access/accounts/testing/app-files";
import { editAndReview, runWorkflow } from "@/lib/server/openapi/testing/client-program";
import { newApp, person } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { join } from "node:path";
import createClient from "openapi-fetch";
import openapiTS, { astToString } from "openapi-typescript";
import ts from "typescript";
import { expect, it } from "vitest";
import { floeApiDocument } from "./api-document";

const FOLDER = join(import.meta.dirname, "../lib/server/openapi/testing");

freshInstallation();

it("gives openapi-typescript types with which a client compiles", async () => {
  const generated = astToString(await openapiTS(JSON.stringify(await floeApiDocument())));
  expect(generated).not.toMatch(/\w\??: Record<string, never>/);
  const options = { strict: true, skipLibCheck: true, types: [], module: ts.ModuleKind.Preserve };
  const host = ts.createCompilerHost(options);
  const isGenerated = (file: string) => file === join(FOLDER, "floe-api.ts");
  host.fileExists = (file) => isGenerated(file) || ts.sys.fileExists(file);
  host.readFile = (file) => (isGenerated(file) ? generated : ts.sys.readFile(file));
  const program = ts.createProgram([join(FOLDER, "client-program.ts")], options, host);
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe("");
});

/** A client of the routes themselves, which holds each answer to its published schema. */
async function clientOf(name: string) {
  const { secret } = await createToken(person(name), { name, role: "admin" });
  const client = createClient({
    baseUrl: "http://127.0.0.1",
    headers: { authorization: `Bearer ${secret}` },
  });
  client.use({
    async onRequest({ request, schemaPath, params }) {
      const path = schemaPath.replaceAll("{", "[").replaceAll("}", "]");
      const { file } = appFiles("route").find((each) => each.path === path);
      const handler = (await import(file))[request.method];
      const texts = Object.entries(params.path ?? {}).map(([key, value]) => [key, `${value}`]);
      const response = await handler(request, { params: Object.fromEntries(texts) });
      if (response.ok) {
        const { error } = handler.spec.response.safeParse(await response.clone().json());
        expect(error?.issues, `${request.method} ${path}`).toBeUndefined();
      }
      return response;
    },
  });
  return client;
}

it("lets that client edit, try, review and run a rule, with answers as described", async () => {
  const clients = [await clientOf("Author"), await clientOf("Checker")];
  expect(await editAndReview(...clients, await newApp())).toEqual({
    discounts: [10, 10, 10],
    test: ["failed", "override"],
    reviews: ["published", "rejected", "withdrawn"],
  });
});

it("lets that client deploy a workflow and take a process through it", async () => {
  const clients = [await clientOf("Author"), await clientOf("Checker")];
  expect(await runWorkflow(...clients, await newApp())).toEqual({
    version: 2,
    finished: true,
    fields: [{ name: "days", value: 3 }],
    total: 1,
  });
});
