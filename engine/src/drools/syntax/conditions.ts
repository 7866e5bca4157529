import { DrlError, unsupported } from "../error";
import { parseAnnotations } from "./annotations";
import type { Cursor } from "./cursor";
import { parseConstraint, parseExpression, parseSourceExpression } from "./expressions";
import { parseBracketed, parseCode } from "./statements";
import type { Aggregate, Binding, Condition, Expression, Pattern, Source, Statement } from "./tree";
import { parseQualifiedName, simpleName } from "./type-names";

const MAX_POSITIONAL_TOKENS = 200;
const SYMBOLS = { and: "&&", or: "||" };

/** Conditions that follow each other, up to one of the closing words or symbols. */
export function parseConditions(cursor: Cursor, closers: string[]): Condition[] {
  const parts: Condition[] = [];
  while (!cursor.isAny(closers)) {
    if (cursor.is("end") || cursor.peek().kind === "eof")
      throw cursor.unexpected(`"${closers[0]}"`);
    parts.push(parseJoined(cursor, "or"));
    if (!closers.includes(";") && !cursor.take(";")) cursor.take(",");
  }
  return parts;
}

function parseJoined(cursor: Cursor, kind: "and" | "or"): Condition {
  const parts: Condition[] = [];
  const at = cursor.peek();
  do parts.push(kind === "or" ? parseJoined(cursor, "and") : parseSingle(cursor));
  while (cursor.take(kind) || cursor.take(SYMBOLS[kind]));
  return parts.length === 1 && parts[0] ? parts[0] : { kind, at, parts };
}

function parseSingle(cursor: Cursor): Condition {
  return cursor.nested((): Condition => {
    const at = cursor.peek();
    refuseOthers(cursor);
    if (cursor.take("not")) return { kind: "not", at, of: parseSingle(cursor) };
    if (cursor.take("exists")) return { kind: "exists", at, of: parseSingle(cursor) };
    if (cursor.take("?")) return { ...parsePattern(cursor), asksOnce: true };
    if (cursor.is("(")) return parseGroup(cursor, "and");
    if (cursor.is("(", 1)) {
      if (cursor.take("eval")) return { kind: "eval", at, test: parseBracketed(cursor) };
      if (cursor.take("forall")) return parseGroup(cursor, "forall");
      if (cursor.isAny(["accumulate", "acc"])) return parseAccumulate(cursor);
    }
    if (!cursor.isWord() || !cursor.isAny([":", ":="], 1)) return parsePattern(cursor);
    const name = cursor.next().text;
    const unifies = cursor.next().text === ":=";
    return bind(name, parseSingle(cursor), unifies);
  });
}

function refuseOthers(cursor: Cursor): void {
  const at = cursor.peek();
  if (cursor.is("/")) throw unsupported("OOPath", at, "Write a pattern such as Order(total > 1).");
  if (cursor.isAny(["if", "do", "break"])) {
    throw unsupported("a named consequence inside brackets", at, "Write one rule for each.");
  }
  if (cursor.is("groupby") && cursor.is("(", 1)) throw unsupported("groupby", at);
}

/** `$x : (A() or B())` binds each branch. */
function bind(name: string, condition: Condition, unifies: boolean): Condition {
  if (condition.kind === "pattern" && !condition.name) {
    if (!unifies) return { ...condition, name };
    const { at, bindings } = condition;
    const value: Expression = { kind: "name", at, name: "this" };
    return { ...condition, bindings: [{ at, name, value, unifies }, ...bindings] };
  }
  if (condition.kind === "or") {
    return { ...condition, parts: condition.parts.map((part) => bind(name, part, unifies)) };
  }
  throw new DrlError("syntax", `Only a pattern can be bound to ${name}.`, condition.at);
}

function parseGroup(cursor: Cursor, usual: "and" | "forall"): Condition {
  const at = cursor.expect("(");
  const kind = cursor.take("or") ? "or" : cursor.take("and") ? "and" : usual;
  const parts = parseConditions(cursor, [")"]);
  if (!parts[0]) throw cursor.unexpected("a pattern");
  cursor.next();
  return parts.length === 1 && kind !== "forall" ? parts[0] : { kind, at, parts };
}

