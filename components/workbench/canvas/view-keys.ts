import type { KeyboardEvent } from "react";
import type { Selection, Spot } from "@/components/rules/canvas/spots";
import type { Camera } from "@/components/rules/canvas/use-camera";
import type { TreeLayout } from "@/components/rules/canvas/use-tree-layout";

/** A key press by name, such as `Mod+Shift+Z` or `Alt+ArrowUp`. Mod is Ctrl, or ⌘ on a Mac. */
export function chordOf(event: KeyboardEvent | globalThis.KeyboardEvent): string {
  const { key = "", code, ctrlKey, metaKey, altKey, shiftKey } = event;
  // A Persian or Russian keyboard types other letters, so there the key's position counts.
  const isForeign = /^\p{L}$/u.test(key) && !/^[a-z]$/i.test(key) && code.startsWith("Key");
  const name = isForeign ? code.slice(3) : key.length === 1 ? key.toUpperCase() : key;
  // Which signs need Shift differs from one keyboard to the next.
  const isSign = /^[^A-Z]$/.test(name);
  const held = [(ctrlKey || metaKey) && "Mod", altKey && "Alt", shiftKey && !isSign && "Shift"];
  return [...held.filter(Boolean), name === " " ? "Space" : name].join("+");
}

interface View {
  tree: TreeLayout;
  camera: Camera;
  select: (selection: Selection | null) => void;
  openSearch: () => void;
}

/** What a key does on any canvas, editable or not. The arrows work as in a file tree. */
export function viewCommand(chord: string, view: View): (() => void) | undefined {
  const { tree, camera, select, openSearch } = view;
  const { spots, selected, toggle } = tree;
  const go = (spot: Spot | undefined) => (): void => {
    const next = selected ? spot : spots[0];
    if (next) select({ id: next.id, place: next.place });
  };
  const index = selected ? spots.indexOf(selected) : 0;
  const isOpen = selected !== undefined && selected.kids.length > 0;
  const isClosed = selected !== undefined && selected.hidden > 0;
  const fold = (): void => selected && toggle(selected.id);
  const commands: Record<string, (() => void) | undefined> = {
    ArrowUp: go(spots[index - 1]),
    ArrowDown: go(spots[index + 1]),
    ArrowLeft: isOpen ? fold : go(selected?.parent),
    ArrowRight: isClosed ? fold : go(selected?.kids[0]),
    Home: go(spots[0]),
    End: go(spots.at(-1)),
    Space: isOpen || isClosed ? fold : () => {},
    Escape: selected && (() => select(null)),
    "/": openSearch,
    "Mod+F": openSearch,
    "+": camera.zoomIn,
    "=": camera.zoomIn,
    "-": camera.zoomOut,
    "0": camera.fit,
  };
  return commands[chord];
}
