import type { TypedApp } from "@/lib/domain/rules/facts/rule-types";
import { readApps } from "@/lib/platform/store/app-records";
import type { FactList } from "@/lib/rules/core/fact-list";
import { InvalidArgumentError, type Command } from "commander";
import { writeFile } from "node:fs/promises";
import { onHost } from "../app-options";
import { serverAt } from "../call-server";
import type { HostOptions } from "../workflow-host";

interface TypesOptions extends HostOptions {
  name: string;
  out?: string;
}

function typeName(text: string): string {
  if (/^[A-Z]\w*$/.test(text)) return text;
  throw new InvalidArgumentError("Use letters and digits, starting with a capital.");
}

async function readApp({ url, token, app }: HostOptions): Promise<TypedApp> {
  const call = url ? serverAt(url, token) : undefined;
  const apps = call ? (await call<{ apps: { id: number }[] }>("apps")).apps : await readApps();
  const id = apps.find((each) => app === undefined || each.id === app)?.id;
  if (id === undefined) {
    const place = url ? "that this token may use" : "in the data folder";
    const remedy = url ? "--app and the token" : "--app and --data, or give --url";
    throw new Error(`There is no app${app ? ` ${app}` : ""} ${place}. Check ${remedy}.`);
  }
  if (call) {
    const { exportedRules } = await import("../folder/read-rules");
    const { facts } = await call<FactList>(`apps/${id}/facts`);
    const exported = await call<{ bases: unknown[] }>(`apps/${id}/export`, {});
    const empty = { book: { rules: [], nodes: [] } };
    return { ...(exported.bases.length > 0 ? exportedRules(exported) : empty), facts };
  }
  const { openApp } = await import("@/lib/platform/store/open-app");
  const { publishedContent } = await import("@/lib/rules/files/published-content");
  const content = await publishedContent(await openApp(id));
  return { ...content, book: content };
}

async function writeTypes(path: string | undefined, options: TypesOptions): Promise<void> {
  const { readRules } = await import("../folder/read-rules");
  const { typesOf } = await import("@/lib/domain/rules/facts/rule-types");
  const app = await (path === undefined ? readApp(options) : readRules(path));
  if (app.facts.length === 0)
    console.error("No facts are listed, so their types are only what the rules suggest.");
  const heading = '// Written by "floe types". Change the rules or the fact list, not this file.';
  const source = `${heading}\n\n${typesOf(app, options.name)}`;
  if (options.out) await writeFile(options.out, source);
  else process.stdout.write(source);
}

export function typesCommand(): Command {
  return onHost("types", "write TypeScript types for an app's scenes, facts and results")
    .argument("[rules]", 'a folder from "floe pull" or an export, in place of an app')
    .option("--name <name>", "the name of the facts' type", typeName, "Facts")
    .option("--out <file>", "a file, in place of standard output")
    .action(writeTypes);
}
