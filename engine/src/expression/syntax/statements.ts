import type { Cursor } from "./cursor";
import { readExpression, readFunction, readName } from "./expressions";
import { readUse } from "./java";
import type { Block, Exit, For, If, Let, Statement, Try } from "./tree";
import { isExpression } from "./walk";

/** Reads statements up to `closer`, and takes it. The empty closer is the end of the source. */
export function readStatements(cursor: Cursor, closer: string): Block {
  const first = cursor.token;
  const body: Statement[] = [];
  let yields = true;
  while (!cursor.is(closer) && !cursor.is("")) {
    const last = body.at(-1);
    if (last && yields && cursor.accept(";")) {
      yields = false;
      continue;
    }
    if (last && /^(return|break|continue)$/.test(last.type)) {
      cursor.fail(`Nothing after ${last.type} can run`, cursor.token, "Remove it, or move it up.");
    }
    const isOpen = last && yields && isExpression(last) && cursor.previous?.text !== "}";
    if (isOpen) cursor.unexpected("an operator", "Put an operator or a ; before it.");
    yields = !cursor.is("use");
    if (yields) body.push(readStatement(cursor));
    else readUse(cursor);
  }
  if (closer) cursor.expect(closer);
  return { type: "block", body, yields, ...cursor.spanFrom(first) };
}

export function readBlock(cursor: Cursor): Block {
  cursor.expect("{", "Put the body in braces: { … }.");
  return cursor.nested(() => readStatements(cursor, "}"));
}

/** What is assigned. Inside it, `return`, `break` and `continue` end nothing around it. */
export function readValue(cursor: Cursor): Statement {
  const { token: first, breaks } = cursor;
  if (!["if", "for", "while", "try", "{"].includes(first.text)) return readExpression(cursor);
  cursor.breaks &&= "value";
  const body = [readStatement(cursor)];
  cursor.breaks = breaks;
  return { type: "block", body, yields: true, isValue: true, ...cursor.spanFrom(first) };
}

function readStatement(cursor: Cursor): Statement {
  const first = cursor.token;
  switch (first.text) {
    case "if":
      return readIf(cursor);
    case "for":
      return readFor(cursor);
    case "while":
      cursor.require("WhileLoop");
      cursor.next();
      return {
        type: "while",
        test: readExpression(cursor),
        body: readLoopBody(cursor),
        ...cursor.spanFrom(first),
      };
    case "try":
      return readTry(cursor);
    case "{":
      cursor.require("LexicalScope");
      return readBlock(cursor);
    case "let":
      return readLet(cursor);
    case "return":
    case "throw":
    case "break":
    case "continue":
      return readExit(cursor, first.text);
  }
  if (first.text !== "fn" || cursor.peek(1).text === "(") return readExpression(cursor);
  cursor.require("Fn");
  cursor.next();
  return {
    type: "fn",
    name: readName(cursor),
    value: readFunction(cursor, first),
    ...cursor.spanFrom(first),
  };
}

function expectEnd(cursor: Cursor): void {
  if (!cursor.is(";")) cursor.unexpected("“;”", "End the statement with ;.");
}

function readLet(cursor: Cursor): Let {
  cursor.require("Let");
  const first = cursor.next();
  const name = readName(cursor);
  cursor.expect("=", "Give it a first value, such as 0.");
  const value = readValue(cursor);
  if (isExpression(value)) expectEnd(cursor);
  return { type: "let", name, value, ...cursor.spanFrom(first) };
}

function readExit(cursor: Cursor, type: Exit["type"]): Exit {
  if (type === "return") cursor.require("Return");
  else if (type === "throw") cursor.require("ExceptionHandle");
  else if (!cursor.breaks) cursor.fail(`${type} belongs inside a loop`, cursor.token);
  const first = cursor.next();
  const hasValue = type === "throw" || (type === "return" && !cursor.is(";"));
  const value = hasValue ? readExpression(cursor) : undefined;
  expectEnd(cursor);
  const endsValue = type !== "throw" && cursor.breaks === "value";
  return { type: endsValue ? "return" : type, value, ...cursor.spanFrom(first) };
}

function readIf(cursor: Cursor): If {
  cursor.require("If");
  const first = cursor.next();
  const branches: If["branches"] = [];
  do branches.push({ test: readExpression(cursor), body: readBlock(cursor) });
  while (cursor.accept("elsif"));
  if (!cursor.accept("else")) return { type: "if", branches, ...cursor.spanFrom(first) };
  if (cursor.is("if")) cursor.fail("There is no “else if”", cursor.token, "Write elsif.");
  return { type: "if", branches, otherwise: readBlock(cursor), ...cursor.spanFrom(first) };
}

function readLoopBody(cursor: Cursor): Block {
  const { breaks } = cursor;
  cursor.breaks = "loop";
  const body = readBlock(cursor);
  cursor.breaks = breaks;
  return body;
}

function readFor(cursor: Cursor): For {
  cursor.require("ForLoop");
  const first = cursor.next();
  const names = [readName(cursor)];
  if (cursor.accept(",")) names.push(readName(cursor));
  cursor.expect("in", "Write for x in list { … }.");
  const sequence = readExpression(cursor);
  return { type: "for", names, sequence, body: readLoopBody(cursor), ...cursor.spanFrom(first) };
}

function readHandler(cursor: Cursor): Try["handlers"][number] {
  const classes: string[] = [];
  cursor.expect("(");
  if (cursor.peek(1).text !== ")") {
    do {
      if (cursor.token.type !== "name") cursor.unexpected("the name of an error");
      classes.push(cursor.next().text);
    } while (cursor.accept("|"));
  }
  const name = readName(cursor);
  cursor.expect(")");
  return { classes, name, body: readBlock(cursor) };
}

function readTry(cursor: Cursor): Try {
  cursor.require("ExceptionHandle");
  const first = cursor.next();
  const body = readBlock(cursor);
  const handlers: Try["handlers"] = [];
  while (cursor.accept("catch")) handlers.push(readHandler(cursor));
  const last = cursor.accept("finally") ? readBlock(cursor) : undefined;
  if (!last && !handlers.length) cursor.unexpected("catch or finally", "Add catch(e) { … }.");
  return { type: "try", body, handlers, finally: last, ...cursor.spanFrom(first) };
}