function parsePattern(cursor: Cursor): Pattern {
  const at = cursor.peek();
  const type = simpleName(parseQualifiedName(cursor, "a pattern such as Order(total > 1)"));
  const bindings: Binding[] = [];
  cursor.expect("(");
  const positional = atPositional(cursor) ? cursor.list(";", () => parseExpression(cursor)) : [];
  const constraints = cursor.list(")", () => conjuncts(parseConstraint(cursor, bindings))).flat();
  const watch = parseWatch(cursor);
  if (cursor.is("over")) throw unsupported("event windows", cursor.peek());
  const source = cursor.take("from") ? parseSource(cursor) : undefined;
  watch.push(...parseWatch(cursor));
  return { kind: "pattern", at, type, positional, constraints, bindings, watch, source };
}

/** Whether a `;` comes before the pattern's bracket closes. */
function atPositional(cursor: Cursor): boolean {
  for (let ahead = 0, open = 1; open > 0 && ahead < MAX_POSITIONAL_TOKENS; ahead++) {
    if (cursor.is(";", ahead)) return open === 1;
    if (cursor.isAny(["then", ":"], ahead)) return false;
    open += Number(cursor.is("(", ahead)) - Number(cursor.is(")", ahead));
  }
  return false;
}

/** `a && b` is the same as `a, b`, and each part may be indexed. */
function conjuncts(constraint: Expression | undefined): Expression[] {
  if (!constraint) return [];
  const joined = constraint.kind === "logical" && constraint.operator === "&&";
  return joined ? constraint.operands.flatMap(conjuncts) : [constraint];
}

function parseWatch(cursor: Cursor): string[] {
  return parseAnnotations(cursor).flatMap(({ name, value }) =>
    name === "watch" ? value.split(",", 200) : [],
  );
}

function parseSource(cursor: Cursor): Source {
  const at = cursor.peek();
  if (cursor.is("entry") && cursor.is("point", 2)) throw unsupported("entry points", at);
  if (cursor.is("window") && cursor.isWord(1) && !cursor.peek(1).startsLine) {
    throw unsupported("event windows", at);
  }
  if (cursor.is("(", 1)) {
    if (cursor.take("collect")) return { kind: "collect", of: parseGroup(cursor, "and") };
    if (cursor.isAny(["accumulate", "acc"])) {
      const { of, aggregates, guards } = parseAccumulate(cursor);
      if (aggregates.length === 1 && guards.length === 0) {
        return { kind: "accumulate", of, aggregates };
      }
      throw new DrlError("syntax", "After from, accumulate takes exactly one function.", at);
    }
  }
  return { kind: "from", value: parseSourceExpression(cursor) };
}

function parseAccumulate(cursor: Cursor): Extract<Condition, { kind: "accumulate" }> {
  const at = cursor.next();
  cursor.expect("(");
  const of: Condition = { kind: "and", at, parts: parseConditions(cursor, [";", ","]) };
  cursor.next();
  const aggregates = [cursor.is("init") ? parseOwnAggregate(cursor) : parseAggregate(cursor)];
  while (cursor.take(",")) aggregates.push(parseAggregate(cursor));
  cursor.take(";");
  const guards = cursor.list(")", () => conjuncts(parseConstraint(cursor, []))).flat();
  return { kind: "accumulate", at, of, aggregates, guards };
}

/** `reverse` only saves Drools from starting over, which Floe always does. */
function parseOwnAggregate(cursor: Cursor): Aggregate {
  const at = cursor.peek();
  const part = (name: string): Statement[] => {
    cursor.expect(name);
    const body = parseCode(cursor);
    cursor.take(",");
    return body;
  };
  const [init, action] = [part("init"), part("action")];
  if (cursor.is("reverse")) part("reverse");
  cursor.expect("result");
  cursor.expect("(");
  const result = parseExpression(cursor);
  cursor.take(";");
  cursor.expect(")");
  return { at, function: "init", code: { init, action, result } };
}

function parseAggregate(cursor: Cursor): Aggregate {
  const name = cursor.is(":", 1) ? cursor.word("a variable name") : undefined;
  if (name) cursor.next();
  const at = cursor.peek();
  const called = cursor.word("a function such as sum");
  cursor.expect("(");
  const argument = cursor.is(")") ? undefined : parseExpression(cursor);
  cursor.expect(")");
  return { at, name, function: called, argument };
}
