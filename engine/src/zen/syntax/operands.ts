import type { Span } from "../../expression/syntax/tree";
import { functionNamed } from "../functions/catalogue";
import { methodNamed } from "../functions/dates";
import type { Definition } from "../functions/definition";
import { WALKS } from "../functions/walks";
import { OTHERWISE, walkOf } from "../operations";
import { isNum, parseNumber } from "../values/numbers";
import type { Token } from "./lexer";
import { readExpression } from "./parse";
import { applied, constant, defined, operated, type Reader, type Term } from "./reader";

/** The parameter that holds the input once something has been assigned. */
export const ASSIGNED = "input";
const WORDS: Record<string, boolean | null> = { true: true, false: false, null: null };

function parameter(name: string, { start, end }: Span): Term {
  return { type: "path", keys: [name], start, end };
}

export function functionOf(name: string, value: Term): Term {
  const { start, end } = value;
  const body = { type: "block" as const, body: [value], yields: true, start, end };
  return { type: "lambda", params: [name], variadic: false, body, start, end };
}

function readList(reader: Reader, closer: string, members: Term[] = []): Term[] {
  while (!reader.accept(closer)) {
    members.push(readExpression(reader));
    if (!reader.is(closer)) reader.expect(",");
  }
  return members;
}

function readCall(reader: Reader, name: Token, found: Definition | undefined, self?: Term): Term {
  if (!found) reader.fail(`ZEN has no ${self ? "method" : "function"} ${name.text}`, name);
  const args = readList(reader, ")", self ? [self] : []);
  const [fewest, most] = found.arity ?? [found.work.length, found.work.length];
  if (args.length < fewest || args.length > most) {
    reader.fail(`${name.text} has too ${args.length < fewest ? "few" : "many"} arguments`, name);
  }
  return defined(name.text, found, args, reader.spanFrom(self ?? name));
}

function readWalk(reader: Reader, name: Token): Term {
  const walk = WALKS[name.text]!;
  const list = readExpression(reader);
  let alias: string | undefined;
  if (reader.token.type === "name" && reader.token.text === "as") {
    reader.next();
    alias = reader.token.type === "name" ? reader.next().text : reader.unexpected("a name");
  }
  reader.expect(",");
  const depth = reader.members.push(alias);
  const body = functionOf(`member${depth}`, readExpression(reader, 0, true));
  reader.members.pop();
  reader.expect(")");
  const term = applied(walkOf(name.text, walk), [list, body], reader.spanFrom(name));
  return { ...term, inCell: walk.inCell };
}

function readName(reader: Reader, token: Token): Term {
  const { text: name } = token;
  if (reader.accept("(")) {
    if (Object.hasOwn(WALKS, name)) return readWalk(reader, token);
    return readCall(reader, token, functionNamed(name));
  }
  const depth = name === "#" ? reader.members.length : reader.members.lastIndexOf(name) + 1;
  if (depth > 0) {
    return { ...parameter(`member${depth}`, token), inCell: name === "#" ? "test" : undefined };
  }
  const input = reader.hasAssigned ? parameter(ASSIGNED, token) : reader.surroundings.input(token);
  const plain = operated("A name", [input, constant(name, token)], token);
  if (name === "$" || name === "$root" || name === "$nodes") {
    if (name === "$root" && reader.hasAssigned) {
      reader.refuse("Floe cannot read $root after an assignment", "Name the facts themselves.");
    }
    reader.specials.add(name);
    const chain: Term["chain"] = { root: name === "$nodes" ? name : "other", keys: [] };
    const special = reader.surroundings.special(name, token);
    if (name === "$root" || reader.isCell || reader.is(".") || reader.is("["))
      return { ...special, chain };
    // Like any bare name, it fails where the input is no record.
    return applied(OTHERWISE, [special, plain], token);
  }
  const keys = [name];
  reader.reads.add(keys);
  return { ...plain, chain: { root: "input", keys } };
}

function member(reader: Reader, holder: Term, key: Term, isWritten: boolean): Term {
  const at = reader.spanFrom(holder);
  const value = isWritten && key.type === "constant" ? key.value : null;
  const isField = typeof value === "string";
  if (!holder.chain || !(isField || isNum(value))) {
    return operated(isField ? "A field" : "An index", [holder, key], at);
  }
  const { root, keys } = holder.chain;
  const chain = { root, keys: [...keys, String(value)] };
  if (isField && reader.reads.delete(keys)) reader.reads.add(chain.keys);
  const step = isField && root === "$nodes" && keys.length === 0 && reader.surroundings.step;
  if (step) return { ...step(value, at), chain };
  const isName = root === "input" && keys.length === 1 && holder.type === "apply";
  const lenient = isName ? operated("A field", holder.args, holder) : holder;
  return { ...operated(isField ? "A field" : "A position", [lenient, key], at), chain };
}

