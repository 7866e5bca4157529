import { writeCellNote } from "@engine/drools/syntax/cell-notes";
import { MAX_TEXT_LENGTH } from "@engine/drools/syntax/parse";
import { refusal, type Cell } from "./grid";

const NOTE_COLUMN = 56;

/** Rule text in which each line names the cell that it came from. */
export class RuleText {
  private readonly lines: string[] = [];
  private length = 0;

  add(text: string, indent = 0, cell?: Cell, template?: Cell): void {
    for (const part of text.split(/\r\n?|\n/)) {
      const code = "  ".repeat(indent) + part.trimEnd();
      const note = cell && writeCellNote(cell.address, template?.address);
      const line = note ? `${code.padEnd(NOTE_COLUMN)} ${note}` : code;
      this.lines.push(line);
      this.length += line.length + 1;
    }
    if (cell) checkLength(this.length, cell);
  }

  toString(): string {
    return `${this.lines.join("\n").trim()}\n`;
  }
}

export function checkLength(length: number, cell: Cell): void {
  if (length <= MAX_TEXT_LENGTH) return;
  throw refusal(cell, "The rules have grown past ten million characters. Split the sheet.");
}

export function withoutQuotes(text: string): string {
  return /^["“”][^"“”]*["“”]$/.test(text) ? text.slice(1, -1) : text;
}

/** A name as a string of the rule language. */
export function quoted(text: string): string {
  return JSON.stringify(withoutQuotes(text));
}
