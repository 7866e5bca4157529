"use client";
import { createContext, use } from "react";
import { useStore, type StoreApi } from "zustand";
import type { EditorState } from "./editor-state";

type Store = Pick<StoreApi<EditorState>, "getState" | "getInitialState" | "subscribe">;

export const EditorContext = createContext<Store | null>(null);

/** The open rule's store, for reading the latest state inside a handler. */
export function useEditorStore(): Store {
  const store = use(EditorContext);
  if (!store) throw new Error("This component only works inside the rule editor.");
  return store;
}

/**
 * Reads part of the open rule's state.
 * @example const node = useEditor((state) => state.draft.nodes.get(id));
 */
export function useEditor<T>(selector: (state: EditorState) => T): T {
  return useStore(useEditorStore(), selector);
}
