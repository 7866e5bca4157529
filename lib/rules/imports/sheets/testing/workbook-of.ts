import * as XLSX from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

/** An .xlsx file of these sheets. The first may have hidden rows, struck cells and merged ranges. */
export function workbookOf(sheets, { hidden = [], struck = [], merges = [] } = {}) {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) {
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  }
  const first = book.Sheets[book.SheetNames[0]];
  first["!merges"] = merges.map((range) => XLSX.utils.decode_range(range));
  first["!rows"] = [];
  for (const row of hidden) first["!rows"][row] = { hidden: true };
  const parts = unzipSync(XLSX.write(book, { type: "buffer", bookType: "xlsx" }));
  const edit = (name, change) => (parts[name] = strToU8(change(strFromU8(parts[name]))));

  // The library writes no fonts, so a struck one and its style are put in by hand.
  const styles = strFromU8(parts["xl/styles.xml"]);
  const [fonts, formats] = ["fonts", "cellXfs"].map(
    (list) => new RegExp(`<${list} count="(\\d+)"`).exec(styles)[1],
  );
  edit("xl/styles.xml", (xml) =>
    xml
      .replace("</fonts>", "<font><strike/></font></fonts>")
      .replace("</cellXfs>", `<xf numFmtId="0" fontId="${fonts}"/></cellXfs>`),
  );
  for (const cell of struck) {
    edit("xl/worksheets/sheet1.xml", (xml) => xml.replace(`<c r="${cell}"`, `$& s="${formats}"`));
  }
  return Buffer.from(zipSync(parts));
}
