"use client";
import { api } from "@/components/api/api";
import type { RuleSummary } from "@/lib/rules/core/list-rules";
import type { Organised } from "@/lib/rules/organise/organise-release";
import { useState } from "react";
import useSWRImmutable from "swr/immutable";
import { rulesIn, selectionOf, type Items } from "./items";
import { useRulesScreen } from "./rules-context";
import { sendChange } from "./send-change";

export interface ItemsDialogProps {
  items: Items;
  onClose: () => void;
  onDone: () => void;
}

interface Organising {
  /** All that the items hold, as they were when the dialog opened. */
  rules: RuleSummary[];
  send: (action: "move" | "switch" | "delete", body: object) => Promise<Organised>;
}

export function useOrganising({ items, onDone }: ItemsDialogProps): Organising {
  const { app, list } = useRulesScreen();
  const [rules] = useState(() => rulesIn(items, list.rules));
  return {
    rules,
    async send(action, body) {
      const result = await sendChange(app, `organise/${action}`, body);
      onDone();
      return result;
    },
  };
}

/** What calls these rules, in words: empty when nothing does, undefined while it loads. */
export function useCallers(items: Items): string | undefined {
  const url = `/api/apps/${useRulesScreen().app}/organise/callers`;
  const [askedAt] = useState(Date.now);
  const { data, error } = useSWRImmutable([url, askedAt], () =>
    api.post<{ calls: string }>(url, selectionOf(items)),
  );
  // The server checks again when it matters, so a failure here need not stop anyone.
  return error ? "" : data?.calls;
}
