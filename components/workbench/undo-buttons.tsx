import { IconButton } from "@/components/ui/icon-button";
import { Redo2, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { chordInWords } from "./chords";

interface UndoButtonsProps {
  canUndo: boolean;
  canRedo: boolean;
  undo: () => void;
  redo: () => void;
}

export function UndoButtons({ canUndo, canRedo, undo, redo }: UndoButtonsProps): ReactNode {
  return (
    <div className="flex gap-0.5">
      <IconButton
        label="Undo"
        shortcut={chordInWords("Mod+Z")}
        icon={<Undo2 />}
        disabled={!canUndo}
        onClick={undo}
      />
      <IconButton
        label="Redo"
        shortcut={chordInWords("Mod+Shift+Z")}
        icon={<Redo2 />}
        disabled={!canRedo}
        onClick={redo}
      />
    </div>
  );
}
