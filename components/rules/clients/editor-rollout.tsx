"use client";
import type { ReactNode } from "react";
import { useEditor } from "../editor/editor-context";
import { RolloutIndicator } from "./rollout-indicator";

export function EditorRollout(): ReactNode {
  const app = useEditor((state) => state.app);
  const published = useEditor((state) => state.published);
  return <RolloutIndicator app={app} published={published} />;
}
