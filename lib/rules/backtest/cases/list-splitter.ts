import { ImportError } from "../../imports/sheets/import-error";
import { MOST_ROW_CHARACTERS, rowTooLong } from "./text-chunks";

const [QUOTE, BACKSLASH, COMMA, NEWLINE] = [0x22, 0x5c, 0x2c, 0x0a];
const opens = (code: number): boolean => code === 0x5b || code === 0x7b;
const closes = (code: number): boolean => code === 0x5d || code === 0x7d;

interface Item {
  text: string;
  /** Where it begins in the file. */
  from: { line: number; column: number };
}

/** Cuts `[…]` or `{"facts": […]}` into the texts of its items, without holding the whole. */
export class ListSplitter {
  private depth = 0;
  private inText = false;
  private escaped = false;
  /** The depth of the list's items; 0 outside the list. */
  private itemDepth = 0;
  private count = 0;
  private hadList = false;
  /** The unfinished item, or outside the list, all that is not an item. */
  private item = "";
  private frame = "";
  /** The place of the next character, and that of the unfinished item. */
  private line = 1;
  private column = 1;
  private start = { line: 1, column: 1 };

  push(chunk: string): Item[] {
    const items: Item[] = [];
    let from = 0;
    for (let at = 0; at < chunk.length; at++) {
      const code = chunk.charCodeAt(at);
      if (code === NEWLINE) this.line++;
      this.column = code === NEWLINE ? 1 : this.column + 1;
      if (this.inText) {
        this.inText = this.escaped || code !== QUOTE;
        this.escaped = !this.escaped && code === BACKSLASH;
      } else if (code === QUOTE) {
        this.inText = true;
      } else if (opens(code)) {
        if (++this.depth > 2 || this.itemDepth) continue;
        this.frame += chunk.slice(from, (from = at + 1));
        if (this.atList()) [this.itemDepth, this.hadList] = [this.depth, true];
        this.start = { line: this.line, column: this.column };
      } else if (
        this.itemDepth &&
        this.depth === this.itemDepth &&
        (code === COMMA || closes(code))
      ) {
        this.endItem(chunk.slice(from, at), code === COMMA, items);
        from = code === COMMA ? at + 1 : at;
      } else if (closes(code)) {
        this.depth--;
      }
    }
    if (this.itemDepth) this.item += chunk.slice(from);
    else this.frame += chunk.slice(from);
    if (this.item.length + this.frame.length > MOST_ROW_CHARACTERS)
      throw rowTooLong(this.count + 1);
    return items;
  }

  /** Checks what stood around the items. */
  end(): void {
    try {
      JSON.parse(this.frame);
    } catch {
      const { line, column } = this.start;
      const message = `The JSON is broken or cut short after item ${this.count}, from line ${line}, column ${column} on. Mend it there.`;
      throw new ImportError("bad_json", message);
    }
    if (!this.hadList) throw new ImportError("bad_json", "facts: give a list of objects.");
  }

  private atList(): boolean {
    if (this.hadList) return false;
    return this.depth === 1 ? /^\s*\[$/.test(this.frame) : /"facts"\s*:\s*\[$/.test(this.frame);
  }

  private endItem(rest: string, hasMore: boolean, items: Item[]): void {
    const text = this.item + rest;
    this.item = "";
    if (hasMore || this.count > 0 || text.trim() !== "") {
      items.push({ text, from: this.start });
      this.count++;
    }
    this.start = { line: this.line, column: this.column };
    if (!hasMore) [this.itemDepth, this.depth] = [0, this.depth - 1];
  }
}
