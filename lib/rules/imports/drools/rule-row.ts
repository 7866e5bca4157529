import { ATTRIBUTES, attributeText, type Column } from "./columns";
import { checked, refusal, type Cell, type Row } from "./grid";
import { quoted, type RuleText } from "./rule-text";
import { fill, fillConstraint, type FillOptions } from "./templates";

export interface RuleRow {
  cells: Row;
  columns: Column[];
  /** Its name unless it has a NAME cell. */
  name: string;
  /** Set in a sequential table, where it overrides PRIORITY. */
  salience?: number;
  options: FillOptions;
}

const MARK = /^(x|y|yes|true|\*|✓)$/i;
const CLOSED = /[^(\s]\s*\)$/;
const WHOLE_CONDITION =
  /^((not|exists)\b[\s(]*)?([\w$]+\s*:\s*)?(([a-z]\w*\.)*\p{Lu}\w*|accumulate)\s*\(/u;

interface Filled extends Column {
  cell: Cell;
}

/** Writes the rule for one row of a table. */
export function writeRule(row: RuleRow, text: RuleText): void {
  const filled = row.columns.flatMap((column): Filled[] => {
    const cell = checked(row.cells[column.index]);
    return cell ? [{ ...column, cell }] : [];
  });
  const named = (kind: Column["kind"]): Filled[] => filled.filter((column) => column.kind === kind);
  const [nameCell, home] = [named("NAME")[0]?.cell, filled[0]?.cell];

  text.add("");
  for (const { cell } of named("DESCRIPTION")) text.add(cell.shown.replace(/^/gm, "// "));
  text.add(`rule ${quoted(nameCell?.shown ?? row.name)}`, 0, nameCell ?? home);
  if (row.salience !== undefined) text.add(`salience ${row.salience}`, 1);
  for (const { kind, cell } of filled) {
    const isOverridden = kind === "PRIORITY" && row.salience !== undefined;
    if (ATTRIBUTES.includes(kind) && !isOverridden) text.add(attributeText(kind, cell), 1, cell);
  }
  text.add("when");
  for (const group of byPattern(named("CONDITION"))) writeCondition(group, row.options, text);
  // An unclosed bracket is noticed only at the next keyword, which so names the cell before it.
  text.add("then", 0, named("CONDITION").at(-1)?.cell);
  for (const action of named("ACTION")) {
    const statement = fill(templateOf(action), action.cell, row.options);
    const code = action.object
      ? `${action.object.text}.${statement.replace(/;$/, "")};`
      : statement;
    text.add(code, 1, action.cell, action.template);
  }
  text.add("end", 0, named("ACTION").at(-1)?.cell);
}

function templateOf({ template, cell, kind }: Filled): Cell {
  if (template) return template;
  throw refusal(cell, `This ${kind} column has no template. Write one in the row above its label.`);
}

/** Columns under one merged cell make one pattern. */
function byPattern(conditions: Filled[]): [Filled, ...Filled[]][] {
  const groups: [Filled, ...Filled[]][] = [];
  for (const condition of conditions) {
    const last = groups.at(-1);
    if (condition.object && condition.object.range === last?.[0].object?.range)
      last.push(condition);
    else groups.push([condition]);
  }
  return groups;
}

function writeCondition(group: [Filled, ...Filled[]], options: FillOptions, text: RuleText): void {
  const [first] = group;
  if (!first.object) {
    return text.add(fill(templateOf(first), first.cell, options), 1, first.cell, first.template);
  }
  const object = { ...first.object, address: first.object.range };
  // After a heading with constraints of its own, Drools writes a template as the next condition.
  const next = CLOSED.test(object.text) ? group.findIndex(isWholeCondition) : -1;
  if (next >= 0) {
    const [inside, ...more] = group.slice(0, next);
    if (inside) writeCondition([inside, ...more], options, text);
    else text.add(object.text, 1, object);
    for (const column of group.slice(next)) {
      writeCondition([{ ...column, object: undefined }], options, text);
    }
    return;
  }
  const { open, joint, close } = openPattern(object.text);
  // A mark under a type without a template just asks for a fact of that type.
  if (group.every(({ template, cell }) => !template && MARK.test(cell.text))) {
    return text.add(`${open.replace(/,$/, "")}) ${close}`, 1, object);
  }
  text.add(open, 1, object);
  group.forEach((column, index) => {
    const constraint = fillConstraint(templateOf(column), column.cell, options);
    const isLast = index === group.length - 1;
    text.add(constraint + (isLast ? ")" : joint), 2, column.cell, column.template);
  });
  if (close) text.add(close, 2, object);
}

function isWholeCondition({ template }: Filled): boolean {
  return WHOLE_CONDITION.test(template?.text ?? "");
}

/** Where constraints go in `Order`, `Order()`, `Item from $o.items`, `Order @watch(x)` or `eval`. */
function openPattern(object: string): { open: string; joint: string; close: string } {
  const tail = object.search(/(?<=[\s)])from\s|@watch/);
  const head = (tail < 0 ? object : object.slice(0, tail)).trim();
  const close = tail < 0 ? "" : object.slice(tail);
  const reopened = head.endsWith(")") ? head.slice(0, -1).trim() : `${head}(`;
  const joint = /\beval\s?\($/.test(reopened.slice(-7)) ? " &&" : ",";
  return { open: reopened.endsWith("(") ? reopened : `${reopened},`, joint, close };
}
