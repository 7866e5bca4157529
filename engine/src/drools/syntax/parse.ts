import { DrlError, unsupported } from "../error";
import { parseAnnotations } from "./annotations";
import { parseAttribute } from "./attributes";
import { parseConditions } from "./conditions";
import { Cursor } from "./cursor";
import { parseDeclare, parseFunction, parseVariable } from "./declarations";
import { tokenize } from "./lexer";
import { atEnd, parseStatement } from "./statements";
import type { Attributes, RuleFile, RuleSyntax, Statement } from "./tree";
import { parseQualifiedName, simpleName } from "./type-names";

export const MAX_TEXT_LENGTH = 10_000_000;
export const MAX_ERRORS = 50;

const REFUSED = new Map([
  ["unit", "rule units"],
  ["query", "queries"],
  ["expander", "DSL files"],
  ["[", "DSL files"],
  ["template", "rule templates"],
]);
const ITEM_STARTS = ["rule", "query", "function", "declare", "global", "import"];

/** Parses what it can. After an error it goes on at the next rule, so that all are reported. */
export function parseFile(text: string): { file: RuleFile; errors: DrlError[] } {
  const file: RuleFile = {
    imports: new Map(),
    packageRoots: new Set(),
    globals: [],
    functions: [],
    types: [],
    defaults: {},
    rules: [],
  };
  if (text.length > MAX_TEXT_LENGTH) {
    const reason = "The rule text is longer than ten million characters. Split the rule set.";
    return { file, errors: [new DrlError("limit", reason)] };
  }
  const cursor = new Cursor(tokenize(text));
  const errors: DrlError[] = [];
  while (cursor.peek().kind !== "eof" && errors.length < MAX_ERRORS) {
    const start = cursor.position;
    try {
      parseItem(cursor, file);
    } catch (error) {
      if (!(error instanceof DrlError)) throw error;
      errors.push(error);
      skipToNextItem(cursor, start);
    }
  }
  return { file, errors };
}

function skipToNextItem(cursor: Cursor, start: number): void {
  cursor.depth = 0;
  cursor.position = Math.max(cursor.position, start + 1);
  while (cursor.peek().kind !== "eof" && !(cursor.peek().startsLine && cursor.isAny(ITEM_STARTS))) {
    cursor.next();
  }
}

function parseItem(cursor: Cursor, file: RuleFile): void {
  const at = cursor.peek();
  const refused = cursor.is(at.text) ? REFUSED.get(at.text) : undefined;
  if (refused) throw unsupported(refused, at, "Write plain when/then rules instead.");
  if (cursor.take(";")) return;
  if (cursor.isAny(["package", "import"])) file.packageRoots.add(cursor.peek(1).text);
  if (cursor.take("package")) parsePackage(cursor);
  else if (cursor.take("import")) parseImport(cursor, file);
  else if (cursor.take("global")) file.globals.push(parseVariable(cursor));
  else if (cursor.take("function")) file.functions.push(parseFunction(cursor));
  else if (cursor.take("declare")) file.types.push(parseDeclare(cursor));
  else if (cursor.take("rule")) file.rules.push(parseRule(cursor));
  else {
    const attribute = parseAttribute(cursor);
    if (!attribute) throw cursor.unexpected("rule, import, global, declare or function");
    Object.assign(file.defaults, attribute);
  }
}

function parsePackage(cursor: Cursor): void {
  do parseQualifiedName(cursor, "a package name");
  while (cursor.take("-"));
}

function parseImport(cursor: Cursor, file: RuleFile): void {
  const at = cursor.peek();
  if (cursor.isAny(["function", "static", "accumulate", "acc"]) && cursor.isWord(1)) {
    const remedy = "Remove it, and write a function in the rule text or map the name.";
    throw unsupported(`"import ${at.text}"`, at, remedy);
  }
  const name = parseQualifiedName(cursor, "a class name");
  if (cursor.take(".")) cursor.expect("*");
  else file.imports.set(simpleName(name), name);
}

function parseRule(cursor: Cursor): RuleSyntax {
  const at = cursor.peek();
  const name = at.kind === "string" ? cursor.next().text : cursor.word("the rule's name");
  const attributes = parseRuleAttributes(cursor);
  const hasConditions = cursor.take("when");
  if (hasConditions) cursor.take(":");
  else if (!cursor.is("then")) throw cursor.unexpected('an attribute or "when"');
  const when = parseConditions(cursor, ["then"]);
  cursor.next();
  return { at, name, attributes, when, then: parseActions(cursor) };
}

function parseRuleAttributes(cursor: Cursor): Attributes {
  const attributes: Attributes = {};
  if (cursor.is("extends")) {
    throw unsupported(
      '"extends"',
      cursor.peek(),
      "Copy the other rule's conditions into this one.",
    );
  }
  if (cursor.take("attributes")) cursor.take(":");
  for (;;) {
    parseAnnotations(cursor);
    const attribute = parseAttribute(cursor);
    if (!attribute) return attributes;
    Object.assign(attributes, attribute);
    if (!cursor.take(",")) cursor.take(";");
  }
}

function parseActions(cursor: Cursor): Statement[] {
  const actions: Statement[] = [];
  while (!atEnd(cursor)) {
    const at = cursor.peek();
    if (cursor.is("then") && cursor.is("[", 1)) {
      throw unsupported("named consequences", at, "Write one rule for each.");
    }
    const atNextRule = cursor.is("rule") && cursor.peek(1).kind !== "symbol";
    if (atNextRule || at.kind === "eof") throw cursor.unexpected('"end"');
    actions.push(parseStatement(cursor));
  }
  cursor.next();
  return actions;
}
