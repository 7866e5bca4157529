import type { Command, GridState } from "./commands";
import type { Cell, GridSize, Selection } from "./selection";

/** What the grid, its keys and its menus work on. */
export interface GridController extends GridState {
  size: GridSize;
  readOnly: boolean;
  /** For a grid that is no decision table: its name, and the word above each heading. */
  look?: { label: string; leadOf(column: number): string };
  /** The cell to keep in view. A new object scrolls to it. */
  shown: Partial<Cell>;
  /** Under a filter or a sort, `table` has only the rows shown, and these are their real places. */
  places?: readonly number[];
  select(selection: Selection, shown?: Partial<Cell>): void;
  run(command: Command): void;
  paste(text: string): void;
  /** Opens the settings of the column at `at`, or of a new one to insert there. */
  openColumn(at: number, isNew?: boolean): void;
  undo(): void;
  redo(): void;
}
