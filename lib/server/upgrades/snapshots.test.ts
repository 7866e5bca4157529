import { floeApiDocument } from "@/app/api-document";
import { Command } from "commander";
import { format } from "prettier";
import { expect, test, vi } from "vitest";
import { commandLines } from "./testing/command-lines";
import { engineTypes } from "./testing/engine-types";

// A line that is changed or gone here can break someone's program. See CONTRIBUTING.md.

test("the engine's public types are as recorded", async () => {
  await expect(engineTypes()).toMatchFileSnapshot("snapshots/engine-types.txt");
});

test("the commands' arguments and flags are as recorded", async () => {
  const parse = vi.spyOn(Command.prototype, "parseAsync").mockResolvedValue(new Command());
  await import("@/cli/main");
  const lines = commandLines(parse.mock.contexts[0] as Command);
  await expect(lines.join("\n")).toMatchFileSnapshot("snapshots/commands.txt");
});

test("the OpenAPI document is as recorded", async () => {
  const json = JSON.stringify(await floeApiDocument());
  const text = await format(json, { parser: "json", printWidth: 100 });
  await expect(text).toMatchFileSnapshot("snapshots/openapi.json");
});
