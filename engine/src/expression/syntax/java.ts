import { Failure, failType, isFailureClass, type FailureClass } from "../runtime/failure";
import { toText } from "../runtime/text";
import type { Value } from "../runtime/value";
import type { Operation } from "../spelling";
import type { Cursor } from "./cursor";
import { readArguments } from "./expressions";
import type { Argument, Block, Expression } from "./tree";
import { isExpression, pathName, walk } from "./walk";

// The little of Java that has a meaning without a JVM.

const NO_CLASSES = "Java classes are not available. Use seq.list(…), seq.map(…) or date(…).";

const NEW_ERROR: Operation = {
  name: "aviator.new",
  run(as: FailureClass, given: Value = null): Failure {
    const message = given instanceof Failure ? toText(given) : given;
    if (message !== null && typeof message !== "string") failType("text", message);
    return new Failure(message ?? as, { as, message });
  },
};

function lastPart(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

export function readNew(cursor: Cursor): Expression {
  const first = cursor.next();
  const name = lastPart(cursor.token.text);
  if (!isFailureClass(name)) cursor.fail("Only exceptions can be made with new", first, NO_CLASSES);
  const kind: Expression = { type: "literal", value: name, ...cursor.spanOf(cursor.next()) };
  cursor.expect("(");
  const args = readArguments(cursor);
  if (args.length > 2 || !args.every(isExpression)) {
    cursor.fail("An exception takes a message and a cause", first);
  }
  return { type: "apply", operation: NEW_ERROR, args: [kind, ...args], ...cursor.spanFrom(first) };
}

/** `use a.B;`, `use a.*;` or `use a.{B, C};`. */
export function readUse(cursor: Cursor): void {
  const readClass = (): void => {
    if (cursor.token.type !== "name" && !cursor.is("*")) cursor.unexpected("the name of a class");
    const name = lastPart(cursor.next().text);
    if (!cursor.accept(".")) return void cursor.classes.add(name);
    if (!cursor.accept("{")) return cursor.nested(readClass);
    do cursor.nested(readClass);
    while (cursor.accept(","));
    cursor.expect("}");
  };
  cursor.next();
  readClass();
  cursor.expect(";");
}

/** `TimeUnit.SECONDS` would otherwise be read as a missing fact. */
export function refuseStaticMembers(cursor: Cursor, program: Block): void {
  const { classes } = cursor;
  if (classes.size === 0) return;
  walk(program, (node) => {
    if (node.type !== "path") return;
    const [name] = node.keys;
    const mayBeClass = classes.has("*") && node.keys.length > 1 && /^[A-Z]/.test(name);
    if (classes.has(name) || mayBeClass) cursor.fail(`${name} is a Java class`, node, NO_CLASSES);
  });
}

/** The `long` of `seq.array(long, 1)` names a class, and never a variable. */
export function withClassNamed(callee: Expression, args: Argument[]): Argument[] {
  const [first, ...rest] = args;
  const makesArray = callee.type === "path" && /^seq\.array(_of)?$/.test(pathName(callee.keys));
  if (!makesArray || first?.type !== "path") return args;
  const { start, end, keys } = first;
  return [{ type: "literal", value: pathName(keys), start, end }, ...rest];
}
