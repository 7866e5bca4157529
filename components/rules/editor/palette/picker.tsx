import type { Wording } from "@/lib/domain/rules/describe/wording";
import { Popover } from "radix-ui";
import { useMemo, type ReactNode } from "react";
import { pressForDrag, useIsDragging } from "../drag/drag-state";
import { focusCanvas } from "../focus";
import { useOpenRule, useOpenRuleState } from "../open-rule-context";
import type { Ask, Prompt } from "../prompts";
import { conversionsOf } from "./conversions";
import type { PaletteItem, PaletteSection } from "./palette-items";
import { PaletteList } from "./palette-list";
import { addingAt } from "../../canvas/place-words";

interface PickerProps {
  prompt: Extract<Prompt, { kind: "add" | "convert" }>;
  sections: readonly PaletteSection[];
  wording: Wording;
  ask: Ask;
}

/** The whole palette, beside whatever asked for it. */
export function Picker({ prompt, sections, wording, ask }: PickerProps): ReactNode {
  const { commands } = useOpenRule();
  const draft = useOpenRuleState((state) => state.draft);
  const node = useOpenRuleState((state) => state.draft.nodes.get(state.selectedId ?? NaN));
  const anchor = useMemo(
    () => ({ current: { getBoundingClientRect: () => new DOMRect(prompt.at.x, prompt.at.y) } }),
    [prompt.at],
  );
  const given = prompt.kind === "add" ? prompt.place : undefined;
  const adding = given ? addingAt(draft, given, wording) : "Add a step";
  const label = prompt.kind === "add" ? adding : "Convert to";

  function choose({ shape }: PaletteItem): void {
    ask(null);
    focusCanvas();
    if (prompt.kind === "add") void commands.add(shape, prompt.place);
    else commands.convert(shape);
  }

  return (
    <Popover.Root open={!useIsDragging()} onOpenChange={() => ask(null)}>
      <Popover.Anchor virtualRef={anchor} />
      <Popover.Portal>
        <Popover.Content
          aria-label={label}
          align="start"
          sideOffset={6}
          collisionPadding={8}
          onEscapeKeyDown={focusCanvas}
          className="floating max-w-[calc(100vw-1rem)] overflow-hidden"
        >
          {prompt.kind === "add" ? (
            <PaletteList
              label={label}
              sections={sections}
              onChoose={choose}
              // On a touch screen the same gesture scrolls the list.
              onPress={(item, event) =>
                event.pointerType === "mouse" && pressForDrag({ item }, event)
              }
              onLink={() => ask({ kind: "link", place: given })}
              onOwnLeaf={() => ask({ kind: "own-leaf", place: given })}
            />
          ) : (
            <PaletteList
              label={label}
              sections={node ? conversionsOf(node, sections) : []}
              onChoose={choose}
            />
          )}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