function readIndex(reader: Reader, holder: Term): Term {
  const first = reader.token;
  const from = reader.is(":") ? constant(0, first) : readExpression(reader);
  const isWritten = first.type !== "sign" && reader.spanFrom(first).end === first.end;
  if (reader.accept("]")) return member(reader, holder, from, isWritten);
  reader.expect(":");
  const ends = reader.is("]") ? [from] : [from, readExpression(reader)];
  reader.expect("]");
  return operated("A slice", [holder, ...ends], reader.spanFrom(holder));
}

function readPostfix(reader: Reader, operand: Term): Term {
  let term = operand;
  for (let links = 0; ; reader.checkDepth(++links)) {
    if (reader.accept("[")) term = readIndex(reader, term);
    else if (reader.accept(".")) {
      const { type, text } = reader.token;
      const isName =
        type === "name" ? typeof WORDS[text] !== "boolean" : type === "sign" && /^\w+$/.test(text);
      const name = isName ? reader.next() : reader.unexpected("a name");
      term = reader.accept("(")
        ? readCall(reader, name, methodNamed(text), term)
        : member(reader, term, constant(text, name), true);
    } else if (reader.is("=") && operand.chain) {
      reader.refuse("Floe takes assignments only at the start", "Write == to compare.");
    } else return term;
  }
}

/** A range, a list or a part in brackets. */
function readBracketed(reader: Reader, open: Token): Term {
  if (open.text === "[" && reader.accept("]")) return operated("A list", [], reader.spanFrom(open));
  const first = readExpression(reader);
  if (reader.accept("..")) {
    const last = readExpression(reader);
    if (![..."[]()"].some((sign) => reader.is(sign))) reader.unexpected("a bracket");
    const args = [constant(open.text, open), first, last, constant(reader.next().text, open)];
    return operated("A range", args, reader.spanFrom(open));
  }
  if (open.text === "(") {
    reader.expect(")");
    return { ...first, chain: undefined };
  }
  if (open.text !== "[") reader.fail(`Expected a value but found “${open.text}”`, open);
  if (!reader.is("]")) reader.expect(",");
  return operated("A list", readList(reader, "]", [first]), reader.spanFrom(open));
}

function readRecord(reader: Reader, open: Token): Term {
  const parts: Term[] = [];
  while (parts.length === 0 ? !reader.is("}") : reader.accept(",")) {
    if (reader.accept("[")) {
      parts.push(readExpression(reader));
      reader.expect("]");
    } else {
      const key = /sign|end/.test(reader.token.type) ? reader.unexpected("a key") : reader.next();
      parts.push(constant(key.text, key));
    }
    reader.expect(":");
    parts.push(readExpression(reader));
  }
  reader.expect("}");
  return operated("A record", parts, reader.spanFrom(open));
}

function readTemplate(reader: Reader, open: Token): Term {
  const parts: Term[] = [];
  for (;;) {
    const words = reader.token.type === "text" ? reader.next() : reader.unexpected("“`”");
    parts.push(constant(words.text, words));
    if (reader.accept("`")) return operated("A template", parts, reader.spanFrom(open));
    reader.expect("${");
    parts.push(readExpression(reader));
    reader.expect("}");
  }
}

export function readOperand(reader: Reader): Term {
  const { token } = reader;
  const { type, text } = token;
  if (type === "end" || (type === "sign" && !/^[[\](){`]$/.test(text)))
    reader.unexpected("a value");
  reader.next();
  if (type === "text") return constant(text, token);
  if (type === "number") {
    return constant(
      parseNumber(text) ?? reader.fail("This number has too many digits", token),
      token,
    );
  }
  if (type === "name" && Object.hasOwn(WORDS, text)) return constant(WORDS[text]!, token);
  if (type === "name") return readPostfix(reader, readName(reader, token));
  if (text === "{") return readRecord(reader, token);
  if (text === "`") return readTemplate(reader, token);
  return readPostfix(reader, readBracketed(reader, token));
}
