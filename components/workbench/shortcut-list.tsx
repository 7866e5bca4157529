import { Dialog } from "@/components/ui/dialog";
import { Kbd } from "@/components/ui/kbd";
import type { ReactNode } from "react";
import { chordInWords } from "./chords";

interface ShortcutListProps {
  sections: { heading: string; shortcuts: { keys: readonly string[]; does: string }[] }[];
  onClose: () => void;
}

export function ShortcutList({ sections, onClose }: ShortcutListProps): ReactNode {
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
