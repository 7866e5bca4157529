import { systemCaller } from "@/lib/access/accounts/caller";
import { appToDeployIn } from "@/lib/compat/wes/chosen-app";
import { describeProblem } from "@/lib/domain/workflows/problem";
import { prepareDatabase } from "@/lib/platform/db/prepare";
import { checkNesting } from "@/lib/platform/http/read-body";
import { decodeText } from "@/lib/rules/imports/sheets/decode-text";
import { pythonClient } from "@/lib/workflows/clients/python-client";
import { typescriptClient } from "@/lib/workflows/clients/typescript-client";
import { hookSecret } from "@/lib/workflows/outside/signature";
import { workflowSettings } from "@/lib/workflows/settings";
import { parseJson } from "@engine/json-text";
import { Command, Option } from "commander";
import { readFile, writeFile } from "node:fs/promises";
import { inApp, onHost, wholeNumber } from "../app-options";
import { workflowHost, type HostOptions } from "../workflow-host";

const WRITERS = { python: pythonClient, typescript: typescriptClient };

async function readDefinitionFile(file: string): Promise<unknown> {
  const bytes = await readFile(file).catch(() => {
    throw new Error(`${file} cannot be read. Check the path.`);
  });
  try {
    const definition = parseJson(decodeText(bytes).text, { subject: "It is" });
    checkNesting(definition);
    return definition;
  } catch (error) {
    throw new Error(`${file} is not a definition in JSON: ${(error as Error).message}`);
  }
}

async function deploy(file: string, options: HostOptions): Promise<void> {
  const definition = await readDefinitionFile(file);
  const { name, version, app, warnings } = await (await workflowHost(options)).deploy(definition);
  for (const warning of warnings) console.error(`Warning: ${describeProblem(warning)}`);
  console.log(`Deployed version ${version} of "${name}" in app ${app}.`);
}

interface ClientOptions extends HostOptions {
  language: keyof typeof WRITERS;
  workflowVersion?: number;
  out?: string;
}

async function writeClient(name: string, options: ClientOptions): Promise<void> {
  const { definition, app } = await (
    await workflowHost(options)
  ).read(name, options.workflowVersion);
  const source = WRITERS[options.language](definition, {
    app,
    header: workflowSettings().authentication.header_name,
  });
  if (options.out) await writeFile(options.out, source);
  else process.stdout.write(source);
}

async function printSecret({ app }: HostOptions): Promise<void> {
  await prepareDatabase();
  console.log(await hookSecret(await appToDeployIn(systemCaller(), app)));
}

export function workflowCommand(): Command {
  const client = onHost("client", "write a typed client for a deployed workflow")
    .argument("<name>", "the workflow")
    .addOption(
      new Option("--language <language>", "its language")
        .choices(Object.keys(WRITERS))
        .makeOptionMandatory(),
    )
    .option("--workflow-version <number>", "the version, the highest by default", wholeNumber)
    .option("--out <file>", "a file, in place of standard output");
  return new Command("workflow")
    .description("deploy workflows and write clients for them")
    .addCommand(
      onHost("deploy", "check a definition and deploy it")
        .argument("<file>", "JSON in WES's format")
        .action(deploy),
    )
    .addCommand(client.action(writeClient))
    .addCommand(inApp("secret", "print the secret that signs an app's hooks").action(printSecret));
}
