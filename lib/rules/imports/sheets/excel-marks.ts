import { strFromU8 } from "fflate";
import { utils } from "@e965/xlsx";
import type { Sheet } from "./sheet";

/** The parts of an .xlsx file, by their names in the archive. */
export type Parts = Record<string, Uint8Array>;

const isOn = (value: string | undefined): boolean => value === "1" || value === "true";
const attribute = (tag: string, name: string): string | undefined =>
  new RegExp(`\\s${name}=["']([^"']*)`).exec(tag)?.[1];
const tags = (xml: string, name: string): string[] =>
  xml.match(new RegExp(`<(?:\\w+:)?${name}(?=[\\s/>])[^<>]*>`, "g")) ?? [];

/** What stands between the opening and the closing tag of a list. */
function inside(xml: string, name: string): string {
  const [, rest = ""] = xml.split(new RegExp(`</?(?:\\w+:)?${name}(?=[\\s/>])`), 2);
  return rest;
}

function struckStyles(styles: string): Set<string> {
  const fonts = inside(styles, "fonts")
    .split(/<(?:\w+:)?font(?=[\s/>])/)
    .slice(1);
  const isStruck = fonts.map((font) =>
    tags(font, "strike").some((tag) => isOn(attribute(tag, "val") ?? "1")),
  );
  const formats = tags(inside(styles, "cellXfs"), "xf");
  return new Set(
    formats.flatMap((tag, at) => (isStruck[Number(attribute(tag, "fontId"))] ? String(at) : [])),
  );
}

/** Marks what is hidden or struck through, which the spreadsheet library does not tell. */
export function markSheets(sheets: Sheet[], parts: Parts): void {
  const text = (name: string): string =>
    Object.hasOwn(parts, name) ? strFromU8(parts[name]!) : "";
  const struck = struckStyles(text("xl/styles.xml"));
  const links = tags(text("xl/_rels/workbook.xml.rels"), "Relationship");
  tags(text("xl/workbook.xml"), "sheet").forEach((tag, at) => {
    const link = links.find((one) => attribute(one, "Id") === attribute(tag, "\\w+:id")) ?? "";
    const sheet = sheets[at];
    if (sheet)
      markSheet(sheet, text(`xl/${attribute(link, "Target")?.replace(/^\/?xl\//, "")}`), struck);
  });
}

function markSheet(sheet: Sheet, xml: string, struck: Set<string>): void {
  const hidden = (name: string): string[] =>
    xml.includes(" hidden=") ? tags(xml, name).filter((tag) => isOn(attribute(tag, "hidden"))) : [];
  const width = sheet.rows.reduce((widest, { length }) => Math.max(widest, length), 0);
  const columnsOf = (tag: string): number[] => {
    const [first, last] = [
      Number(attribute(tag, "min")),
      Math.min(width, Number(attribute(tag, "max"))),
    ];
    return Array.from({ length: last - first + 1 }, (_, at) => first + at - 1);
  };
  sheet.hiddenRows = new Set(hidden("row").map((tag) => Number(attribute(tag, "r")) - 1));
  sheet.hiddenColumns = new Set(hidden("col").flatMap(columnsOf));
  sheet.isFiltered = xml.includes("filterColumn");
  for (const tag of struck.size > 0 ? tags(xml, "c") : []) {
    if (!struck.has(attribute(tag, "s") ?? "0")) continue;
    const { r: row, c: column } = utils.decode_cell(attribute(tag, "r") ?? "");
    const cell = sheet.rows[row]?.[column];
    if (cell) cell.struck = true;
  }
}
