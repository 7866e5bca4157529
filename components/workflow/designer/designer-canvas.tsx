import type { Size } from "@/components/rules/canvas/layout";
import { Button } from "@/components/ui/button";
import { IconButton } from "@/components/ui/icon-button";
import { ContextMenu, type MenuAction } from "@/components/ui/menu";
import { Tooltip } from "@/components/ui/tooltip";
import { showing } from "@/components/workbench/canvas/camera";
import { BarDivider, FloatingBar } from "@/components/workbench/canvas/floating-bar";
import { ZoomButtons } from "@/components/workbench/canvas/zoom-buttons";
import { ShortcutList } from "@/components/workbench/shortcut-list";
import type { Line } from "@/lib/domain/workflows/edit/lines";
import { isWithin, keyOf, partOf } from "@/lib/domain/workflows/edit/paths";
import { useReactFlow } from "@xyflow/react";
import {
  AlarmClock,
  Keyboard,
  MousePointerClick,
  Plus,
  Trash2,
  UserCheck,
  WandSparkles,
} from "lucide-react";
import { useCallback, useEffect, useEffectEvent, useMemo, useState, type ReactNode } from "react";
import { Diagram, useDiagramCamera } from "../diagram/diagram";
import { framed } from "../diagram/framing";
import { useDesigner, useProblems } from "./designer-context";
import { focusDetails } from "./focus";
import { SHORTCUTS, useCommands, type Commands } from "./use-commands";
import { useDragging } from "./use-dragging";

const OPENING_ZOOM = 0.6;

function menuOf({
  addState,
  addApproval,
  addAction,
  addTimer,
  remove,
  tidy,
}: Commands): MenuAction[] {
  return [
    { label: "Add state", icon: <Plus />, shortcut: "S", onSelect: addState },
    { label: "Add approval", icon: <UserCheck />, shortcut: "P", onSelect: addApproval },
    { label: "Add action", icon: <MousePointerClick />, shortcut: "A", onSelect: addAction },
    { label: "Add timer", icon: <AlarmClock />, shortcut: "T", onSelect: addTimer },
    { label: "Tidy up", icon: <WandSparkles />, shortcut: "L", onSelect: tidy },
    { label: "Delete", icon: <Trash2 />, shortcut: "Delete", onSelect: remove, danger: true },
  ].map((item) => ({ ...item, disabled: !item.onSelect }));
}

function Toolbar({ items }: { items: MenuAction[] }): ReactNode {
  return (
    <FloatingBar label="Draw" className="absolute top-3 left-3">
      {items.map(({ label, icon, shortcut, onSelect, disabled }) => (
        <Tooltip key={label} content={label} shortcut={shortcut}>
          <Button variant="ghost" size="sm" icon={icon} disabled={disabled} onClick={onSelect}>
            <span className="max-lg:sr-only">{label}</span>
          </Button>
        </Tooltip>
      ))}
    </FloatingBar>
  );
}

export function DesignerCanvas({ room }: { room: Size }): ReactNode {
  const reactFlow = useReactFlow();
  const { selection, select, readOnly, replacements } = useDesigner((state) => state);
  const problems = useProblems();
  const { cards, flow } = useDragging();
  const camera = useDiagramCamera(cards, room);
  const commands = useCommands(cards, room);
  const [start] = useState(() => framed(cards, room, OPENING_ZOOM));
  const [showsKeys, setShowsKeys] = useState(false);
  const isOnCanvas = selection[0] === "states";

  const view = useMemo(
    () => ({
      editable: !readOnly,
      selected: isOnCanvas ? keyOf(selection) : undefined,
      select,
      open: focusDetails,
      problems: new Map(problems.toReversed().map((each) => [keyOf(partOf(each.path)), each])),
    }),
    [readOnly, isOnCanvas, selection, select, problems],
  );
  const isMarked = useCallback(
    ({ row }: Line) => isOnCanvas && isWithin(row.path, selection),
    [isOnCanvas, selection],
  );

  const follow = useEffectEvent(() => {
    const card = isOnCanvas && cards[Number(selection[1])];
    if (card) void reactFlow.setViewport(showing(card, reactFlow.getViewport(), room));
  });
  useEffect(() => follow(), [selection]);
  const reframe = useEffectEvent(
    () => void reactFlow.setViewport(framed(cards, room, OPENING_ZOOM)),
  );
  useEffect(() => reframe(), [replacements]);

  const menu = menuOf(commands);
  const clickAway = (): void => select([]);
  return (
    <>
      <ContextMenu items={menu}>
        <Diagram
          cards={cards}
          view={view}
          camera={camera}
          start={start}
          isMarked={isMarked}
          commandFor={(chord) =>
            chord === "?" ? () => setShowsKeys(true) : commands.forKey(chord)
          }
          flow={{ ...flow, onPaneClick: clickAway }}
        />
      </ContextMenu>
      {!readOnly && <Toolbar items={menu.filter(({ danger }) => !danger)} />}
      <FloatingBar label="View" className="absolute bottom-3 left-3">
        <ZoomButtons camera={camera} />
        <BarDivider />
        <IconButton
          label="Keyboard shortcuts"
          shortcut="?"
          icon={<Keyboard />}
          onClick={() => setShowsKeys(true)}
        />
      </FloatingBar>
      {!readOnly && (
        <p className="pointer-events-none absolute right-4 bottom-5.5 text-xs text-muted max-xl:hidden">
          Drag from a state’s + to another state, or to an empty spot.
        </p>
      )}
      {showsKeys && (
        <ShortcutList
          sections={readOnly ? SHORTCUTS.slice(0, 1) : SHORTCUTS}
          onClose={() => setShowsKeys(false)}
        />
      )}
    </>
  );
}
