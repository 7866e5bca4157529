import { inline } from "../../expression/optimise/calls";
import { writeExpression } from "../../expression/optimise/expressions";
import { memberOf } from "../../expression/optimise/helpers/values";
import { held, isUnknown, type Known, type Plain } from "../../expression/optimise/known";
import { member } from "../../expression/optimise/reads";
import { inlinable, repeat } from "../../expression/optimise/sequences";
import { memberSource } from "../../expression/optimise/source/fact-reads";
import type { Writer } from "../../expression/optimise/writer";
import type { Expression } from "../../expression/syntax/tree";
import type { FactPath } from "../values/facts";
import { applyToItems, isItemByItem } from "./apply";
import { isReadable, pathOf, present } from "./facts";
import { unhandled } from "./failing";
import { nameOf } from "./nodes";
import type { Later } from "./values";

/** What the general path spends on each item of a list, as it copies it from step to step. */
const STEPS_PER_ITEM = 4;

interface Column {
  /** Source that tells a list from a single value, which goes with every item. */
  isList: string;
  /** Writes its value for the loop's present item. */
  item: Later;
}

/** One item of a list among the facts, before it has been looked at. */
interface Cell {
  read(): Plain;
  path: FactPath | undefined;
}

function itemAt(list: unknown, at: number): unknown {
  return Array.isArray(list) ? (list[at] ?? null) : list;
}

/** A column that lies more than one key below its list, as in `order.lines.product.price`. */
function deepColumn(facts: unknown, { name, keys }: FactPath): unknown[] | undefined {
  let [holder, depth] = [facts, 0];
  while (depth < keys.length && !Array.isArray(holder)) holder = memberOf(holder, keys[depth++]!);
  const rest = keys.slice(depth);
  if (!Array.isArray(holder) || rest.some((key) => /^\d/.test(key))) return undefined;
  if (memberOf(facts, name) !== null) return undefined;
  const column = Array.from(holder, (item): unknown => rest.reduce(memberOf, item));
  return column.includes(undefined) ? undefined : column;
}

/**
 * One loop for all the lists in a formula, in place of a list for each step. Which facts are lists
 * shows only when it runs, but V8 leaves out the ways that it has never seen taken.
 */
export class Columns {
  private readonly length: string;
  private at = "";
  private readonly cells: Cell[] = [];

  constructor(private readonly w: Writer) {
    if (w.notes) w.leave();
    w.mayThrow = true;
    this.length = w.hold("-1", "let");
  }

  /** Writes what comes before the loop. */
  of(node: Expression): Column {
    return unhandled(this.w, () => this.prepare(node));
  }

  /** The same for what must be a list. */
  list(node: Expression): Later {
    const { isList, item } = this.of(node);
    this.w.guard(isList);
    return item;
  }

  /** Reads the lists so far even for an item that is not used: a key that none has is an error. */
  requiring(): () => void {
    const cells = this.cells.slice();
    return () => cells.forEach((cell) => this.filled(cell));
  }

  /** Single values alone make one pass. */
  forEach(writePass: (at: string) => void): void {
    const { w, length } = this;
    repeat(w, `${length}<0?1:${length}`, (at) => {
      this.at = at;
      unhandled(w, () => writePass(at));
    });
  }

  private prepare(node: Expression): Column {
    const { w } = this;
    w.cost(STEPS_PER_ITEM);
    if (node.type !== "apply") return this.ofValue(writeExpression(w, node));
    const name = nameOf(node);
    const path = name === "fact" ? pathOf(node) : undefined;
    if (path && isReadable(path) && path.keys.length > 1 && !/^\d/.test(path.keys.at(-1) ?? ""))
      return this.ofPath(path);
    const mapped = name === "MAP" && this.ofMap(node.args);
    if (mapped) return mapped;
    if (!isItemByItem(name)) return this.ofValue(writeExpression(w, node), path);
    const first = this.cells.length;
    const args = node.args.map((arg) => this.prepare(arg));
    const isChoice = node.operation.lazyFrom === 1;
    const optional = isChoice ? this.cells.slice(first) : [];
    const lists = args.map(({ isList }) => isList).filter((test) => test !== "false");
    const isList = lists.length > 0 ? w.hold(lists.join("||")) : "false";
    // A choice by a single value takes one branch whole, whatever lists the others are.
    if (isChoice) w.guard(`${args[0]?.isList}||!${isList}`);
    const item = (): Known => {
      w.cost(STEPS_PER_ITEM);
      // A list within a list repeats the answer, even from a branch that is not taken.
      for (const { js } of optional.map((cell) => cell.read()))
        w.guard(`${js}!==undefined&&!Array.isArray(${js})`);
      return applyToItems(
        w,
        node,
        args.map((arg) => arg.item),
      );
    };
    return { isList, item };
  }

  private measure(list: string): void {
    const { w, length } = this;
    w.guard(`${length}<0||${length}===${list}.length`);
    w.line(`${length}=${list}.length;`);
  }

  private filled({ read, path }: Cell): Plain {
    this.w.cost(STEPS_PER_ITEM);
    return unhandled(this.w, () => (path ? present(this.w, read(), path) : read()));
  }

  private columnOf(isList: string, cell: Cell): Column {
    this.cells.push(cell);
    return { isList, item: () => this.filled(cell) };
  }

  private ofValue(value: Known, path?: FactPath): Column {
    const { w } = this;
    if (value.kind !== "any" || !(isUnknown(value) || Array.isArray(value.constant)))
      return { isList: "false", item: () => value };
    const isList = w.hold(`Array.isArray(${value.js})`);
    w.branch(`if(${isList})`, () => this.measure(value.js));
    const read = (): Plain => held(w, "any", `${isList}?${value.js}[${this.at}]??null:${value.js}`);
    return this.columnOf(isList, { read, path });
  }

  private ofPath(path: FactPath): Column {
    const { w } = this;
    const key = path.keys.at(-1) ?? "";
    const holder = w.fact(path.keys.slice(0, -1));
    w.guard(`!(${w.constant(path.name)} in f)`);
    const [isField, source] = [w.hold(`Array.isArray(${holder.js})`), w.hold(holder.js, "let")];
    w.branch(`if(!${isField})`, () => {
      const below = w.call(deepColumn, "f", w.constant(path));
      w.line(`${source}=${holder.js}===undefined?${below}:${member(w, holder, key).js};`);
      present(w, { kind: "any", js: source }, path);
    });
    const isList = w.hold(`Array.isArray(${source})`);
    w.branch(`if(${isList})`, () => this.measure(source));
    const read = (): Plain =>
      w.once(`${path.name} ${this.at}`, () => {
        const row = w.hold(`${isField}?${source}[${this.at}]:null`);
        const field = memberSource(row, key, (value) => w.constant(value));
        return held(w, "any", `${isField}?${field}:${w.call(itemAt, source, this.at)}`);
      });
    return this.columnOf(isList, { read, path });
  }

  ofMap(args: Expression[]): Column | undefined {
    const f = inlinable(this.w, args.at(-1));
    if (!f) return undefined;
    const items = args.slice(0, -1).map((arg) => this.list(arg));
    return {
      isList: "true",
      item: () =>
        unhandled(this.w, () =>
          inline(
            this.w,
            f,
            items.map((item) => item()),
          ),
        ),
    };
  }
}
