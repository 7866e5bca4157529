import { Button } from "@/components/ui/button";
import { IconButton } from "@/components/ui/icon-button";
import { BarDivider } from "@/components/workbench/canvas/floating-bar";
import type { Wording } from "@/lib/domain/rules/describe/wording";
import { marksAgainst } from "@/lib/domain/rules/edit/marks";
import { Eraser, Keyboard } from "lucide-react";
import { useCallback, useMemo, useState, type ReactNode } from "react";
import { useShallow } from "zustand/react/shallow";
import type { CardEditing } from "../canvas/canvas-context";
import type { Selection } from "../canvas/spots";
import { TreeCanvas } from "../canvas/tree-canvas";
import { PassRatesButton } from "../decisions/pass-rates-button";
import { DragLayer } from "./drag/drag-layer";
import { pressForDrag } from "./drag/drag-state";
import { FirstSteps } from "./first-steps";
import { focusCanvas } from "./focus";
import { NodeMenu } from "./node-menu";
import { useOpenRule, useOpenRuleState } from "./open-rule-context";
import { LinkDialog } from "./palette/link-dialog";
import { OwnLeafDialog } from "./palette/own-leaf-dialog";
import { PaletteBar } from "./palette/palette-bar";
import { usePalette } from "./palette/palette-items";
import { Picker } from "./palette/picker";
import type { Ask, Prompt } from "./prompts";
import { carriedWith, withToggled } from "./selected";
import { inspect, shortcutFor } from "./shortcuts";
import { ShortcutsDialog } from "./shortcuts-dialog";

function useCardEditing(ask: Ask): CardEditing | undefined {
  const { store, controlled } = useOpenRule();
  return useMemo(() => {
    if (store.getState().readOnly) return undefined;
    return {
      press(card, event) {
        const cards = carriedWith(store.getState(), card);
        if (cards.every(({ place }) => place !== "root")) pressForDrag({ cards }, event);
      },
      extend: (card) => store.getState().setSelection(withToggled(store.getState(), card)),
      add: controlled ? undefined : (place, at) => ask({ kind: "add", at, place }),
    };
  }, [store, controlled, ask]);
}

function Controls({ ask }: { ask: Ask }): ReactNode {
  const { store } = useOpenRule();
  const showsRun = useOpenRuleState((state) => state.steps !== null);
  return (
    <>
      <PassRatesButton />
      <IconButton
        label="Keyboard shortcuts"
        shortcut="?"
        icon={<Keyboard />}
        onClick={() => ask({ kind: "shortcuts" })}
      />
      {showsRun && (
        <>
          <BarDivider />
          <Button
            variant="ghost"
            size="sm"
            icon={<Eraser />}
            onClick={() => store.getState().setSteps(null)}
          >
            Clear the path
          </Button>
        </>
      )}
    </>
  );
}

/** The tree of the open rule, with every way of changing it. */
export function EditorCanvas({ wording }: { wording: Wording }): ReactNode {
  const open = useOpenRule();
  const { app, published, readOnly, ...shown } = useOpenRuleState(
    useShallow(
      ({ app, published, readOnly, draft, selection, sharedWith, steps, labels, problems }) => ({
        ...{ app, published, readOnly },
        ...{ draft, selection, sharedWith, steps, labels, problems },
      }),
    ),
  );
  const counts = useOpenRuleState((state) => state.counts);
  const { draft } = shown;
  const marks = useMemo(() => published && marksAgainst(published, draft), [published, draft]);
  const sections = usePalette(app);
  const [prompt, ask] = useState<Prompt | null>(null);
  const editing = useCardEditing(ask);

  const select = useCallback(
    (selection: Selection | null) => {
      const { setSelection, openPanel } = open.store.getState();
      setSelection(selection);
      if (selection?.inView) openPanel("inspector");
    },
    [open],
  );
  const edit = useCallback(() => inspect(open), [open]);
  const dismiss = useCallback(() => ask(null), []);
  function close(): void {
    ask(null);
    // After the dialog has handed the focus back to what opened it, which may be gone.
    requestAnimationFrame(() => document.activeElement === document.body && focusCanvas());
  }
  function commandFor(chord: string): (() => void) | undefined {
    const run = shortcutFor(chord, readOnly);
    return run && (() => run(open, ask));
  }

  return (
    <section data-editor-canvas aria-label="Canvas" className="min-h-48 min-w-0 flex-1">
      <TreeCanvas
        {...shown}
        label="Nodes of the rule"
        className="h-full"
        wording={wording}
        marks={marks}
        counts={counts}
        onSelect={select}
        onOpen={edit}
        editing={editing}
        commandFor={commandFor}
        wrap={(cards) => (
          <NodeMenu sections={sections} ask={ask}>
            {cards}
          </NodeMenu>
        )}
        toolbar={editing?.add && <PaletteBar ask={ask} />}
        controls={<Controls ask={ask} />}
        overlay={(layout) =>
          editing && (
            <>
              {editing.add && <FirstSteps layout={layout} />}
              <DragLayer layout={layout} wording={wording} onEnd={dismiss} />
            </>
          )
        }
      />
      {(prompt?.kind === "add" || prompt?.kind === "convert") && (
        <Picker prompt={prompt} sections={sections} wording={wording} ask={ask} />
      )}
      {prompt?.kind === "link" && (
        <LinkDialog place={prompt.place} wording={wording} onClose={close} />
      )}
      {prompt?.kind === "own-leaf" && <OwnLeafDialog place={prompt.place} onClose={close} />}
      {prompt?.kind === "shortcuts" && <ShortcutsDialog onClose={close} />}
    </section>
  );
}
