import type { Caller } from "@/lib/access/accounts/caller";
import { laidOver } from "@/lib/domain/rules/clients/catalog";
import { keysOf } from "@/lib/domain/rules/clients/leaf-keys";
import { leavesAmong } from "@/lib/domain/rules/facts/rule-facts";
import { notFound, Refusal } from "@/lib/platform/refusal";
import { openApp } from "@/lib/platform/store/open-app";
import { readCatalog } from "@/lib/rules/clients/catalog";
import { chooseClient, isTargeted, readTarget } from "@/lib/rules/clients/mock-target";
import { onlineClients } from "@/lib/rules/clients/registry";
import { sendMock } from "@/lib/rules/clients/send-mock";
import { id, jsonObject } from "@/lib/rules/core/schemas";
import type { MockResult } from "@engine/client/mock";
import { reachedBy } from "@engine/tree/check";
import { nodesUnder } from "@engine/tree/walk";
import { z } from "zod";
import { iceId } from "./ice-route";
import { optional } from "./inputs";

// Ice's two mock routes, in its words.

export const executeRequest = z
  .object({
    app: id,
    iceId: optional(id),
    confId: optional(id),
    scene: optional(z.string().max(500)),
    ts: optional(z.int()),
    debug: optional(z.int().min(0).max(127)),
    roam: optional(jsonObject),
    target: optional(z.string().max(500)),
  })
  .refine((it) => it.iceId ?? it.confId ?? it.scene, "iceId, confId or scene is required");

export const schemaQuery = z
  .object({
    app: iceId,
    iceId: optional(iceId),
    confId: optional(iceId),
    lane: optional(z.string()),
    address: optional(z.string()),
  })
  .refine((it) => it.iceId || it.confId, "iceId or confId is required");

interface SchemaField {
  key: string;
  nodeId: number;
  nodeName?: string;
  dynamic?: true;
}

export async function executeMock(
  caller: Caller,
  { app, target, ...request }: z.infer<typeof executeRequest>,
  signal?: AbortSignal,
): Promise<MockResult & { fallback?: true }> {
  try {
    const client = await chooseClient(app, readTarget(target));
    const { floe, ...result } = await sendMock({ caller, app, client, request, signal });
    return result;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { mockId = "" } = (error.details ?? {}) as { mockId?: string };
    const failed = { mockId, success: false, error: error.message, executeAt: 0 };
    if (error.code === "client_offline") return { ...failed, fallback: true };
    if (error.code === "mock_timeout") {
      return { ...failed, error: "timeout waiting for client response" };
    }
    if (error.code !== "no_client") throw error;
    throw new Refusal(503, error.code, `no active client found for app ${app}`);
  }
}

/** The facts that the published leaves read. `fallback` says that the target is not online. */
export async function mockSchema(
  query: z.infer<typeof schemaQuery>,
): Promise<{ fields: SchemaField[]; fallback?: true }> {
  const { findRule, findNode } = await openApp(query.app);
  const rule = query.iceId ? findRule(query.iceId) : undefined;
  const root = query.confId || rule?.root;
  if (!root || !findNode(root)) throw notFound(root ? `Node ${root}` : `Rule ${query.iceId}`);
  const nodes = rule
    ? reachedBy({ ...rule, root }, findNode, findRule).nodes
    : nodesUnder([root], findNode);

  const client = (await onlineClients(query.app)).find((each) => isTargeted(each, query));
  const { trunk, lanes } = await readCatalog(query.app);
  const lane = lanes.find(({ name }) => name === (query.address ? client?.lane : query.lane));
  const own = query.address ? client?.leaves : undefined;
  const catalog = laidOver(...lanes.map((it) => it.leaves), trunk, lane?.leaves ?? [], own ?? []);

  const fields = new Map<string, SchemaField>();
  for (const node of leavesAmong(nodes)) {
    for (const { key, dynamic } of keysOf(node, catalog).reads) {
      if (!fields.has(key)) fields.set(key, { key, nodeId: node.id, nodeName: node.name, dynamic });
    }
  }
  const isAway = !client && Boolean(query.address ?? query.lane);
  return { fields: [...fields.values()], fallback: isAway || undefined };
}
