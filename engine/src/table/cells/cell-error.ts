/** A cell that cannot be read. The message gives the remedy; the table adds the row and column. */
export class CellError extends Error {
  override readonly name = "CellError";
}
