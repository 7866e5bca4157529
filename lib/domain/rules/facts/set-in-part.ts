import { LEAF } from "@engine/leaves/names";
import { factsOf } from "@engine/tree/check";
import type { Answer, GroupNode, LeafNode, RuleNode } from "@engine/tree/model";
import type { Problem } from "@engine/tree/problem";
import { factInWords } from "../describe/values";
import type { Act } from "./acts";
import type { Book } from "./scope";

/** Some of the rule's results, one bit for each. */
type Results = bigint;
/** What is sure to be set when a node gives each answer. */
type Sure = Record<Answer, Results>;

/** Stands for an answer that cannot be given, and for whatever is given the benefit of the doubt. */
const EVERY: Results = -1n;
const NEVER: Sure = { TRUE: EVERY, FALSE: EVERY, NONE: EVERY };
const DEEPEST = 200;
const ALLOWS_FOR_IT = /\b(ISBLANK|IFERROR|ISERROR|ISNUMBER|ISTEXT|COUNTA|nil|is_def|is_empty)\b/;

const whatever = ({ TRUE, FALSE, NONE }: Sure): Results => TRUE & FALSE & NONE;

/** The facts that the rule sets before it reads them, and that it does read later. */
function resultsRead(acts: readonly Act[]): Map<string, Results> {
  const [given, written] = [new Set<string>(), new Set<string>()];
  const bits = new Map<string, Results>();
  for (const { reads, writes, isAction } of acts) {
    for (const path of reads) {
      if (isAction && writes.includes(path)) continue;
      if (!written.has(path)) given.add(path);
      else if (!given.has(path) && !bits.has(path)) bits.set(path, 1n << BigInt(bits.size));
    }
    for (const path of writes) written.add(path);
  }
  return bits;
}

/**
 * Follows every way through a rule. It trusts that a table finds a row and that a list has items:
 * a table has checks of its own, and a warning that is mostly wrong would be ignored.
 */
class Ways {
  readonly problems: Problem[] = [];
  readonly #acts = new Map<number, Act[]>();
  readonly #bits: Map<string, Results>;
  readonly #known = new Map<number, Sure>();

  constructor(
    acts: readonly Act[],
    private readonly book: Book,
  ) {
    for (const act of acts) {
      const { id } = act.scope.node;
      if (!this.#acts.get(id)?.push(act)) this.#acts.set(id, [act]);
    }
    this.#bits = resultsRead(acts);
  }

  /** What the node itself sets. Its reads are checked against `before`, at its first place. */
  through(id: number, before: Results, depth = 0): Sure {
    const known = this.#known.get(id);
    if (known || depth > DEEPEST || this.#bits.size === 0) return known ?? NEVER;
    const node = this.book.findNode(id);
    if (!node || node.off) return { ...NEVER, NONE: 0n };
    this.#known.set(id, NEVER);
    const sure = this.#guarded(node, before, depth + 1);
    if (node.window) sure.NONE = 0n;
    this.#known.set(id, sure);
    return sure;
  }

  #guarded(node: RuleNode, before: Results, depth: number): Sure {
    const guard = node.guard === undefined ? undefined : this.through(node.guard, before, depth);
    const passed = guard ? guard.TRUE & guard.NONE : 0n;
    const body =
      node.type === "leaf"
        ? this.#leaf(node, before | passed, depth)
        : this.#group(node, before | passed, depth);
    const yes = passed | (guard ? body.TRUE & body.NONE : body.TRUE);
    const no = passed | body.FALSE;
    return {
      TRUE: node.inverse ? no : yes,
      FALSE: (node.inverse ? yes : no) & (guard?.FALSE ?? EVERY),
      NONE: body.NONE | (guard?.NONE ?? 0n),
    };
  }

  #leaf(node: LeafNode, before: Results, depth: number): Sure {
    let set = 0n;
    for (const act of this.#acts.get(node.id) ?? []) set |= this.#act(act, before | set);
    const roots = factsOf(node).calls.flatMap((id) => this.book.findRule(id)?.root ?? []);
    for (const root of roots) {
      const called = this.through(root, before | set, depth);
      if (node.leaf === LEAF.call) return called;
      set |= whatever(called);
    }
    if (node.kind === "none") return { ...NEVER, NONE: set };
    return { ...NEVER, TRUE: set, FALSE: node.leaf === LEAF.set ? EVERY : set };
  }

  #group({ relation, children, each }: GroupNode, before: Results, depth: number): Sure {
    let [set, stopped, someTrue, noneTrue, silent] = [0n, EVERY, EVERY, 0n, 0n];
    for (const child of children) {
      const { TRUE, FALSE, NONE } = this.through(child, before | set, depth);
      stopped &= set | (relation === "and" ? FALSE : TRUE);
      set |= NONE & (relation === "any" ? EVERY : TRUE) & (relation === "and" ? EVERY : FALSE);
      [someTrue, noneTrue, silent] = [someTrue & TRUE, noneTrue | (FALSE & NONE), silent | NONE];
    }
    const sure = {
      and: { TRUE: set, FALSE: stopped, NONE: silent },
      any: { TRUE: stopped, FALSE: set, NONE: silent },
      all: { TRUE: set | someTrue, FALSE: noneTrue, NONE: silent },
      true: { ...NEVER, TRUE: set },
      none: { ...NEVER, NONE: set },
    }[relation];
    return each ? { ...sure, NONE: whatever(sure) } : sure;
  }

  /** A fact that has been warned of, or allowed for, counts as set from there on. */
  #act({ scope, leaf, row, reads, writes, isAction }: Act, before: Results): Results {
    const bitsOf = (paths: string[]): Results =>
      paths.reduce((all, path) => all | (this.#bits.get(path) ?? 0n), 0n);
    const needed = reads.filter((path) => !isAction || !writes.includes(path));
    const unsure = [...new Set(needed)].filter((path) => (bitsOf([path]) & ~before) !== 0n);
    if (unsure.length === 0 || scope.isCalled || !failsWithout(leaf)) {
      return bitsOf([...writes, ...(isTestForIt(leaf) ? unsure : [])]);
    }
    for (const path of unsure) {
      const message =
        `${factInWords(path, scope.facts)} is set on only some of the ways that lead here, and on ` +
        "the others this step would fail. Set it at the start, or in the Otherwise too.";
      const node = scope.node.id;
      this.problems.push({ code: "set_in_part", severity: "warning", message, node, row });
    }
    return bitsOf([...writes, ...unsure]);
  }
}

function isTestForIt(leaf: LeafNode | undefined): boolean {
  return leaf?.leaf === LEAF.condition && ALLOWS_FOR_IT.test(JSON.stringify(leaf.fields));
}

/** A formula stops at a missing fact. Tables and the other languages have their own ways. */
function failsWithout(leaf: LeafNode | undefined): boolean {
  if (!leaf || leaf.onError || leaf.leaf === LEAF.table) return false;
  const text = JSON.stringify(leaf.fields);
  return (leaf.leaf === LEAF.tiers || text.includes('"formula":')) && !ALLOWS_FOR_IT.test(text);
}

/** Where a formula reads a fact that the rule sets in one branch only. */
export function setInPart(root: number, acts: readonly Act[], book: Book): Problem[] {
  const ways = new Ways(acts, book);
  ways.through(root, 0n);
  return ways.problems;
}
