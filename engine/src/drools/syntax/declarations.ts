import { unsupported } from "../error";
import { parseAnnotations } from "./annotations";
import type { Cursor } from "./cursor";
import { parseExpression } from "./expressions";
import { parseBlock } from "./statements";
import type { DeclaredType, FunctionSyntax, Variable } from "./tree";
import { parseType } from "./type-names";

/** `Type name`, or just the name. */
export function parseVariable(cursor: Cursor): Variable {
  const type = cursor.isAny(["(", ",", ")"], 1) ? undefined : parseType(cursor);
  const variable = { at: cursor.peek(), name: cursor.word("a name"), type };
  return cursor.take("[") && cursor.take("]") ? { ...variable, type: "List" } : variable;
}

export function parseParameters(cursor: Cursor): Variable[] {
  cursor.expect("(");
  return cursor.list(")", () => {
    cursor.take("final");
    return parseVariable(cursor);
  });
}

export function parseFunction(cursor: Cursor): FunctionSyntax {
  const variable = parseVariable(cursor);
  return { ...variable, parameters: parseParameters(cursor), body: parseBlock(cursor) };
}

export function parseDeclare(cursor: Cursor): DeclaredType {
  const at = cursor.peek();
  if (cursor.is("entry") && cursor.is("-", 1)) throw unsupported("entry points", at);
  if (cursor.take("enum")) return parseEnum(cursor);
  if (cursor.is("type") && !cursor.peek(1).startsLine) cursor.next();
  if (cursor.isAny(["trait", "window"])) throw unsupported(`${at.text}s`, at);
  const name = parseType(cursor);
  const parent = cursor.take("extends") ? parseType(cursor) : undefined;
  const annotations = parseAnnotations(cursor);
  for (const { name, value, at } of annotations) {
    if (name === "role" && /event/i.test(value)) throw unsupported("events (@role(event))", at);
    if (name === "traitable" || (name === "format" && value === "trait")) {
      throw unsupported("traits", at);
    }
  }
  const watchesAll = annotations.some(({ name }) => name === "classreactive");
  const updatesItself = annotations.some(({ name }) => name === "propertychangesupport");
  return { at, name, parent, fields: parseFields(cursor), watchesAll, updatesItself };
}

function parseEnum(cursor: Cursor): DeclaredType {
  const [at, name] = [cursor.peek(), parseType(cursor)];
  const constants = [];
  do {
    constants.push({
      name: cursor.word("a constant"),
      args: cursor.take("(") ? cursor.list(")", () => parseExpression(cursor)) : [],
    });
  } while (cursor.take(","));
  cursor.take(";");
  return { at, name, constants, fields: parseFields(cursor), watchesAll: false };
}

function parseFields(cursor: Cursor): DeclaredType["fields"] {
  const fields = [];
  while (cursor.is(":", 1) || !cursor.take("end")) fields.push(parseField(cursor));
  return fields;
}

function parseField(cursor: Cursor): DeclaredType["fields"][number] {
  const at = cursor.peek();
  const name = cursor.word('a field or "end"');
  cursor.expect(":");
  const type = parseType(cursor);
  const initial = cursor.take("=") ? parseExpression(cursor) : undefined;
  const marks = new Map(parseAnnotations(cursor).map((mark) => [mark.name, mark.value]));
  const position = marks.has("position") ? Number(marks.get("position")) : undefined;
  cursor.take(";");
  return { at, name, type, initial, key: marks.has("key"), position };
}
