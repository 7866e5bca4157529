import { DrlError, unsupported } from "../error";
import { parseConditions } from "./conditions";
import type { Cursor } from "./cursor";
import { parseBracketed } from "./statements";
import type { Condition, Expression } from "./tree";

/** The conditions under which one of a rule's named consequences fires. */
export interface Branch {
  name: string;
  when: Condition[];
}

const STARTS = ["if", "do", "break"];

/** A rule's conditions up to `then`, and those of each `do[name]` or `break[name]` among them. */
export function parseWhen(cursor: Cursor): { when: Condition[]; branches: Branch[] } {
  const branches: Branch[] = [];
  let when = parseConditions(cursor, ["then", ...STARTS]);
  while (!cursor.is("then")) {
    when = parseChain(cursor, when, branches);
    when.push(...parseConditions(cursor, ["then", ...STARTS]));
  }
  return { when, branches };
}

/** `if (a) do[x] else if (b) break[y] else do[z]`. Returns the conditions that the rule goes on with. */
function parseChain(cursor: Cursor, before: Condition[], branches: Branch[]): Condition[] {
  const at = cursor.peek();
  const failed: Expression[] = [];
  const onward: Expression[] = [];
  const always: Expression = { kind: "literal", at, value: true, text: "true" };
  const not = (operand: Expression): Expression => ({ kind: "unary", at, operator: "!", operand });
  let test: Expression | undefined;
  do {
    cursor.descend();
    test = cursor.take("if") ? parseBracketed(cursor) : undefined;
    const tests = [...failed, ...(test ? [test] : [])];
    const stops = cursor.take("break");
    if (cursor.is("{")) throw unsupported("nested branches", cursor.peek(), "Use else if.");
    if (!stops) cursor.expect("do");
    branches.push({ name: parseBranchName(cursor), when: constrained(before, tests, cursor) });
    const taken: Expression = { kind: "logical", at, operator: "&&", operands: [always, ...tests] };
    // A test that does not stop the rule still makes the pattern depend on its fields.
    if (stops) onward.push(not(taken));
    else if (test) onward.push({ kind: "logical", at, operator: "||", operands: [always, test] });
    if (test) failed.push(not(test));
  } while (test && cursor.take("else"));
  return constrained(before, onward, cursor);
}

export function parseBranchName(cursor: Cursor): string {
  cursor.expect("[");
  const name = cursor.word("the name of a consequence");
  cursor.expect("]");
  return name;
}

/** A branch's test reads the fields of the pattern before it. */
function constrained(conditions: Condition[], tests: Expression[], cursor: Cursor): Condition[] {
  const last = conditions.at(-1);
  if (tests.length === 0) return [...conditions];
  if (last?.kind !== "pattern") {
    throw new DrlError("syntax", "A branch with a test must follow a pattern.", cursor.peek());
  }
  return conditions.with(-1, { ...last, constraints: [...last.constraints, ...tests] });
}
