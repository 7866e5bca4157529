"use client";
import { Button } from "@/components/ui/button";
import { IconButton } from "@/components/ui/icon-button";
import { toastError } from "@/components/ui/toast";
import { valueCodec, type Subject } from "@/components/workbench/typed/codecs";
import { valueAt, withValue } from "@/lib/domain/rules/facts/fact-values";
import type { JsonObject } from "@engine/json";
import { quoted } from "@engine/words";
import { Plus, X } from "lucide-react";
import { useState, type ClipboardEvent, type ReactNode } from "react";
import { ValueInput } from "../leaves/condition/value-input";
import { fromClipboardText } from "../leaves/table/grid/clipboard";

const PAGE = 20;
/** The least widths. Five columns fit the side panel, so that no number is seen cut short. */
const WIDTHS = { number: 52, other: 76, button: 28 };

const widthOf = ({ type }: GridColumn): number => WIDTHS[type === "number" ? type : "other"];

/** A field of the items. Its path starts at the item. */
export type GridColumn = Subject & { label: string };

interface ListGridProps {
  label: string;
  columns: readonly GridColumn[];
  items: readonly JsonObject[];
  onChange: (items: JsonObject[]) => void;
}

/** The item with a row of pasted cells in it. Throws on a cell that is unclear. */
function withCells(item: JsonObject, cells: string[], columns: readonly GridColumn[]): JsonObject {
  return columns.slice(0, cells.length).reduce((filled, column, at) => {
    const cell = cells[at]?.trim();
    if (!cell) return withValue(filled, column.path, undefined);
    const { value, error = "It can mean two things, so type it in." } = valueCodec(
      column,
      column.type,
    ).read(cell);
    if (value !== undefined) return withValue(filled, column.path, value);
    throw new Error(
      `Nothing was pasted, because of ${quoted(cell)} under ${column.label}. ${error}`,
    );
  }, item);
}

/** A list of records as a small grid, which also takes a block of cells from a spreadsheet. */
export function ListGrid({ label, columns, items, onChange }: ListGridProps): ReactNode {
  const [shown, setShown] = useState(PAGE);

  function paste(event: ClipboardEvent, row: number, column: number): void {
    const text = event.clipboardData.getData("text").replace(/\r?\n$/, "");
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    try {
      const pasted = fromClipboardText(text).map((cells, at) =>
        withCells(items[row + at] ?? {}, cells, columns.slice(column)),
      );
      onChange(items.toSpliced(row, pasted.length, ...pasted));
    } catch (error) {
      toastError(error);
    }
  }

  const line = (item: JsonObject, row: number): ReactNode => (
    <tr key={row} className="align-top">
      {columns.map((column, at) => (
        <td key={column.path} className="p-px" onPaste={(event) => paste(event, row, at)}>
          <div className="grid grid-cols-1 gap-1 [&_input]:px-1.5 [&_input]:text-xs [&_input]:text-ellipsis">
            <ValueInput
              label={`${column.label} of item ${row + 1}`}
              fact={column}
              placeholder=""
              value={valueAt(item, column.path)}
              onChange={(value) => onChange(items.with(row, withValue(item, column.path, value)))}
            />
          </div>
        </td>
      ))}
      <td className="pt-0.5">
        <IconButton
          label={`Remove item ${row + 1}`}
          icon={<X />}
          onClick={() => onChange(items.toSpliced(row, 1))}
        />
      </td>
    </tr>
  );

  function add(): void {
    setShown(Math.max(shown, items.length + 1));
    onChange([...items, {}]);
  }

  return (
    <div role="group" aria-label={label} className="flex min-w-0 flex-col gap-1">
      <bdi className="pt-1.5 text-left">{label}</bdi>
      {items.length > 0 && (
        <div className="overflow-x-auto">
          <table className="w-full table-fixed">
            <thead>
              <tr>
                {columns.map((column) => (
                  <th
                    key={column.path}
                    scope="col"
                    style={{ width: widthOf(column) }}
                    className="px-1.5 text-start align-bottom text-xs font-medium wrap-break-word text-muted"
                  >
                    <bdi>{column.label}</bdi>
                  </th>
                ))}
                <td style={{ width: WIDTHS.button }} />
              </tr>
            </thead>
            <tbody>{items.slice(0, shown).map(line)}</tbody>
          </table>
        </div>
      )}
      <div className="flex gap-1">
        <Button variant="ghost" size="sm" icon={<Plus />} onClick={add}>
          Add an item
        </Button>
        {items.length > shown && (
          <Button variant="ghost" size="sm" onClick={() => setShown(shown + PAGE)}>
            Show more ({items.length - shown} left)
          </Button>
        )}
      </div>
    </div>
  );
}
