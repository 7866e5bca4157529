import type { ReactNode } from "react";
import { Dialog } from "@/components/ui/dialog";
import { Kbd } from "@/components/ui/kbd";
import { useEditor } from "./editor-context";
import { chordInWords, SHORTCUTS } from "./shortcuts";

export function ShortcutsDialog({ onClose }: { onClose: () => void }): ReactNode {
  const readOnly = useEditor((state) => state.readOnly);
  const sections = Object.entries(SHORTCUTS)
    .map(([heading, all]) => ({
      heading,
      shortcuts: all.filter(({ looks }) => looks || !readOnly),
    }))
    .filter(({ shortcuts }) => shortcuts.length > 0);
  return (
    <Dialog
      size="lg"
      title="Keyboard shortcuts"
      description="They work while the canvas has the focus."
      onClose={onClose}
    >
      <div tabIndex={0} className="grid gap-x-10 gap-y-4 outline-none sm:grid-cols-2">
        {sections.map(({ heading, shortcuts }) => (
          <section key={heading}>
            <h3 className="mb-1 border-b pb-1 text-xs font-medium text-muted">{heading}</h3>
            <dl>
              {shortcuts.map(({ keys, does }) => (
                <div key={does} className="flex items-center justify-between gap-4 py-0.5">
                  <dt>{does}</dt>
                  <dd className="flex shrink-0 gap-1">
                    {keys.map((chord) => (
                      <Kbd key={chord}>{chordInWords(chord)}</Kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
