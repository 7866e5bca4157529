import type { LoadedLeaf } from "../../leaves/catalog";
import {
  FUNCTION_WEIGHT,
  standsApart,
  weightInParent,
  type Children,
  type LinkedNode,
} from "../link/linked-node";
import type { Each, GroupNode } from "../model";
import { ForEach } from "../run/for-each";
import { isThenable, outcomeOf } from "../run/outcome";
import { runParallel } from "../run/parallel";
import { settle } from "../run/settle";
import type { NodeCode } from "./compile";
import { childExits, choose, combined, RETURNS, type Exits, type Group } from "./exits";
import { FunctionWriter } from "./function-writer";
import { ITEM_EXITS, ItemWriter } from "./item-writer";
import { Loop, RowWriter } from "./loop";

interface Mode {
  explain: boolean;
  wait: boolean;
  /** True if the engine has an error handler, which every node must then ask. */
  handled: boolean;
  cold: boolean;
  /** True if no code may be left to be written when a run needs it. */
  ahead?: boolean;
  codeOf(linked: LinkedNode, waits: boolean): NodeCode;
}

/** An explained node takes several times the code, so a group becomes a loop sooner. */
const EXPLAINED_WEIGHT = 48;

/** Sets the names of a loop's own label and answer apart from those inside its rows. */
const LOOP_NAME = "00";

/** Writes one function: a node, with as much of what lies below it as fits. */
export class NodeWriter {
  constructor(
    private readonly mode: Mode,
    private readonly code = new FunctionWriter(),
  ) {
    code.isCold = mode.cold;
  }

  functionOf(linked: LinkedNode): NodeCode {
    const body = this.inPlace(linked, RETURNS, "parent");
    return this.code.build(linked.node.id, body, this.mode.wait);
  }

  private node(linked: LinkedNode, exits: Exits, parent: string): string {
    if (!standsApart(linked)) return this.inPlace(linked, exits, parent);
    const waits = this.mode.wait && linked.mayWait;
    const callee = `${this.call(this.mode.codeOf, linked, waits)}(${this.code.run},${parent})`;
    this.code.forgetFacts();
    return this.branch(waits ? `yield* ${callee}` : callee, exits);
  }

  private inPlace(linked: LinkedNode, exits: Exits, parent: string): string {
    this.code.nodes++;
    const { off, window, inverse } = linked.node;
    const dressed = off || window || inverse || linked.guard;
    const bare = !(dressed || this.mode.explain || this.catches(linked));
    return bare ? this.body(linked, exits, parent) : this.dressed(linked, exits, parent);
  }

  private catches({ node, leaf }: LinkedNode): boolean {
    return this.mode.handled || node.onError !== undefined || leaf?.prepared.onError !== undefined;
  }

  /** Ice's steps around a body: window, guard, error, log and inverse, in that order. */
  private dressed(linked: LinkedNode, exits: Exits, parent: string): string {
    const { code } = this;
    const { id, off, window, inverse } = linked.node;
    const [answer, label] = [code.name("a"), code.name("L")];
    const step = this.mode.explain ? code.name("s") : "undefined";
    const record = (method: string, last: string): string =>
      this.mode.explain ? `r.recorder.${method}(${step},${code.constant(linked)},${last});` : "";
    const begin = this.mode.explain
      ? `const ${step}=r.recorder.begin(${code.constant(id)},${parent});`
      : "";
    if (off) return `{${begin}${record("skip", '"off"')}${exits.none}}`;

    const outside = window
      ? `if(r.isOutside(${code.constant(window)})){${record("skip", '"window"')}break ${label}}`
      : "";
    const [yes, no] = [`${answer}=1;`, `${answer}=0;`];
    const refused = `${no}${record("skip", '"guard"')}break ${label};`;
    // A guard's TRUE stays as the answer unless the body has one of its own.
    const guard = linked.guard ? this.node(linked.guard, { yes, no: refused, none: "" }, step) : "";
    let work = guard + this.body(linked, { yes, no, none: "" }, step);
    if (this.mode.explain || this.catches(linked)) {
      const settled = `${code.constant(settle)}(${code.constant(linked)},r.holding(f),${code.failure()},${step})`;
      work = `try{${work}}catch(error){${answer}=${settled}}`;
      // A handler gets the roam, and may write.
      if (this.catches(linked)) code.forgetFacts();
    }
    const invert = inverse ? `if(${answer}!==2)${answer}=1-${answer};` : "";
    const steps = `${outside}${work}${record("end", answer)}${invert}`;
    return `{let ${answer}=2;${begin}${label}:{${steps}}${choose(answer, exits)}}`;
  }

