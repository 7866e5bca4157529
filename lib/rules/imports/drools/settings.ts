import { ATTRIBUTES, attributeText, kindNamed } from "./columns";
import { checked, isYes, refusal, type Cell, type Row } from "./grid";
import { quoted, type RuleText } from "./rule-text";
import { splitValues } from "./templates";

const KEYWORDS = [
  ..."ruleset import variables functions declare dialect notes queries unit".split(" "),
  ..."sequential sequentialmaxpriority sequentialminpriority escapequotes".split(" "),
];

/** The keyword and value pairs outside the tables. */
export class Settings {
  private readonly values = new Map<string, Cell[]>();

  /** True if the row holds a setting. */
  read(row: Row): boolean {
    const cells = row.filter((cell): cell is Cell => !!cell && cell.range === cell.address);
    let found = false;
    for (let at = 0; at < cells.length; at++) {
      const [text, value] = [cells[at]?.text ?? "", cells[at + 1]];
      // Words such as Priority are too common to count in the middle of a row.
      const attribute = at === 0 ? ATTRIBUTES.find((kind) => kind === kindNamed(text)) : undefined;
      const keyword = attribute ?? KEYWORDS.find((each) => each === text.toLowerCase());
      if (!keyword) continue;
      found = true;
      if (!value) continue;
      if (!this.values.has(keyword)) this.values.set(keyword, []);
      this.all(keyword).push(keyword === "notes" ? value : checked(value));
      at++;
    }
    return found;
  }

  private all(keyword: string): Cell[] {
    return this.values.get(keyword) ?? [];
  }

  flag(keyword: string, usual: boolean): boolean {
    const [cell] = this.all(keyword);
    return cell ? isYes(cell.text) : usual;
  }

  number(keyword: string, usual: number): number {
    const [cell] = this.all(keyword);
    if (!cell || /^[+-]?\d+$/.test(cell.text)) return Number(cell?.text ?? usual);
    throw refusal(cell, `"${cell.text}" must be a whole number.`);
  }

  /** Writes what stands above the rules. */
  writeHeader(text: RuleText): void {
    for (const cell of this.all("unit")) throw refusal(cell, "Floe does not run rule units.");
    for (const cell of this.all("queries")) throw refusal(cell, "Floe does not run queries.");
    for (const cell of this.all("notes")) text.add(cell.text.replace(/^/gm, "// "));
    for (const cell of this.all("ruleset").slice(0, 1)) {
      const isPackage = /^[a-z_]\w*(\.[a-z_]\w*)*$/i.test(cell.text);
      text.add(isPackage ? `package ${cell.text};` : cell.text.replace(/^/gm, "// "));
    }
    for (const cell of this.all("import")) {
      const names = cell.text.split(/[,;\n]/).map((name) => name.trim().replace(/^import\s+/, ""));
      for (const name of names) if (name) text.add(`import ${name};`, 0, cell);
    }
    for (const cell of this.all("variables")) writeGlobals(cell, text);
    for (const cell of this.all("dialect")) text.add(`dialect ${quoted(cell.text)}`, 0, cell);
    for (const kind of ATTRIBUTES) {
      const [cell, second] = this.all(kind);
      if (second) throw refusal(second, `${kind} is already set in ${cell?.address}. Remove one.`);
      if (cell) text.add(attributeText(kind, cell), 0, cell);
    }
    for (const cell of [...this.all("declare"), ...this.all("functions")])
      text.add(cell.text, 0, cell);
  }
}

function writeGlobals(cell: Cell, text: RuleText): void {
  for (const part of splitValues(cell.text, { angles: true })) {
    const variable = part.replace(/;$/, "").replace(/\s+/g, " ");
    if (/[ >]/.test(variable)) text.add(`global ${variable};`, 0, cell);
    else if (variable)
      throw refusal(cell, `Give "${variable}" a type and a name: java.util.List log.`);
  }
}
