import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { IconButton } from "@/components/ui/icon-button";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { toast } from "@/components/ui/toast";
import { findCells, replaceIn, type Search } from "@/lib/domain/rules/table/find";
import { columnsOf, columnTitle } from "@engine/table/columns";
import { counted } from "@engine/words";
import { ChevronDown, ChevronUp, X } from "lucide-react";
import {
  useEffect,
  useEffectEvent,
  useMemo,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from "react";
import { useShownTable } from "../formulas/table-formulas";
import type { GridController } from "../grid/controller";
import { selectCell, type Cell } from "../grid/selection";

interface FindBarProps {
  grid: GridController;
  onClose: () => void;
}

const compare = (a: Cell, b: Cell): number => a.row - b.row || a.column - b.column;

/** Finds and replaces among the rows that are shown. */
export function FindBar({ grid, onClose }: FindBarProps): ReactNode {
  const { readOnly } = grid;
  const show = useShownTable();
  const table = useMemo(() => show(grid.table), [show, grid.table]);
  const { active } = grid.selection;
  const [search, setSearch] = useState<Search>({ text: "", wholeCell: false });
  const [replacement, setReplacement] = useState("");
  const found = useMemo(() => findCells(table, search), [table, search]);
  const position = found.findIndex((cell) => compare(cell, active) === 0);
  const next = found.find((cell) => compare(cell, active) > 0) ?? found[0];
  const previous = found.findLast((cell) => compare(cell, active) < 0) ?? found.at(-1);
  const goTo = (cell?: Cell): void => cell && grid.select(selectCell(cell.row, cell.column));

  // The dialog around the grid listens for Escape before React does, and would close.
  const onEscape = useEffectEvent((event: globalThis.KeyboardEvent): void => {
    if (event.key !== "Escape" || !document.activeElement?.closest("[role=search]")) return;
    event.stopPropagation();
    onClose();
  });
  useEffect(() => {
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    addEventListener("keydown", (event) => onEscape(event), options);
    return () => listening.abort();
  }, []);

  function seek(change: Partial<Search>): void {
    setSearch({ ...search, ...change });
    goTo(findCells(table, { ...search, ...change })[0]);
  }
  function replace(cells: Cell[]): void {
    grid.run((state) => ({
      ...state,
      table: replaceIn(state.table, cells, search, replacement, show(state.table)),
    }));
  }
  function replaceOne(): void {
    if (position >= 0) replace([active]);
    goTo(next);
  }
  function replaceAll(): void {
    replace(found);
    toast(`Replaced it in ${counted(found.length, "cell")}. Undo takes that back.`);
  }
  function onKeyDown({ key, shiftKey, nativeEvent }: KeyboardEvent): void {
    if (key === "Enter" && !nativeEvent.isComposing) goTo(shiftKey ? previous : next);
  }
  const columns = columnsOf(table).map((column, at) => {
    return { value: String(at), label: columnTitle(column) };
  });
  const count = position < 0 ? `${found.length} found` : `${position + 1} of ${found.length}`;

  return (
    <div
      role="search"
      data-keeps-focus
      className="flex flex-wrap items-center gap-2 border-b bg-canvas px-3 py-2"
    >
      <Input
        autoFocus
        aria-label="Find"
        placeholder="Find"
        value={search.text}
        onChange={({ target }) => seek({ text: target.value })}
        onKeyDown={onKeyDown}
        className="control-sm w-44"
      />
      <Select
        size="sm"
        aria-label="In column"
        className="w-40"
        value={String(search.column ?? "all")}
        options={[{ value: "all", label: "In every column" }, ...columns]}
        onChange={(at) => seek({ column: at === "all" ? undefined : Number(at) })}
      />
      <Checkbox
        label="Whole cell"
        checked={search.wholeCell}
        onChange={(wholeCell) => seek({ wholeCell })}
      />
      <span role="status" className="min-w-16 text-end text-xs text-muted tabular-nums">
        {search.text && (found.length > 0 ? count : "No match")}
      </span>
      <IconButton label="Previous match" icon={<ChevronUp />} onClick={() => goTo(previous)} />
      <IconButton label="Next match" icon={<ChevronDown />} onClick={() => goTo(next)} />
      {!readOnly && (
        <>
          <Input
            aria-label="Replace with"
            placeholder="Replace with"
            value={replacement}
            onChange={({ target }) => setReplacement(target.value)}
            className="control-sm w-44"
          />
          <Button size="sm" disabled={found.length === 0} onClick={replaceOne}>
            Replace
          </Button>
          <Button size="sm" disabled={found.length === 0} onClick={replaceAll}>
            Replace all
          </Button>
        </>
      )}
      <IconButton label="Close find" className="ml-auto" icon={<X />} onClick={onClose} />
    </div>
  );
}
