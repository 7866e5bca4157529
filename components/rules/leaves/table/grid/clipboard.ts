import { guardFormula, unguardFormula } from "@/lib/domain/formula-guard";

type Cells = readonly (readonly string[])[];

/** Rows of tab-separated cells, as spreadsheets exchange them. */
export function toClipboardText(cells: Cells): string {
  const field = (text: string): string =>
    /^"|[\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  return cells.map((row) => row.map((text) => field(guarded(text))).join("\t")).join("\n");
}

/** Excel prefers this form, in which it leaves `1-5` and `007` as they are. */
export function toClipboardHtml(cells: Cells): string {
  const escape = (text: string): string => text.replace(/[&<>]/g, (c) => `&#${c.charCodeAt(0)};`);
  const cell = (text: string): string =>
    String(Number(text)) === text
      ? `<td>${text}</td>`
      : `<td style='mso-number-format:"\\@"'>${escape(guarded(text))}</td>`;
  return `<table>${cells.map((row) => `<tr>${row.map(cell).join("")}</tr>`).join("")}</table>`;
}

function guarded(text: string): string {
  return text === "-" ? text : guardFormula(text);
}

const FIELD = /(?:"([^"]*(?:""[^"]*)*)"(?=[\t\n]|$)|[^\t\n]*)([\t\n]|$)/g;

/** Excel quotes a cell only if it has a tab or a line break, so `"gold"` keeps its own quotes. */
export function fromClipboardText(source: string): string[][] {
  const rows: string[][] = [[]];
  const text = source.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  for (const [all, quoted, end = ""] of text.matchAll(FIELD)) {
    const isWrapped = quoted !== undefined && /[\t\n"]/.test(quoted);
    const field = isWrapped ? quoted.replaceAll('""', '"') : all.slice(0, all.length - end.length);
    rows.at(-1)!.push(unguardFormula(field));
    if (end === "") break;
    if (end === "\n") rows.push([]);
  }
  return rows;
}
