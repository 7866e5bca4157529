import type { Dialect, DialectUse } from "../dialects/dialect";
import { compileTree } from "../expression/leaf";
import type { Spelling } from "../expression/spelling";
import type { Span } from "../expression/syntax/tree";
import { deepCopy } from "../roam/copy";
import { readInputCell } from "../table/cells/input-cell";
import { INLINING, sourceOf } from "./inline";
import { ATTEMPT, FAILED } from "./operations";
import { allFacts, EXACT } from "./source";
import { readSource } from "./syntax/parse";
import { applied, constant, Reader, type Surroundings } from "./syntax/reader";
import { toJson } from "./values/records";

// ZEN in a leaf that is no step of a model, where it reads the facts and gives JSON. The editor's
// checks read every table in this way.

const NUMBER = String.raw`-?(?:0|[1-9]\d{0,8})(?:\.\d{1,6})?`;
const PLAIN = String.raw`(?:'[A-Za-z][\w -]*'|"[A-Za-z][\w -]*"|true|false|(?:[<>]=? *)?${NUMBER}|[[(]${NUMBER}\.\.${NUMBER}[\])])`;

function asJson(value: Parameters<Spelling["answer"]>[0]): unknown {
  return value === FAILED ? false : deepCopy(toJson(value));
}

function surroundingsOf({ input }: DialectUse, reads: Set<string[]>): Surroundings {
  const plain: Surroundings = {
    input: allFacts,
    special: (name, at) => (name === "$root" ? allFacts(at) : constant(null, at)),
  };
  const column = (at: Span) => {
    const reader = new Reader(input ?? "", plain, false);
    const term = readSource(reader);
    for (const keys of reader.reads) reads.add(keys);
    return { ...term, ...at };
  };
  return {
    ...plain,
    special: (name, at) => (name === "$" && input ? column(at) : plain.special(name, at)),
  };
}

const read: Dialect["read"] = (source, options, use) => {
  const reads = new Set<string[]>();
  const isTest = use.role === "test";
  const reader = new Reader(
    source.trim(),
    surroundingsOf(use, reads),
    isTest && Boolean(use.input),
  );
  const term = readSource(reader);
  const root = isTest || use.role === "condition" ? applied(ATTEMPT, [term], term) : term;
  const spelling: Spelling = {
    ...EXACT,
    answer: asJson,
    inline: { ...INLINING, answer: (w, value) => w.hold(w.call(asJson, sourceOf(w, value))) },
  };
  return {
    reads: Array.from([...reads, ...reader.reads], (keys) => keys.join(".")),
    compile: () => compileTree(source.trim(), root, spelling, options),
  };
};

const plainTest: Dialect["plainTest"] = (cell) => {
  try {
    const isPlain = cell.split(",").every((item) => new RegExp(`^ *${PLAIN} *$`).test(item));
    return isPlain ? readInputCell(cell) : undefined;
  } catch {
    // A range in which no value lies is no mistake to ZEN.
    return undefined;
  }
};

const plainValue: Dialect["plainValue"] = (cell) => {
  const text = cell.trim();
  if (/^(?:'[^']*'|"[^"]*")$/.test(text)) return text.slice(1, -1);
  return new RegExp(`^(?:true|false|${NUMBER})$`).test(text)
    ? (JSON.parse(text) as number)
    : undefined;
};

export const ZEN_DIALECT: Dialect = { read, plainTest, plainValue };