  private body(linked: LinkedNode, exits: Exits, step: string): string {
    const { node, leaf, cycle } = linked;
    const here = `at=${this.code.constant(node.id)};`;
    if (cycle) return `${here}throw ${this.code.constant(cycle)};`;
    if (node.type === "leaf") return leaf ? here + this.leaf(leaf, exits, step) : exits.none;
    if (node.each) return here + this.forEach(node, node.each, linked, exits, step);
    if (!node.parallel) return this.group(node, linked.children, exits, step);
    const { code, mode } = this;
    const group = `${code.constant(linked)},${code.constant(node.relation)}`;
    const started = `${code.constant(runParallel)}(${group},${code.run},${step},${mode.wait})`;
    code.forgetFacts();
    return this.branch(this.awaited(started), exits);
  }

  /** The children get a function of their own, which reads the facts afresh for each item. */
  private forEach(
    node: GroupNode,
    each: Each,
    linked: LinkedNode,
    exits: Exits,
    step: string,
  ): string {
    const { code, mode } = this;
    const wait = mode.wait && linked.mayWait;
    const bodyIn = (writer: FunctionWriter, ends: Exits, parent: string): NodeCode => {
      const inner = new NodeWriter({ ...mode, wait }, writer);
      return writer.build(node.id, inner.group(node, linked.children, ends, parent), wait);
    };
    const write = (): NodeCode => bodyIn(new FunctionWriter(), RETURNS, "parent");
    let body: NodeCode | undefined;
    const onDemand: NodeCode = (run, parent) => (body ??= write())(run, parent);
    const loop = new ForEach(each, linked.children, mode.ahead ? write() : onDemand);
    const method = `${code.constant(loop)}.${wait ? "runWaiting" : "run"}`;
    let call = `${wait ? "yield* " : ""}${method}(${code.run},${mode.explain ? step : "undefined"})`;
    let load = "";
    if (!(wait || mode.explain || mode.handled || loop.writesItems || loop.mistake)) {
      const list = code.fact(loop.path);
      const direct = code.constant(bodyIn(new ItemWriter(each.item), ITEM_EXITS, "undefined"));
      [load, call] = [
        `load${list}`,
        `Array.isArray(${list})?${direct}(r,${list},${code.facts}):${call}`,
      ];
    }
    code.forgetFacts();
    return load + this.branch(call, exits);
  }

  private leaf(leaf: LoadedLeaf, exits: Exits, step: string): string {
    const { code, mode } = this;
    const test = leaf.prepared.inline?.(code, mode.explain ? step : undefined);
    const lines = code.takeLines();
    if (test && leaf.answers) return `{${lines}if(${test}){${exits.yes}}else{${exits.no}}}`;
    if (test) return `{${lines}(${test});${exits.none}}`;
    const noted = mode.explain ? step : "undefined";
    const ran = `${code.constant(leaf.prepared)}.run(${code.run},${noted},${mode.wait})`;
    const value = leaf.prepared.mayWait ? this.awaited(ran) : ran;
    code.forgetFacts();
    return this.branch(`${code.constant(outcomeOf)}(${value},${code.constant(leaf)})`, exits);
  }

  private group(node: GroupNode, children: Children, exits: Exits, step: string): string {
    const weight = children.reduce((sum, child) => sum + weightInParent(child), 0);
    const limit = this.mode.explain && children.length > 4 ? EXPLAINED_WEIGHT : FUNCTION_WEIGHT;
    // The engine's error handler may turn any answer into NONE.
    const decisive = !this.mode.handled && children.some((child) => child.decisive);
    const group = { relation: node.relation, name: this.code.name(""), decisive };
    return combined(group, exits, (each) => {
      if (weight <= limit) return children.map((child) => this.node(child, each, step)).join("");
      this.code.forgetFacts();
      const calls = this.loops(node.id, { ...group, name: LOOP_NAME }, children).map((loop) => {
        const call = `${this.code.constant(loop)}(${this.code.run},${step})`;
        return this.branch(this.mode.wait ? `yield* ${call}` : call, each);
      });
      return calls.join("");
    });
  }

  /** Every relation gives the same answer over the loops' answers as over the children's. */
  private loops(id: number, group: Group, children: Children): NodeCode[] {
    const loops = [new Loop()];
    const each = childExits(group, RETURNS);
    for (const child of children) {
      const row = new RowWriter();
      const source = row.block(new NodeWriter(this.mode, row).node(child, each, "parent"));
      if (loops.at(-1)?.add(row, source, weightInParent(child))) continue;
      loops.push(new Loop());
      loops.at(-1)?.add(row, source, weightInParent(child));
    }
    return loops.map((loop) => {
      const code = new FunctionWriter();
      const body = combined(group, RETURNS, () => loop.writeIn(code));
      return code.build(id, body, this.mode.wait);
    });
  }

  private branch(outcome: string, exits: Exits): string {
    const answer = this.code.name("a");
    return `{const ${answer}=${outcome};${choose(answer, exits)}}`;
  }

  private awaited(value: string): string {
    if (!this.mode.wait) return value;
    const held = this.code.temp();
    return `(${this.code.constant(isThenable)}(${held}=${value})?yield ${held}:${held})`;
  }

  private call(callee: unknown, ...values: unknown[]): string {
    const sources = values.map((value) => this.code.constant(value));
    return `${this.code.constant(callee)}(${sources.join()})`;
  }
}
