import { AssistPanel } from "@/components/workbench/formula-editor/assist-panel";
import { SharedValues } from "@/components/workbench/formula-editor/shared-values";
import { callAt, suggestionsAt, type Suggestion } from "@/lib/domain/formulas/assist";
import { formulasInCell } from "@/lib/domain/formulas/cells";
import { reviewFormula } from "@/lib/domain/formulas/review";
import type { Column } from "@engine/table/columns";
import {
  use,
  useState,
  type KeyboardEvent,
  type ReactNode,
  type RefObject,
  type SyntheticEvent,
} from "react";
import { flushSync } from "react-dom";
import { TableFormulas } from "./table-formulas";

interface CellAssist {
  panel: ReactNode;
  /** True if the key chose among the suggestions. As in Excel, Tab takes one and Enter ends the cell. */
  takesKey(event: KeyboardEvent): boolean;
  onSelect(event: SyntheticEvent<HTMLTextAreaElement>): void;
}

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };
const MOST_SUGGESTIONS = 8;

/** The formula editor's help for the grid's own text box, which has to keep the keys and the clipboard. */
export function useCellAssist(
  box: RefObject<HTMLTextAreaElement | null>,
  column: Column | undefined,
  text: string | undefined,
  setText: (text: string) => void,
): CellAssist {
  const setting = use(TableFormulas);
  const shared = use(SharedValues);
  const [{ caret, chosen, anchor }, setPlace] = useState<{
    caret: number;
    chosen: number;
    anchor?: HTMLElement;
  }>({ caret: 0, chosen: 0 });
  const onSelect: CellAssist["onSelect"] = ({ currentTarget }) =>
    setPlace({ caret: currentTarget.selectionStart, chosen: 0, anchor: currentTarget });
  const idle = { panel: null, takesKey: () => false, onSelect };
  if (!setting?.isOn || !text || !anchor || !column || column.role === "note") return idle;

  const { facts, sample, timeZone } = setting;
  const parts = formulasInCell(text, column.role === "input", facts);
  const part = parts.find(({ start, end }) => start <= caret && caret <= end);
  // A limit may be on its way to becoming a fact's name.
  const start =
    part?.start ?? (column.role === "input" ? /^\s*[<>]=?/.exec(text)?.[0].length : undefined);
  if (start === undefined) return idle;
  const typed = text.slice(start, part?.end);
  const found = suggestionsAt(typed, caret - start, facts);
  const suggestions = found?.options.slice(0, MOST_SUGGESTIONS) ?? [];
  const input = column.role === "input" ? column.expression : undefined;
  const review =
    part && reviewFormula(typed, { facts, sample, timeZone, shared, input: input || undefined });

  const take = ({ insert }: Suggestion): void => {
    const before = text.slice(0, start + (found?.from ?? 0)) + insert;
    flushSync(() => setText(before + text.slice(caret)));
    box.current?.setSelectionRange(before.length, before.length);
    setPlace({ caret: before.length, chosen: 0, anchor });
  };

  function takesKey(event: KeyboardEvent): boolean {
    const [suggestion, step] = [suggestions[chosen], STEPS[event.key]];
    if (!suggestion || event.shiftKey || (!step && event.key !== "Tab")) return false;
    if (step)
      setPlace({
        caret,
        anchor,
        chosen: (chosen + step + suggestions.length) % suggestions.length,
      });
    else take(suggestion);
    event.preventDefault();
    return true;
  }

  const panel = (review || suggestions.length > 0) && (
    <AssistPanel
      {...{ anchor, suggestions, chosen, review, facts }}
      isSampled={sample !== undefined}
      call={callAt(typed, caret - start, facts)}
      sets={column.role === "output" ? column.key : undefined}
      onTake={take}
    />
  );
  return { panel, takesKey, onSelect };
}
