import type { Presence } from "@/lib/rules/presence/presence";
import { useEffect } from "react";
import type { OpenRule } from "../open-rule";

const EVERY_MS = 2000;
const PATIENCE_MS = 10_000;

/** While the page is in sight: says that the rule is open here, and brings in what others saved. */
export function usePresence({ store, autosave }: OpenRule): void {
  useEffect(() => {
    const { app, draft } = store.getState();
    const visit = Math.random().toString(36).slice(2);
    const url = `/api/apps/${app}/rules/${draft.rule.id}/presence?visit=${visit}`;
    const listening = new AbortController();
    let timer: ReturnType<typeof setTimeout>;

    // Not through `api`: nobody asked for this, so a failure must show nothing and ask nothing.
    async function look(): Promise<void> {
      const answer = await fetch(url, { method: "PUT", signal: AbortSignal.timeout(PATIENCE_MS) });
      if (!answer.ok) return;
      const { others, revision, version } = (await answer.json()) as Presence;
      const state = store.getState();
      if (JSON.stringify(others) !== JSON.stringify(state.others)) store.setState({ others });
      const isBehind = revision !== state.revision || version !== state.version;
      const isWaiting = state.sent || state.conflict || state.failure;
      if (isBehind && !isWaiting && !listening.signal.aborted) await autosave.reload();
    }
    async function poll(): Promise<void> {
      if (!document.hidden) await look().catch(() => undefined);
      if (!listening.signal.aborted) timer = setTimeout(() => void poll(), EVERY_MS);
    }
    function leave(): void {
      autosave.keepOwnEdits();
      fetch(url, { method: "DELETE", keepalive: true }).catch(() => undefined);
    }

    void poll();
    addEventListener("pagehide", leave, listening);
    return () => {
      listening.abort();
      clearTimeout(timer);
      leave();
    };
  }, [store, autosave]);
}
