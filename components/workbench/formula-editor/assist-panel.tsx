import type { OpenCall, Suggestion } from "@/lib/domain/formulas/assist";
import type { Review } from "@/lib/domain/formulas/review";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { Popover } from "radix-ui";
import type { ReactNode } from "react";
import { callCard } from "./call-card";
import { FormulaNote } from "./formula-note";

interface AssistPanelProps {
  /** The text box that it hangs under, which keeps the focus. */
  anchor: HTMLElement;
  suggestions: readonly Suggestion[];
  chosen: number;
  onTake: (suggestion: Suggestion) => void;
  call?: OpenCall;
  review?: Review;
  facts: readonly Fact[];
  sets?: string;
  isSampled: boolean;
}

const refuse = (event: { preventDefault(): void }): void => event.preventDefault();

/** Suggestions, a function's arguments and the value, for a formula in a plain text box. */
export function AssistPanel(props: AssistPanelProps): ReactNode {
  const { anchor, suggestions, chosen, onTake, call, review, facts, sets, isSampled } = props;
  const hasNote =
    review &&
    suggestions.length === 0 &&
    (review.remarks[0] ?? review.failure ?? review.value) !== undefined;
  if (!hasNote && !call && suggestions.length === 0) return null;
  return (
    <Popover.Root open>
      <Popover.Anchor virtualRef={{ current: anchor }} />
      <Popover.Portal>
        <Popover.Content
          aria-label="Formula help"
          align="start"
          sideOffset={4}
          onOpenAutoFocus={refuse}
          onCloseAutoFocus={refuse}
          onMouseDown={refuse}
          onPointerDown={(event) => event.stopPropagation()}
          className="z-50 w-88 divide-y rounded-lg border bg-raised text-xs shadow-float"
        >
          {suggestions.length > 0 && (
            <ul role="listbox" aria-label="Completions" className="p-1">
              {suggestions.map((suggestion, at) => (
                <li
                  key={suggestion.insert}
                  role="option"
                  aria-selected={at === chosen}
                  onClick={() => onTake(suggestion)}
                  className="flex cursor-pointer gap-3 rounded px-1.5 py-1 whitespace-nowrap aria-selected:bg-hover"
                >
                  <bdi className="font-mono">{suggestion.label}</bdi>
                  <span className="truncate text-muted">{suggestion.detail}</span>
                </li>
              ))}
            </ul>
          )}
          {call && <div ref={(holder) => holder?.replaceChildren(callCard(call))} />}
          {hasNote && (
            <div className="px-2.5 py-1.5">
              <FormulaNote {...{ review, facts, sets, isSampled }} />
            </div>
          )}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
