import { api } from "@/components/api/api";
import { changedNodes, type Draft } from "@/lib/domain/rules/edit/draft";
import type { DraftSave, DraftSaved } from "@/lib/rules/core/drafts";
import type { RuleDocument } from "@/lib/rules/core/rule-document";
import { sameJson } from "@engine/json";

const PATIENCE_MS = 60_000;
/** Browsers let a closing page send 64 kB, and a character can take three bytes. */
const MOST_WHILE_CLOSING = 20_000;

/** One rule's routes. */
export interface DraftServer {
  read: () => Promise<RuleDocument>;
  save: (save: DraftSave) => Promise<DraftSaved>;
  discard: () => Promise<unknown>;
  reserveIds: (count: number) => Promise<{ first: number; count: number }>;
}

export function draftServer(app: number, rule: number): DraftServer {
  const url = `/api/apps/${app}/rules/${rule}`;
  const patience = (): { signal: AbortSignal } => ({ signal: AbortSignal.timeout(PATIENCE_MS) });
  return {
    read: () => api.get(url, patience()),
    save(save) {
      const keepalive = document.hidden && JSON.stringify(save).length < MOST_WHILE_CLOSING;
      return api.put(`${url}/draft`, save, { ...patience(), keepalive });
    },
    discard: () => api.delete(`${url}/draft`, undefined, patience()),
    reserveIds: (count) => api.post(`/api/apps/${app}/node-ids`, { count }, patience()),
  };
}

/** The request that turns the server's draft into `draft`. */
export function saveOf(revision: string, saved: Draft, draft: Draft): DraftSave {
  const { name, root, scenes, type, window, debug } = draft.rule;
  const rule = sameJson(draft.rule, saved.rule)
    ? undefined
    : { name, root, scenes, type, window, debug };
  return { revision, rule, nodes: changedNodes(saved, draft) };
}
