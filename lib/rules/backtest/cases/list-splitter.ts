import { ImportError } from "../../imports/sheets/import-error";
import { MOST_ROW_CHARACTERS, rowTooLong } from "./text-chunks";

const [QUOTE, BACKSLASH, COMMA] = [0x22, 0x5c, 0x2c];
const opens = (code: number): boolean => code === 0x5b || code === 0x7b;
const closes = (code: number): boolean => code === 0x5d || code === 0x7d;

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

  push(chunk: string): string[] {
    const items: string[] = [];
    let from = 0;
    for (let at = 0; at < chunk.length; at++) {
      const code = chunk.charCodeAt(at);
      if (this.inText) {
        this.inText = this.escaped || code !== QUOTE;
        this.escaped = !this.escaped && code === BACKSLASH;
      } else if (code === QUOTE) {
        this.inText = true;
      } else if (opens(code)) {
        if (++this.depth > 2 || this.itemDepth) continue;
        this.frame += chunk.slice(from, (from = at + 1));
        if (this.atList()) [this.itemDepth, this.hadList] = [this.depth, true];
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
      const message = `The JSON is broken or cut short after item ${this.count}. Mend it there.`;
      throw new ImportError("bad_json", message);
    }
    if (!this.hadList) throw new ImportError("bad_json", "facts: give a list of objects.");
  }

  private atList(): boolean {
    if (this.hadList) return false;
    return this.depth === 1 ? /^\s*\[$/.test(this.frame) : /"facts"\s*:\s*\[$/.test(this.frame);
  }

  private endItem(rest: string, hasMore: boolean, items: string[]): void {
    const text = this.item + rest;
    this.item = "";
    if (hasMore || this.count > 0 || text.trim() !== "") {
      items.push(text);
      this.count++;
    }
    if (!hasMore) [this.itemDepth, this.depth] = [0, this.depth - 1];
  }
}
