"use client";
import { showing } from "@/components/workbench/canvas/camera";
import { useRoom } from "@/components/workbench/canvas/use-room";
import { chordOf } from "@/components/workbench/chords";
import type { Wording } from "@/lib/domain/rules/describe/wording";
import type { Draft } from "@/lib/domain/rules/edit/draft";
import { ReactFlowProvider } from "@xyflow/react";
import clsx from "clsx";
import {
  useId,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
} from "react";
import { CardActionsContext, type CardEditing } from "./canvas-context";
import { FlowDrawing } from "./flow/flow-drawing";
import type { Layout, Size } from "./layout";
import { Minimap } from "./minimap";
import type { Selection, Spot } from "./spots";
import { TreeFlow } from "./tree-flow";
import { TreeLines } from "./tree-lines";
import { TreeSearch, useTreeSearch } from "./tree-search";
import { useArrangement } from "./use-arrangement";
import { opening, useCamera } from "./use-camera";
import { useFlowElements, type Decorations } from "./use-flow-elements";
import { useTreeLayout, type SharedWith } from "./use-tree-layout";
import { ViewControls } from "./view-controls";
import { viewCommand } from "./view-keys";

export interface TreeCanvasProps extends Decorations {
  label: string;
  draft: Draft;
  wording: Wording;
  sharedWith?: SharedWith;
  /** A new object brings its node into view. */
  selection: Selection | null;
  onSelect: (selection: Selection | null) => void;
  /** With no selection, the view starts at the first card that passes this test. */
  startsAt?: (spot: Spot) => boolean;
  /** It stands in something that scrolls, so the wheel is left to that. */
  isInPage?: boolean;
  onOpen?: () => void;
  editing?: CardEditing;
  /** What a key that the canvas has no use for does, if anything. */
  commandFor?: (chord: string) => (() => void) | undefined;
  /** Goes around the cards, as a context menu does. */
  wrap?: (cards: ReactElement) => ReactNode;
  toolbar?: ReactNode;
  /** More buttons for the bar at the bottom. */
  controls?: ReactNode;
  /** Drawn inside React Flow's provider, over the cards. */
  overlay?: (layout: Layout) => ReactNode;
  className?: string;
}

/** A rule's tree, laid out, with its search, minimap and keys. It fills the room that it is given. */
export function TreeCanvas({ className, ...props }: TreeCanvasProps): ReactNode {
  const [room, measure] = useRoom();
  return (
    <div
      ref={measure}
      className={clsx("@container relative isolate overflow-hidden bg-canvas", className)}
    >
      {room && (
        <ReactFlowProvider>
          <Canvas {...props} room={room} />
        </ReactFlowProvider>
      )}
    </div>
  );
}

function Canvas(props: TreeCanvasProps & { room: Size }): ReactNode {
  const {
    selection,
    onSelect: select,
    onOpen: open,
    editing,
    room,
    wrap = (cards) => cards,
  } = props;
  const idPrefix = useId();
  const keyboard = useRef<HTMLDivElement>(null);
  const searchInput = useRef<HTMLInputElement>(null);
  const [arrangement, rearrange] = useArrangement(room);
  const tree = useTreeLayout(props, arrangement, room);
  const { layout, selected, toggle } = tree;
  const selectedBox = selected && layout.boxes.get(selected);
  const [start] = useState(() => {
    const whole = opening(layout, room);
    const first =
      selectedBox ?? [...layout.boxes.values()].find(({ spot }) => props.startsAt?.(spot));
    return first ? showing(first, whole, room) : whole;
  });
  const camera = useCamera(tree, selection, arrangement, room);
  const search = useTreeSearch(props.draft, props.wording);
  const { nodes, lines, area, visits } = useFlowElements(tree, props, search.matches, room);
  const actions = useMemo(
    () => ({ idPrefix, select, toggle, open, editing }),
    [idPrefix, select, toggle, open, editing],
  );

  const takeFocus = (): void => keyboard.current?.focus({ preventScroll: true });
  function openSearch(): void {
    search.setQuery(search.query ?? "");
    searchInput.current?.select();
  }
  function onKeyDown(event: KeyboardEvent): void {
    const chord = chordOf(event);
    const command =
      viewCommand(chord, { tree, camera, select, openSearch }) ?? props.commandFor?.(chord);
    if (!command) return;
    event.preventDefault();
    command();
  }

  return (
    <CardActionsContext value={actions}>
      {wrap(
        <div
          tabIndex={-1}
          onFocus={takeFocus}
          onPointerDownCapture={takeFocus}
          className="absolute inset-0"
        >
          <TreeFlow
            nodes={nodes}
            tree={layout}
            room={room}
            start={start}
            isInPage={props.isInPage}
            onClickAway={() => select(null)}
          >
            {layout.flow ? (
              <FlowDrawing {...props} {...{ flow: layout.flow, area, selected, visits }} />
            ) : (
              <TreeLines lines={lines} />
            )}
          </TreeFlow>
          {/* Cards come and go as the view moves, so this element holds the focus for them all. */}
          <div
            ref={keyboard}
            role="tree"
            tabIndex={0}
            aria-label={props.label}
            aria-multiselectable={editing && true}
            aria-owns={nodes.map((node) => idPrefix + node.id).join(" ")}
            aria-activedescendant={selected && idPrefix + selected.key}
            onKeyDown={onKeyDown}
            className={clsx(
              "pointer-events-none absolute inset-0",
              selected ? "outline-none" : "-outline-offset-2",
            )}
          />
        </div>,
      )}
      {props.overlay?.(layout)}
      <div className="pointer-events-none absolute inset-x-3 top-3 flex items-start gap-2">
        {props.toolbar}
        <TreeSearch
          search={search}
          inputRef={searchInput}
          selected={selection?.id}
          onFind={(id) => select({ id })}
          onClose={takeFocus}
        />
      </div>
      <ViewControls camera={camera} tree={tree} arrangement={arrangement} rearrange={rearrange}>
        {props.controls}
      </ViewControls>
      <Minimap layout={layout} room={room} selected={selectedBox} />
    </CardActionsContext>
  );
}
