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

export function parseFunction(cursor: Cursor): FunctionSyntax {
  const variable = parseVariable(cursor);
  cursor.expect("(");
  const parameters = cursor.list(")", () => {
    cursor.take("final");
    return parseVariable(cursor);
  });
  return { ...variable, parameters, body: parseBlock(cursor) };
}

export function parseDeclare(cursor: Cursor): DeclaredType {
  const at = cursor.peek();
  if (cursor.is("entry") && cursor.is("-", 1)) throw unsupported("entry points", at);
  if (cursor.take("enum")) return parseEnum(cursor);
  if (cursor.is("type") && !cursor.peek(1).startsLine) cursor.next();
  if (cursor.isAny(["trait", "window"])) throw unsupported(`${at.text}s`, at);
  const name = parseType(cursor);
  if (cursor.is("extends")) {
    throw unsupported('"extends"', cursor.peek(), "List the inherited fields in this type.");
  }
  const annotations = parseAnnotations(cursor);
  for (const { name, value, at } of annotations) {
    if (name === "role" && /event/i.test(value)) throw unsupported("events (@role(event))", at);
    if (name === "propertychangesupport") {
      throw unsupported("@propertyChangeSupport", at, "Remove it, and change facts with modify.");
    }
    if (name === "traitable" || (name === "format" && value === "trait")) {
      throw unsupported("traits", at);
    }
  }
  const fields: DeclaredType["fields"] = [];
  while (cursor.is(":", 1) || !cursor.take("end")) fields.push(parseField(cursor));
  return { at, name, fields, watchesAll: annotations.some(({ name }) => name === "classreactive") };
}

/** Its constants are text with or without it, so nothing of it is kept. */
function parseEnum(cursor: Cursor): DeclaredType {
  const [at, name] = [cursor.peek(), parseType(cursor)];
  do cursor.word("a constant");
  while (cursor.take(","));
  cursor.take(";");
  if (!cursor.take("end")) throw unsupported("enums with fields", at, "Use facts to look them up.");
  return { at, name, fields: [], watchesAll: false };
}

function parseField(cursor: Cursor): DeclaredType["fields"][number] {
  const at = cursor.peek();
  const name = cursor.word('a field or "end"');
  cursor.expect(":");
  const type = parseType(cursor);
  const initial = cursor.take("=") ? parseExpression(cursor) : undefined;
  const key = parseAnnotations(cursor).some((annotation) => annotation.name === "key");
  cursor.take(";");
  return { at, name, type, initial, key };
}
