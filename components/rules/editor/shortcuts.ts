import { openMenuOf, under } from "../canvas/card-buttons";
import { focusPanel, keyboardAnchor } from "./focus";
import type { OpenRule } from "./open-rule";
import type { Ask } from "./prompts";

type Run = (open: OpenRule, ask: Ask) => unknown;

export interface Shortcut {
  /** Chords, as `chordOf` names them. */
  keys: string[];
  does: string;
  /** Absent for the keys that the canvas or the page handles by itself. */
  run?: Run;
  /** It changes nothing, so viewers have it too. */
  looks?: boolean;
}

export function inspect({ store }: OpenRule): void {
  store.getState().openPanel("inspector");
  focusPanel();
}

const add: Run = (_, ask) => ask({ kind: "add", at: under(keyboardAnchor()) });

const addGuard: Run = ({ store }, ask) => {
  const { draft, selectedId, reveal } = store.getState();
  const node = draft.nodes.get(selectedId ?? NaN);
  if (node?.guard !== undefined) reveal(node.guard);
  else if (node)
    ask({ kind: "add", place: { parent: node.id, slot: "guard" }, at: under(keyboardAnchor()) });
};

const convert: Run = ({ commands }, ask) =>
  commands.selected() && ask({ kind: "convert", at: under(keyboardAnchor()) });

const tryHere: Run = ({ store }) => {
  store.getState().tryNode(store.getState().selectedId);
  focusPanel();
};

/** Every key of the editor, under the headings of the shortcut list. */
export const SHORTCUTS: Record<string, Shortcut[]> = {
  "Get around": [
    { keys: ["ArrowUp", "ArrowDown"], does: "Previous or next node", looks: true },
    { keys: ["ArrowLeft", "ArrowRight"], does: "Collapse or expand; go out or in", looks: true },
    { keys: ["Home", "End"], does: "First or last node", looks: true },
    { keys: ["/"], does: "Find a node", looks: true },
    { keys: ["+", "-", "0"], does: "Zoom in, zoom out, fit", looks: true },
    { keys: ["Enter"], does: "Go to the node's settings", looks: true, run: inspect },
    { keys: ["Escape"], does: "Back to the canvas; select nothing", looks: true },
    { keys: ["T"], does: "Try from this node", looks: true, run: tryHere },
    { keys: ["M"], does: "The node's menu", looks: true, run: () => openMenuOf(keyboardAnchor()) },
    { keys: ["?"], does: "This list", looks: true, run: (_, ask) => ask({ kind: "shortcuts" }) },
  ],
  Build: [
    { keys: ["A"], does: "Add a node", run: add },
    { keys: ["G"], does: "Add a guard", run: addGuard },
    {
      keys: ["L"],
      does: "Link an existing node",
      run: (_, ask) => ask({ kind: "link" }),
    },
    { keys: ["C"], does: "Convert", run: convert },
    { keys: ["W"], does: "Wrap in Steps", run: ({ commands }) => commands.wrap("all") },
    { keys: ["O"], does: "Switch off or on", run: ({ commands }) => commands.toggle("off") },
    { keys: ["R"], does: "Reverse the answer", run: ({ commands }) => commands.toggle("inverse") },
    { keys: ["Delete", "Backspace"], does: "Delete", run: ({ commands }) => commands.remove() },
  ],
  Move: [
    { keys: ["Shift+Click"], does: "Select several, to drag, copy or delete" },
    { keys: ["Shift+ArrowUp"], does: "Up", run: ({ commands }) => commands.nudge("up") },
    { keys: ["Shift+ArrowDown"], does: "Down", run: ({ commands }) => commands.nudge("down") },
    {
      keys: ["Shift+ArrowLeft"],
      does: "Out of its group",
      run: ({ commands }) => commands.nudge("out"),
    },
    {
      keys: ["Shift+ArrowRight"],
      does: "Into the group next to it",
      run: ({ commands }) => commands.nudge("in"),
    },
    {
      keys: ["Shift+G"],
      does: "To guard the next node",
      run: ({ commands }) => commands.nudge("guard"),
    },
  ],
  Edit: [
    { keys: ["Mod+C"], does: "Copy", looks: true, run: ({ commands }) => commands.copy() },
    { keys: ["Mod+X"], does: "Cut", run: ({ commands }) => commands.cut() },
    {
      keys: ["Mod+V"],
      does: "Paste, also from another rule",
      run: ({ commands }) => commands.paste(),
    },
    { keys: ["Mod+D"], does: "Duplicate", run: ({ commands }) => commands.duplicate() },
    { keys: ["Mod+Z"], does: "Undo" },
    { keys: ["Mod+Shift+Z"], does: "Redo" },
  ],
};

export function shortcutFor(chord: string, readOnly: boolean): Run | undefined {
  const all = Object.values(SHORTCUTS).flat();
  return all.find(({ keys, looks }) => keys.includes(chord) && (looks || !readOnly))?.run;
}
