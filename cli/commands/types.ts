import { typeOfFacts } from "@/lib/domain/rules/facts/fact-types";
import { readApps } from "@/lib/platform/store/app-records";
import { readFactList, type FactList } from "@/lib/rules/core/fact-list";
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

async function readFacts({ url, token, app }: HostOptions): Promise<FactList & { id: number }> {
  const call = url ? serverAt(url, token) : undefined;
  const apps = call ? (await call<{ apps: { id: number }[] }>("apps")).apps : await readApps();
  const id = apps.find((each) => app === undefined || each.id === app)?.id;
  if (id === undefined) {
    const place = url ? "that this token may use" : "in the data folder";
    const remedy = url ? "--app and the token" : "--app and --data, or give --url";
    throw new Error(`There is no app${app ? ` ${app}` : ""} ${place}. Check ${remedy}.`);
  }
  return { id, ...(await (call ? call<FactList>(`apps/${id}/facts`) : readFactList(id))) };
}

async function writeTypes(options: TypesOptions): Promise<void> {
  const { id, facts } = await readFacts(options);
  if (facts.length === 0)
    console.error(`App ${id} lists no facts yet. Add them on its Facts page.`);
  const heading = `// The facts of app ${id}, written by "floe types". Change the fact list, not this file.`;
  const source = `${heading}\n\n${typeOfFacts(facts, options.name)}`;
  if (options.out) await writeFile(options.out, source);
  else process.stdout.write(source);
}

export function typesCommand(): Command {
  return onHost("types", "write a TypeScript type for an app's facts")
    .option("--name <name>", "the type's name", typeName, "Facts")
    .option("--out <file>", "a file, in place of standard output")
    .action(writeTypes);
}
