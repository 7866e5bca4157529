import { ShortcutList } from "@/components/workbench/shortcut-list";
import type { ReactNode } from "react";
import { useEditor } from "./editor-context";
import { SHORTCUTS } from "./shortcuts";

export function ShortcutsDialog({ onClose }: { onClose: () => void }): ReactNode {
  const readOnly = useEditor((state) => state.readOnly);
  const sections = Object.entries(SHORTCUTS)
    .map(([heading, all]) => ({
      heading,
      shortcuts: all.filter(({ looks }) => looks || !readOnly),
    }))
    .filter(({ shortcuts }) => shortcuts.length > 0);
  return <ShortcutList sections={sections} onClose={onClose} />;
}
