import { printJson } from "@/lib/rules/files/print-json";
import type { App } from "@/lib/platform/store/app-records";
import { listed } from "@engine/words";
import type { CallToolResult, McpServer } from "@modelcontextprotocol/server";
import { z } from "zod";
import type { CallServer } from "../call-server";

/** An assistant's memory is short, and an answer that is cut could be saved back incomplete. */
const MOST_CHARACTERS = 150_000;

export const ruleId = z.int().min(1).describe("The rule's id, from list_rules");

export const someFacts = z.looseObject({}).describe('Nested, as in {"order": {"total": 120}}');

export interface Connection {
  call: CallServer;
  url: string;
  /** The only app that the tools may use. */
  app?: number;
}

/** The app that a tool works on. Paths are below the app's own. */
export interface AppLink {
  call: CallServer;
  /** The address of one of its pages, for a person to open. */
  page(path: string): string;
}

interface Tool<Shape extends z.ZodRawShape> {
  description: string;
  input: Shape;
  /** What it does beyond reading. */
  effect?: "adds" | "replaces";
  work(input: z.infer<z.ZodObject<Shape>>, app: AppLink): Promise<unknown>;
}

export class Toolbox {
  constructor(
    private readonly server: McpServer,
    private readonly connection: Connection,
  ) {
    const description = "List the apps that you may use. Each has its own rules and facts.";
    const config = { description, annotations: hintsOf(undefined) };
    server.registerTool("list_apps", config, async () => answerOf(await this.apps()));
  }

  /** Adds a tool that works on one app. What it throws reaches the assistant as the tool's error. */
  add<Shape extends z.ZodRawShape>(name: string, tool: Tool<Shape>): void {
    const { description, input, effect, work } = tool;
    const app = z.int().min(1).optional().describe("The app's id. Leave it out if there is one");
    const inputSchema = z.strictObject({ app, ...(input as z.ZodRawShape) });
    const config = { description, inputSchema, annotations: hintsOf(effect) };
    this.server.registerTool(name, config, async ({ app, ...given }) =>
      answerOf(await work(given as z.infer<z.ZodObject<Shape>>, await this.linkTo(app))),
    );
  }

  private async apps(): Promise<Pick<App, "id" | "name" | "description">[]> {
    const { call, app: only } = this.connection;
    const { apps } = await call<{ apps: App[] }>("apps");
    return apps
      .filter(({ id }) => id === (only ?? id))
      .map(({ id, name, description }) => ({ id, name, description }));
  }

  private async linkTo(named: number | undefined): Promise<AppLink> {
    const { call, url, app: only } = this.connection;
    if (only && named && named !== only) throw new Error(`You may use only app ${only}.`);
    const app = named ?? only ?? (await this.soleApp());
    return {
      call: (path, ...rest) => call(`apps/${app}/${path}`, ...rest),
      page: (path) => `${url.replace(/\/$/, "")}/apps/${app}/${path}`,
    };
  }

  private async soleApp(): Promise<number> {
    const apps = await this.apps();
    if (apps.length === 1) return apps[0]!.id;
    const choices = apps.map(({ id, name }) => `${id} for "${name}"`);
    throw new Error(apps[0] ? `Give "app": ${listed(choices, "or", 50)}.` : "There is no app yet.");
  }
}

function hintsOf(effect: Tool<z.ZodRawShape>["effect"]): Record<string, boolean> {
  return { readOnlyHint: !effect, destructiveHint: effect === "replaces", openWorldHint: false };
}

function answerOf(value: unknown): CallToolResult {
  const text = printJson(value);
  if (text.length <= MOST_CHARACTERS) return { content: [{ type: "text", text }] };
  throw new Error(
    "The answer is too large to show. Ask for less, or have a person open it in Floe.",
  );
}
