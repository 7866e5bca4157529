import type { Inlining } from "../expression/optimise/answers";
import { inline } from "../expression/optimise/calls";
import { writeExpression } from "../expression/optimise/expressions";
import { beyond, type Known, type Plain } from "../expression/optimise/known";
import { memberSource } from "../expression/optimise/source/fact-reads";
import type { Writer } from "../expression/optimise/writer";
import { admit } from "../expression/runtime/value";
import type { Application, Expression } from "../expression/syntax/tree";
import { OPERATORS } from "./functions/operators";
import type { Definition } from "./functions/definition";
import { membersOf, type Walk } from "./functions/walks";
import { AND, ATTEMPT, CHOICE, FAILED, gathered, OR, OTHERWISE, sizeOf } from "./operations";
import type { ZenOperation } from "./operations";

/** The label that a failure leaves by, inside an attempt. */
const attempts = new WeakMap<Writer, string>();

/** Every value is held as the general path holds it, since even a number's zeros count. */
function any(js: string): Plain {
  return { kind: "any", js };
}

export function sourceOf(w: Writer, value: Known): string {
  return "js" in value ? value.js : beyond(w).js;
}

/** An application's decimal becomes one of ours. */
function admitted(w: Writer, source: string): string {
  const js = w.hold(source);
  return w.hold(`typeof ${js}==="object"?${w.call(admit, js)}:${js}`);
}

function write(w: Writer, node: Expression): string {
  return sourceOf(w, writeExpression(w, node));
}

function failUnless(w: Writer, condition: string): void {
  const label = attempts.get(w);
  if (label) w.jumpIf(`!(${condition})`, label);
  else w.guard(condition);
}

function writeTest(w: Writer, js: string): string {
  failUnless(w, `typeof ${js}==="boolean"`);
  return js;
}

function writeAttempt(w: Writer, source: Expression): string {
  const [result, label] = [w.hold(w.constant(FAILED), "let"), w.source.name("A")];
  attempts.set(w, label);
  w.branch(`${label}:`, () => w.line(`${result}=${write(w, source)};`));
  attempts.delete(w);
  return result;
}

function writeChoice(w: Writer, [test, then, otherwise]: Expression[]): string {
  const result = w.hold("null", "let");
  w.branch(`if(${writeTest(w, write(w, test!))})`, () => w.line(`${result}=${write(w, then!)};`));
  w.branch("else", () => w.line(`${result}=${write(w, otherwise!)};`));
  return result;
}

/** `and`, `or` and `??`, which stop at the first operand that settles them. */
function writeSeries(w: Writer, { operation, args }: Application): string {
  const [result, label] = [w.hold("null", "let"), w.source.name("S")];
  w.branch(`${label}:`, () =>
    args.forEach((arg, at) => {
      const value = write(w, arg);
      w.line(`${result}=${value};`);
      if (at === args.length - 1) return;
      if (operation === OTHERWISE) w.jumpIf(`${value}!==null`, label);
      else w.jumpIf(`${writeTest(w, value)}===${operation === OR}`, label);
    }),
  );
  return result;
}

function writeWalk(w: Writer, walk: Walk, [source, body]: Expression[]): string {
  const list = w.hold(w.call(membersOf, write(w, source!)));
  const each = writeExpression(w, body!);
  if (each.kind !== "function") return beyond(w).js;
  failUnless(w, list);
  const stops = walk.stopsAt !== undefined;
  const [found, at] = [w.hold(stops ? String(!walk.stopped) : "[]", "let"), w.source.name("i")];
  w.loop(`for(let ${at}=0;${at}<${list}.length;${at}++)`, `${list}.length`, () => {
    const member = admitted(w, `${list}[${at}]??null`);
    const answer = sourceOf(w, inline(w, each, [any(member)]));
    if (walk.maps) w.line(`${found}.push(${answer});`);
    else if (!stops) w.line(`if(${writeTest(w, answer)})${found}.push(${member});`);
    else w.line(`if(${writeTest(w, answer)}===${walk.stopsAt}){${found}=${walk.stopped};break}`);
  });
  if (walk.gives === "flat")
    return w.general(gathered as never, [any(w.constant(walk)), any(found)]).js;
  return walk.gives ? w.hold(w.call(gathered, w.constant(walk), found)) : found;
}

/** What is worth its own code at each place, where V8 can learn the shapes that come by. */
function shortForm(w: Writer, definition: Definition, args: Known[]): string | undefined {
  const [a = "", b = ""] = args.map((arg) => sourceOf(w, arg));
  const second = args[1]?.constant;
  const slowly = w.call(definition.work, a, b);
  if (definition === OPERATORS["A field"])
    return admitted(w, `${memberSource(a, second, (it) => w.constant(it))}??null`);
  if (definition === OPERATORS["A name"]) {
    const member = admitted(
      w,
      memberSource(a, second, (it) => w.constant(it)),
    );
    return `${member}===undefined?${slowly}:${member}`;
  }
  if (definition === OPERATORS["A list"]) return `[${args.map((arg) => sourceOf(w, arg)).join()}]`;
  const isExact = second === null || typeof second === "string" || typeof second === "boolean";
  if (isExact && definition === OPERATORS["=="]) return `${a}===${b}`;
  if (isExact && definition === OPERATORS["!="]) return `${a}!==${b}`;
  const sign = (["<", "<=", ">", ">="] as const).find((name) => OPERATORS[name] === definition);
  return sign && `typeof ${a}==="number"&&typeof ${b}==="number"?${a}${sign}${b}:${slowly}`;
}

function writeWork(
  w: Writer,
  { operation, args: nodes }: Application,
  definition: Definition,
): string {
  const args = nodes.map((node) => writeExpression(w, node));
  const sources = args.map((arg) => sourceOf(w, arg));
  if (definition.cost === "own") return w.general(operation.run as never, sources.map(any)).js;
  if (definition.cost === "sized")
    w.charge(["1", ...sources.map((js) => `1+${w.call(sizeOf, js)}`)].join("+"));
  const result = w.hold(shortForm(w, definition, args) ?? w.call(definition.work, ...sources));
  failUnless(w, `${result}!==undefined`);
  return result;
}

function apply(w: Writer, node: Application): Known {
  const { operation, args } = node;
  const { definition, walk } = operation as ZenOperation;
  if (w.notes) return beyond(w);
  w.mayThrow = true;
  if (definition) return any(writeWork(w, node, definition));
  if (walk) return any(writeWalk(w, walk, args));
  if (operation === ATTEMPT) return any(writeAttempt(w, args[0]!));
  if (operation === CHOICE) return any(writeChoice(w, args));
  return [AND, OR, OTHERWISE].includes(operation) ? any(writeSeries(w, node)) : beyond(w);
}

export const INLINING: Inlining = {
  apply,
  answer: sourceOf,
  truth: (w, value) => `${sourceOf(w, value)}===true`,
  settlesTies: false,
};
