import type { Selection, Spot } from "./spots";
import type { Camera } from "./use-camera";
import type { TreeLayout } from "./use-tree-layout";

interface View {
  tree: TreeLayout;
  camera: Camera;
  select: (selection: Selection | null) => void;
  openSearch: () => void;
}

/** What a key does on any canvas, editable or not. The arrows work as in a file tree. */
export function viewCommand(chord: string, view: View): (() => void) | undefined {
  const { tree, camera, select, openSearch } = view;
  const { layout, selected, toggle } = tree;
  const spots = [...layout.boxes.keys()];
  let parent = selected?.parent;
  while (parent && !layout.boxes.has(parent)) parent = parent.parent;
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
    ArrowLeft: isOpen ? fold : go(parent),
    ArrowRight: isClosed ? fold : go(isOpen ? spots[index + 1] : undefined),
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
