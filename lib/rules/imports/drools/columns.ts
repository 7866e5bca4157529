import { checked, isYes, refusal, type Cell, type Row } from "./grid";
import { quoted } from "./rule-text";

/** Each kind of column, with the letter that also stands for it. */
const LETTERS = {
  CONDITION: "C",
  ACTION: "A",
  NAME: "N",
  DESCRIPTION: "I",
  METADATA: "@",
  PRIORITY: "P",
  "NO-LOOP": "U",
  "LOCK-ON-ACTIVE": "L",
  "AUTO-FOCUS": "F",
  "ACTIVATION-GROUP": "X",
  "AGENDA-GROUP": "G",
  "RULEFLOW-GROUP": "R",
  ENABLED: "B",
  "DATE-EFFECTIVE": "V",
  "DATE-EXPIRES": "Z",
  DURATION: "D",
  TIMER: "T",
  CALENDARS: "E",
} as const;

export type Kind = keyof typeof LETTERS;

const KINDS = Object.keys(LETTERS) as Kind[];
const REPEATABLE: Kind[] = ["CONDITION", "ACTION", "DESCRIPTION", "METADATA"];
const FLAGS: Kind[] = ["NO-LOOP", "LOCK-ON-ACTIVE", "AUTO-FOCUS", "ENABLED"];
const REFUSED: Kind[] = ["DURATION", "TIMER", "CALENDARS"];

export const ATTRIBUTES = KINDS.slice(KINDS.indexOf("PRIORITY"));

export interface Column {
  kind: Kind;
  index: number;
  /** The pattern over a condition, or the receiver over an action. */
  object?: Cell;
  template?: Cell;
}

export function kindNamed(text: string): Kind | undefined {
  const word = text.toUpperCase().replace(/[_ ]/g, "-");
  return word === "SALIENCE" ? "PRIORITY" : KINDS.find((kind) => kind === word);
}

/** Reads the three rows under a `RuleTable` cell, from its column onwards. */
export function readColumns(
  [kinds = [], objects = [], templates = []]: Row[],
  from: number,
): Column[] {
  const columns: Column[] = [];
  const seen = new Set<Kind>();
  for (const header of kinds.slice(from)) {
    if (!header) continue;
    const kind = readKind(checked(header));
    if (seen.has(kind) && !REPEATABLE.includes(kind)) {
      throw refusal(header, `A table may have only one ${kind} column. Remove this one.`);
    }
    seen.add(kind);
    const index = header.column;
    const object = checked(objects[index]);
    if (object && /\$(param|1)/.test(object.text)) {
      const remedy = "Insert a row above it for the object types, even an empty one.";
      throw refusal(object, `A template stands in the row for object types. ${remedy}`);
    }
    // A pattern's merged cell sometimes runs on over the actions.
    const owner = object && columns.find((column) => column.object?.range === object.range);
    const isOwn = REPEATABLE.includes(kind) && (owner?.kind ?? kind) === kind;
    columns.push({
      kind,
      index,
      object: isOwn ? object : undefined,
      template: checked(templates[index]),
    });
  }
  return columns;
}

function readKind(header: Cell): Kind {
  const letter = header.text.charAt(0).toUpperCase();
  const kind = kindNamed(header.text) ?? KINDS.find((each) => LETTERS[each] === letter);
  if (!kind) {
    const reason = `"${header.text}" is no kind of column. Write CONDITION, ACTION, NAME or an attribute such as PRIORITY.`;
    throw refusal(header, reason);
  }
  refuseTimed(kind, header);
  return kind;
}

function refuseTimed(kind: Kind, cell: Cell): void {
  if (REFUSED.includes(kind)) {
    throw refusal(cell, `Floe does not run ${kind}, as a run has no timers. Remove it.`);
  }
}

/** The attribute that a cell gives one rule, or all of them. */
export function attributeText(kind: Kind, cell: Cell): string {
  refuseTimed(kind, cell);
  const { text } = cell;
  if (FLAGS.includes(kind)) return `${kind.toLowerCase()} ${isYes(text)}`;
  if (kind !== "PRIORITY") return `${kind.toLowerCase()} ${quoted(text)}`;
  if (/^[+-]?\d+$/.test(text) || /^\(.*\)$/s.test(text)) return `salience ${text}`;
  throw refusal(cell, `The PRIORITY "${text}" must be a whole number or an (expression).`);
}
