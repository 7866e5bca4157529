"use client";
import { api } from "@/components/api/api";
import { IconButton } from "@/components/ui/icon-button";
import { toast, toastError } from "@/components/ui/toast";
import type { NodeCounts } from "@/lib/rules/decisions/node-counts";
import { counted } from "@engine/words";
import { ChartNoAxesColumn } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useEditor, useEditorStore } from "../editor/editor-context";
import { passLabels } from "./pass-labels";

/** Shows on the editor's canvas how often each node passed in the logged decisions. */
export function PassRatesButton(): ReactNode {
  const store = useEditorStore();
  const labels = useEditor((state) => state.labels);
  const [own, setOwn] = useState<ReadonlyMap<number, string>>();
  const [isLoading, setLoading] = useState(false);
  const isShown = labels === own;

  async function show(): Promise<void> {
    const { app, draft, published, setLabels } = store.getState();
    const counts = await api.get<NodeCounts>(`/api/apps/${app}/rules/${draft.rule.id}/node-counts`);
    if (counts.decisions === 0 || !published) {
      const remedy = counts.enabled
        ? ""
        : " An admin can switch the decision log on in the app's settings.";
      return void toast(`No decision of this rule has been logged with its path.${remedy}`);
    }
    const made = passLabels(counts, published.nodes.keys());
    setOwn(made);
    setLabels(made, new Map(counts.nodes.map((count) => [count.node, count])));
    toast(`Showing how often each node passed in ${counted(counts.decisions, "logged decision")}.`);
  }
  async function toggle(): Promise<void> {
    if (isShown) return store.getState().setLabels(null);
    setLoading(true);
    await show().catch(toastError);
    setLoading(false);
  }
  return (
    <IconButton
      label="How often each node passed"
      icon={<ChartNoAxesColumn />}
      aria-pressed={isShown}
      loading={isLoading}
      onClick={toggle}
    />
  );
}
