import { ContextMenu, type MenuAction, type MenuItems } from "@/components/ui/menu";
import { chordInWords } from "@/components/workbench/chords";
import type { Place } from "@/lib/domain/rules/edit/edit";
import { armsOf } from "@/lib/domain/rules/edit/if";
import { nudged, type Direction } from "@/lib/domain/rules/edit/nudge";
import { placesIn, type Mention } from "@/lib/domain/rules/edit/places";
import type { RuleNode } from "@engine/tree/model";
import {
  ArrowLeftRight,
  ClipboardPaste,
  Copy,
  CopyPlus,
  Group,
  Link2,
  Move,
  Play,
  Plus,
  Power,
  Replace,
  Scissors,
  Shield,
  Trash2,
  Unlink,
} from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { NodeIcon } from "../canvas/node-icon";
import type { OpenRule } from "./open-rule";
import { useOpenRule, useOpenRuleState } from "./open-rule-context";
import { conversionsOf } from "./palette/conversions";
import { GROUP_ITEMS, type PaletteItem, type PaletteSection } from "./palette/palette-items";
import type { Ask } from "./prompts";

interface Setting extends OpenRule {
  sections: readonly PaletteSection[];
  ask: Ask;
}

const MOVES: [Direction, label: string, chord: string][] = [
  ["up", "Up", "Shift+ArrowUp"],
  ["down", "Down", "Shift+ArrowDown"],
  ["out", "Out of its group", "Shift+ArrowLeft"],
  ["in", "Into the group next to it", "Shift+ArrowRight"],
  ["guard", "To guard the next node", "Shift+G"],
];

function action(
  label: string,
  icon: ReactNode,
  chord: string | undefined,
  run: () => unknown,
): MenuAction {
  return { label, icon, shortcut: chord && chordInWords(chord), onSelect: () => void run() };
}

function choices(
  sections: readonly PaletteSection[],
  choose: (item: PaletteItem) => unknown,
): MenuItems {
  return sections.flatMap(({ heading, items }) => [
    { heading },
    ...items.map((item) =>
      action(item.label, <NodeIcon shape={item.shape} />, undefined, () => choose(item)),
    ),
  ]);
}

function linking({ ask }: Setting, place?: Place): MenuAction {
  return action("Link an existing node…", <Link2 />, undefined, () => ask({ kind: "link", place }));
}

/** Without a place, the new node follows the selection. */
function additions(setting: Setting, place?: Place): MenuItems {
  const { commands, sections } = setting;
  return [
    ...choices(sections, ({ shape }) => commands.add(shape, place)),
    "separator",
    linking(setting, place),
  ];
}

function reshaping(setting: Setting, node: RuleNode, { place }: Mention): MenuItems {
  const { store, commands, sections, controlled } = setting;
  const { draft } = store.getState();
  const moves = MOVES.map(([direction, label, chord]) => ({
    ...action(label, undefined, chord, () => commands.nudge(direction)),
    disabled: !nudged(draft, place, direction),
  }));
  const groups = [{ heading: "Groups", items: GROUP_ITEMS }];
  return [
    !controlled &&
      node.guard === undefined && {
        label: "Add a guard",
        icon: <Shield />,
        items: additions(setting, { parent: node.id, slot: "guard" }),
      },
    {
      label: "Convert to",
      icon: <Replace />,
      items: choices(conversionsOf(node, sections), ({ shape }) => commands.convert(shape)),
    },
    !controlled && {
      label: "Wrap in",
      icon: <Group />,
      items: choices(
        groups,
        ({ shape }) => shape.type === "group" && commands.wrap(shape.relation),
      ),
    },
    place !== "root" && { label: "Move", icon: <Move />, items: moves },
    "separator",
    action(node.off ? "Switch on" : "Switch off", <Power />, "O", () => commands.toggle("off")),
    action(node.inverse ? "Stop reversing" : "Reverse the answer", <ArrowLeftRight />, "R", () =>
      commands.toggle("inverse"),
    ),
  ];
}

function itemsFor(setting: Setting): MenuItems {
  const { store, commands, controlled } = setting;
  const { draft, readOnly, sharedWith, tryNode } = store.getState();
  const mention = commands.selected();
  const node = mention && draft.nodes.get(mention.id);
  const tryIt = action(node ? "Try from here" : "Try the rule", <Play />, "T", () =>
    tryNode(node?.id ?? null),
  );
  const copy = node && action("Copy", <Copy />, "Mod+C", () => commands.copy());
  if (readOnly) return [tryIt, copy];

  const label = !node
    ? "Add"
    : node.type === "group" && !armsOf(draft, node)
      ? "Add inside"
      : "Add after";
  const add = controlled ? linking(setting) : { label, icon: <Plus />, items: additions(setting) };
  const paste = action("Paste", <ClipboardPaste />, "Mod+V", () => commands.paste());
  const remove = {
    ...action("Delete", <Trash2 />, "Delete", () => commands.remove()),
    danger: true,
  };
  const cut = action("Cut", <Scissors />, "Mod+X", () => commands.cut());
  const duplicate =
    !controlled && action("Duplicate", <CopyPlus />, "Mod+D", () => commands.duplicate());
  if (store.getState().selection?.also?.length) return [cut, copy, duplicate, "separator", remove];
  if (!mention || !node) return [add, paste, mention ? remove : tryIt];

  const isShared = node.id in sharedWith || placesIn(draft).get(node.id)?.length !== 1;
  return [
    add,
    ...reshaping(setting, node, mention),
    tryIt,
    "separator",
    cut,
    copy,
    paste,
    duplicate,
    !controlled &&
      isShared &&
      action("Detach a copy", <Unlink />, undefined, () => commands.detach(node.id)),
    "separator",
    remove,
  ];
}

interface NodeMenuProps extends Pick<Setting, "sections" | "ask"> {
  children: ReactElement;
}

/** One menu for the whole canvas. A right-click selects first, and the menu is for the selection. */
export function NodeMenu({ sections, ask, children }: NodeMenuProps): ReactNode {
  const open = useOpenRule();
  useOpenRuleState((state) => state.selection);
  useOpenRuleState((state) => state.draft);
  return <ContextMenu items={itemsFor({ ...open, sections, ask })}>{children}</ContextMenu>;
}
