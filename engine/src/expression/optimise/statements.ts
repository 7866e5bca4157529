import type { Assignment, Block, Exit, For, If, Statement, While } from "../syntax/tree";
import { isExpression } from "../syntax/walk";
import { writeExpression, writeTest } from "./expressions";
import { isPlainScalar } from "./helpers/comparing";
import { beyond, NIL, wholeNumber, type Known, type Plain } from "./known";
import type { Names } from "./names";
import { forEachIn } from "./sequences";
import { Merge, Variable } from "./slots";
import type { Writer } from "./writer";

export function declare(w: Writer, name: string, value: Known, place: unknown): void {
  const changes = w.unit.survey.assigned.has(name);
  w.names.own.set(name, changes ? new Variable(w, place, value) : value);
}

/** The statements, in the present block. Unless `isUsed`, their value need not be kept. */
export function writeBody(w: Writer, { body, yields }: Block, isUsed: boolean): Known {
  let value: Known = NIL;
  for (const statement of body) {
    if (w.isUnreachable) break;
    value = writeStatement(w, statement, isUsed && yields && statement === body.at(-1));
  }
  return yields ? value : NIL;
}

/** The value of a function's body, an assigned block or the whole source, which a `return` may give. */
export function writeReturning(w: Writer, names: Names, write: () => Known): Known {
  if (!w.unit.survey.returns) return w.within(names, write);
  const [label, result] = [w.source.name("R"), new Merge(w)];
  names.targets.return = { label, result };
  w.branch(`${label}:`, () => result.store(w.within(names, write)));
  return result.load();
}

function writeBlock(w: Writer, block: Block, isUsed: boolean, names = w.names.child()): Known {
  return w.within(names, () => writeBody(w, block, isUsed));
}

function writeStatement(w: Writer, node: Statement, isUsed: boolean): Known {
  if (isExpression(node)) return writeExpression(w, node);
  w.cost(1 / 4);
  switch (node.type) {
    case "block":
      if (!node.isValue) return writeBlock(w, node, isUsed);
      return writeReturning(w, w.names.child(), () => writeBody(w, node, true));
    case "let":
      declare(w, node.name, writeStatement(w, node.value, true), node);
      return NIL;
    case "fn": {
      // A second declaration of a name adds a form to the first.
      if (w.names.own.has(node.name)) return beyond(w);
      const value = writeExpression(w, node.value);
      declare(w, node.name, value, node);
      return value;
    }
    case "if":
      return writeIf(w, node, isUsed);
    case "for":
      return writeFor(w, node, isUsed && node.body.yields);
    case "while":
      return writeWhile(w, node);
    case "try":
      // What fails leaves for the general path, which also runs the handlers.
      return node.finally ? beyond(w) : writeBlock(w, node.body, isUsed);
    default:
      return writeExit(w, node);
  }
}

function writeIf(w: Writer, { branches, otherwise }: If, isUsed: boolean): Known {
  const result = new Merge(w);
  const finish = (body: Block | undefined): void => {
    const value = body ? writeBlock(w, body, isUsed) : NIL;
    result.store(isUsed ? value : NIL);
  };
  const writeFrom = (at: number): void => {
    const branch = branches[at];
    if (!branch) return finish(otherwise);
    w.branch(`if(${writeTest(w, branch.test)})`, () => finish(branch.body));
    w.branch("else", () => writeFrom(at + 1));
  };
  writeFrom(0);
  return result.load();
}

/** A loop, with the labels that `break` and `continue` leave by. */
function writeLoop(
  w: Writer,
  write: (pass: (body: () => void) => void, end: string) => void,
): void {
  const [end, next] = [w.source.name("B"), w.source.name("C")];
  const targets = { break: { label: end }, continue: { label: next } };
  const pass = (body: () => void): void =>
    w.branch(`${next}:`, () => w.within(w.names.child(targets), body));
  w.branch(`${end}:`, () => write(pass, end));
}

/** Its value is that of its last pass. */
function writeFor(w: Writer, node: For, isUsed: boolean): Known {
  const result = isUsed ? new Variable(w, node, NIL) : undefined;
  const [first = "", second] = node.names;
  writeLoop(w, (pass) => {
    const position = second === undefined ? "" : w.hold("0", "let");
    // The body may assign what the lambdas of a pipeline read, so the pipeline runs first.
    forEachIn(w, node.sequence, ({ value }) => {
      result?.store(NIL);
      pass(() => {
        if (position) declare(w, first, wholeNumber(w, `${position}++`), node.names);
        declare(w, second ?? first, value, node.body);
        const last = writeBody(w, node.body, isUsed);
        result?.store(last);
      });
    });
  });
  return result?.load() ?? NIL;
}

function writeWhile(w: Writer, node: While): Known {
  writeLoop(w, (pass, end) =>
    w.loop("for(;;)", undefined, () => {
      w.line(`if(!${writeTest(w, node.test)})break ${end};`);
      pass(() => writeBody(w, node.body, false));
    }),
  );
  return NIL;
}

function writeExit(w: Writer, node: Exit): Known {
  const target = node.type === "throw" ? undefined : w.names.targets[node.type];
  if (!target) return beyond(w);
  target.result?.store(node.value ? writeExpression(w, node.value) : NIL);
  w.jump(`break ${target.label};`);
  return NIL;
}

export function writeAssignment(w: Writer, node: Assignment): Known {
  const { target } = node;
  if (target.type !== "path" || target.keys.length > 1 || w.notes) return beyond(w);
  const [name] = target.keys;
  const value = writeStatement(w, node.value, true);
  if (w.names.isCaptured(name)) return beyond(w);
  const own = w.names.find(name);
  if (own instanceof Variable) own.store(value);
  else assignFact(w, name, value);
  return value;
}

/** What a script leaves of a list or record as it was is the general path's to work out. */
export function factToAssign(w: Writer, name: string): Plain {
  const fact = w.fact([name]);
  w.guard(w.call(isPlainScalar, fact.js));
  return fact;
}

function assignFact(w: Writer, name: string, value: Known): void {
  if (name.includes(".")) return w.leave();
  const { js } = factToAssign(w, name);
  const fact = w.assigned.get(name);
  const isInBlock = w.names.parent !== undefined;
  // Inside a block, a name that is no fact would become that block's own.
  w.once(`assigned ${name}`, () => isInBlock && w.guard(`${js}!==null`));
  if (fact) return fact.store(value);
  if (w.isSure() && !isInBlock) return void w.assigned.set(name, new Variable(w, name, value));
  w.lessons.lateFacts.add(name);
  w.mustRewrite = true;
}
