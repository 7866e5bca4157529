import { unsupported, type Place } from "../error";
import type { Cursor } from "./cursor";
import { parseExpression } from "./expressions";
import type { Expression, Statement, SwitchCase } from "./tree";
import { parseType, typeLength } from "./type-names";

const REFUSED = ["try", "synchronized", "assert", "class", "import"];
const AFTER_LOCAL = ["=", ";", ",", "}"];

/** Whether `end` closes the rule here, rather than naming a variable. */
export function atEnd(cursor: Cursor): boolean {
  const after = cursor.peek(1);
  return cursor.is("end") && (after.startsLine || after.kind !== "symbol" || after.text === ";");
}

export function parseBlock(cursor: Cursor): Statement[] {
  const body: Statement[] = [];
  cursor.expect("{");
  while (!cursor.take("}")) {
    if (atEnd(cursor)) throw cursor.unexpected('"}"');
    body.push(parseStatement(cursor));
  }
  return body;
}

/** Statements in round brackets, as an accumulate has them. */
export function parseCode(cursor: Cursor): Statement[] {
  const body: Statement[] = [];
  cursor.expect("(");
  while (!cursor.take(")")) body.push(parseStatement(cursor));
  return body;
}

export function parseStatement(cursor: Cursor): Statement {
  return cursor.nested((): Statement => {
    const at = cursor.peek();
    if (cursor.isAny(REFUSED)) throw unsupported(`Java's "${at.text}" statement`, at);
    if (cursor.take(";")) return { kind: "block", at, body: [] };
    if (cursor.is("{")) return { kind: "block", at, body: parseBlock(cursor) };
    if (cursor.is("if")) return parseIf(cursor);
    if (cursor.isAny(["for", "foreach"])) return parseFor(cursor);
    if (cursor.take("while")) {
      const test = parseBracketed(cursor);
      return { kind: "loop", at, test, body: parseStatement(cursor), after: [] };
    }
    if (cursor.is("switch")) return parseSwitch(cursor);
    if (cursor.is("modify") && cursor.is("(", 1)) return parseModify(cursor);
    if (cursor.is("with") && cursor.is("(", 1))
      throw unsupported("with blocks", at, "Use setters.");
    const statement = parseSimple(cursor);
    if (!cursor.take(";") && !atStatementEnd(cursor)) throw cursor.unexpected('";"');
    return statement;
  });
}

/** MVEL needs no semicolon at the end of a line. */
function atStatementEnd(cursor: Cursor): boolean {
  return cursor.peek().startsLine || cursor.isAny(["}", ")"]) || atEnd(cursor);
}

function parseSimple(cursor: Cursor): Statement {
  const at = cursor.peek();
  if (cursor.take("return")) {
    const bare = cursor.isAny([";", "}"]) || atEnd(cursor);
    return { kind: "return", at, value: bare ? undefined : parseExpression(cursor) };
  }
  if (cursor.take("break")) return { kind: "break", at };
  if (cursor.take("continue")) return { kind: "continue", at };
  if (cursor.take("throw")) return parseThrow(cursor);
  if (cursor.take("do")) {
    const body = parseStatement(cursor);
    cursor.expect("while");
    return { kind: "loop", at, test: parseBracketed(cursor), body, after: [], testsLast: true };
  }
  cursor.take("final");
  if (!atDeclaration(cursor))
    return { kind: "expression", at, expression: parseExpression(cursor) };
  const type = parseLocalType(cursor);
  const variables = [];
  do {
    const name = cursor.word("a variable name");
    variables.push({ name, value: cursor.take("=") ? parseExpression(cursor) : undefined });
  } while (cursor.take(","));
  return { kind: "local", at, type, variables };
}

function parseThrow(cursor: Cursor): Statement {
  const thrown = parseExpression(cursor);
  if (thrown.kind !== "new") throw unsupported("this throw", thrown.at, "Throw a new exception.");
  return { kind: "throw", at: thrown.at, type: thrown.type, message: thrown.args[0] };
}

function parseSwitch(cursor: Cursor): Statement {
  const at = cursor.next();
  const value = parseBracketed(cursor);
  const cases: SwitchCase[] = [];
  cursor.expect("{");
  while (!cursor.take("}")) {
    const label = cursor.take("default")
      ? undefined
      : cursor.expect("case") && parseExpression(cursor);
    cursor.expect(":");
    const body = [];
    while (!cursor.isAny(["case", "default", "}"])) body.push(parseStatement(cursor));
    cases.push({ label, body });
  }
  return { kind: "switch", at, value, cases };
}

function atDeclaration(cursor: Cursor): boolean {
  const length = cursor.is("new") ? 0 : typeLength(cursor);
  if (length === 0 || !cursor.isWord(length) || cursor.peek(length).startsLine) return false;
  return cursor.isAny(AFTER_LOCAL, length + 1) || cursor.peek(length + 1).startsLine;
}

function parseLocalType(cursor: Cursor): string | undefined {
  const type = parseType(cursor);
  return type === "var" || type === "def" ? undefined : type;
}

export function parseBracketed(cursor: Cursor): Expression {
  cursor.expect("(");
  const inner = parseExpression(cursor);
  cursor.expect(")");
  return inner;
}

function parseIf(cursor: Cursor): Statement {
  const at = cursor.next();
  const test = parseBracketed(cursor);
  const yes = parseStatement(cursor);
  return {
    kind: "if",
    at,
    test,
    yes,
    no: cursor.take("else") ? parseStatement(cursor) : undefined,
  };
}

function parseFor(cursor: Cursor): Statement {
  const at = cursor.next();
  cursor.expect("(");
  cursor.take("final");
  const length = typeLength(cursor);
  const typed = length > 0 && cursor.isWord(length);
  const isArray = typed && cursor.is("[", length + 1);
  if (!cursor.is(":", typed ? length + (isArray ? 3 : 1) : 1)) return parseCountingFor(cursor, at);
  let type = typed ? parseLocalType(cursor) : undefined;
  const name = cursor.word("a variable name");
  if (cursor.take("[") && cursor.expect("]")) type = "List";
  cursor.expect(":");
  const items = parseExpression(cursor);
  cursor.expect(")");
  return { kind: "for", at, type, name, items, body: parseStatement(cursor) };
}

function parseCountingFor(cursor: Cursor, at: Place): Statement {
  const start = cursor.list(";", () => parseSimple(cursor));
  const test = cursor.is(";") ? undefined : parseExpression(cursor);
  cursor.expect(";");
  const after = cursor.list(")", () => parseSimple(cursor));
  const loop: Statement = { kind: "loop", at, test, after, body: parseStatement(cursor) };
  return { kind: "block", at, body: [...start, loop] };
}

function parseModify(cursor: Cursor): Statement {
  const at = cursor.next();
  const target = parseBracketed(cursor);
  const changes: Expression[] = [];
  cursor.expect("{");
  while (!cursor.take("}")) {
    changes.push(parseExpression(cursor));
    const parted = cursor.take(",") || cursor.take(";");
    if (!parted && !atStatementEnd(cursor)) throw cursor.unexpected('"," or "}"');
  }
  return { kind: "modify", at, target, changes };
}
