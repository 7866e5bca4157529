import { DrlError, unsupported } from "../error";
import { parseAnnotations } from "./annotations";
import { parseAttribute } from "./attributes";
import { parseBranchName, parseWhen } from "./branches";
import { parseConditions } from "./conditions";
import { Cursor } from "./cursor";
import { parseDeclare, parseFunction, parseParameters, parseVariable } from "./declarations";
import { tokenize } from "./lexer";
import { atEnd, parseStatement } from "./statements";
import type { Attributes, QuerySyntax, RuleFile, RuleSyntax, Statement } from "./tree";
import { parseQualifiedName, typeLength } from "./type-names";

export const MAX_TEXT_LENGTH = 10_000_000;
export const MAX_ERRORS = 50;

const REFUSED = new Map([
  ["unit", "rule units"],
  ["expander", "DSL files"],
  ["[", "DSL files"],
  ["template", "rule templates"],
]);
const ITEM_STARTS = ["rule", "query", "function", "declare", "global", "import"];

/** Parses what it can. After an error it goes on at the next rule, so that all are reported. */
export function parseFile(text: string, name?: string): { file: RuleFile; errors: DrlError[] } {
  const file: RuleFile = {
    package: "",
    members: [],
    imports: new Map(),
    packageRoots: new Set(),
    globals: [],
    functions: [],
    types: [],
    defaults: {},
    rules: [],
    queries: [],
  };
  const cursor = new Cursor(tokenize(text, name));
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
  if (cursor.is("package")) file.packageRoots.add(cursor.peek(1).text);
  if (cursor.take("package")) file.package = parsePackage(cursor);
  else if (cursor.take("import")) parseImport(cursor, file);
  else if (cursor.take("global")) file.globals.push(parseVariable(cursor));
  else if (cursor.take("function")) file.functions.push(parseFunction(cursor));
  else if (cursor.take("declare")) file.types.push(parseDeclare(cursor));
  else if (cursor.take("rule")) file.rules.push(parseRule(cursor));
  else if (cursor.take("query")) file.queries.push(parseQuery(cursor));
  else {
    const attribute = parseAttribute(cursor);
    if (!attribute) throw cursor.unexpected("rule, query, import, global, declare or function");
    Object.assign(file.defaults, attribute);
  }
}

function parsePackage(cursor: Cursor): string {
  const parts = [];
  do parts.push(parseQualifiedName(cursor, "a package name"));
  while (cursor.take("-"));
  return parts.join("-");
}

function parseImport(cursor: Cursor, file: RuleFile): void {
  if (cursor.isAny(["accumulate", "acc"]) && cursor.isWord(1)) {
    // Such a function is described by the name that rules call it by.
    cursor.next();
    parseQualifiedName(cursor, "a class name");
    cursor.word("the function's name");
    return;
  }
  const isMember = cursor.isWord(1) && (cursor.take("function") || cursor.take("static"));
  file.packageRoots.add(cursor.peek().text);
  const path = parseQualifiedName(cursor, "a class name").split(".");
  if (cursor.take(".")) path.push(cursor.expect("*").text);
  const [name = "", owner = ""] = path.toReversed();
  if (isMember) file.members.push({ package: path.slice(0, -2).join("."), owner, name });
  else if (name !== "*") file.imports.set(name, path.join("."));
}

function parseName(cursor: Cursor, what: string): string {
  return cursor.peek().kind === "string" ? cursor.next().text : cursor.word(what);
}

function parseQuery(cursor: Cursor): QuerySyntax {
  const at = cursor.peek();
  const name = parseName(cursor, "the query's name");
  parseAnnotations(cursor);
  const parameters = atParameters(cursor) ? parseParameters(cursor) : [];
  parseAnnotations(cursor);
  const when = parseConditions(cursor, ["end"]);
  cursor.next();
  return { at, name, parameters, when };
}

/** A bracket after a query's name may also open its first group of conditions. */
function atParameters(cursor: Cursor): boolean {
  if (!cursor.is("(")) return false;
  const afterType = 1 + typeLength(cursor, 1);
  return cursor.isAny([",", ")"], afterType + Number(cursor.isWord(afterType)));
}

function parseRule(cursor: Cursor): RuleSyntax {
  const at = cursor.peek();
  const name = parseName(cursor, "the rule's name");
  const parent = cursor.take("extends") ? parseName(cursor, "a rule's name") : undefined;
  const attributes = parseRuleAttributes(cursor);
  const hasConditions = cursor.take("when");
  if (hasConditions) cursor.take(":");
  else if (!cursor.is("then")) throw cursor.unexpected('an attribute or "when"');
  const { when, branches } = cursor.nested(() => parseWhen(cursor));
  cursor.next();
  const consequences = new Map([["", parseActions(cursor)]]);
  while (cursor.take("then")) consequences.set(parseBranchName(cursor), parseActions(cursor));
  cursor.next();
  const parts = [...branches, { name: "", when }].map((part) => {
    const then = consequences.get(part.name);
    if (then) return { when: part.when, then };
    throw new DrlError("invalid", `The rule has no then[${part.name}]. Add it.`, at);
  });
  return { at, name, parent, attributes, parts, when };
}

function parseRuleAttributes(cursor: Cursor): Attributes {
  const attributes: Attributes = {};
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
  while (!atEnd(cursor) && !(cursor.is("then") && cursor.is("[", 1))) {
    const at = cursor.peek();
    const atNextRule = cursor.is("rule") && cursor.peek(1).kind !== "symbol";
    if (atNextRule || at.kind === "eof") throw cursor.unexpected('"end"');
    actions.push(parseStatement(cursor));
  }
  return actions;
}
