import type { Members } from "../../roam/copy";
import { assign, memberOf } from "../../roam/path";
import type { NodeCode } from "./compile";
import type { Exits } from "./exits";
import { FunctionWriter } from "./function-writer";

/** The fact that an item's name hides. */
type Hidden = [value: unknown];

export const ITEM_EXITS: Exits = {
  yes: "answer=1;continue items;",
  no: "answer&=1;continue items;",
  none: "continue items;",
};

function show(facts: Members, name: string, item: unknown, hidden: Hidden | undefined): Hidden {
  const before = hidden ?? [memberOf(facts, name)];
  assign(facts, name, item);
  return before;
}

/**
 * Writes a For each that only reads its list, as a function of the run, that list and the facts. The
 * item is a variable, and is put among the facts only for code that looks for it there.
 */
export class ItemWriter extends FunctionWriter {
  constructor(private readonly item: string) {
    super();
    this.reads.item = item;
    this.run = `(hidden=${this.constant(show)}(f,${this.constant(item)},item,hidden),r.holding(f))`;
    this.facts = `${this.run}.data`;
  }

  override build(node: number, statements: string): NodeCode {
    const id = this.constant(node);
    const start = `const item=list[i]??null;at=${id};${this.countSteps()}`;
    const loop = `items:for(let i=0;i<list.length;i++){${start}${this.block(this.resolved(statements))}}`;
    const restore = `if(hidden)${this.constant(assign)}(f,${this.constant(this.item)},hidden[0])`;
    const body = `try{${loop}}catch(error){throw ${this.failure()}}finally{${restore}}`;
    return this.link(`function each(r,list,f){let at,hidden,answer=2;${body}return answer}`);
  }
}
