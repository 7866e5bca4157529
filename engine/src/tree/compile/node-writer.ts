import type { LoadedLeaf } from "../../leaves/catalog";
import { standsApart, type LinkedNode } from "../link/linked-node";
import type { GroupNode } from "../model";
import { Failure } from "../run/failure";
import { isThenable, outcomeOf } from "../run/outcome";
import { runParallel } from "../run/parallel";
import { settle } from "../run/settle";
import type { NodeCode } from "./compile";
import { FunctionWriter } from "./function-writer";
import { sliced } from "./slices";

interface Mode {
  explain: boolean;
  wait: boolean;
  /** True if the engine has an error handler, which every node must then ask. */
  handled: boolean;
  codeOf(linked: LinkedNode, waits: boolean): NodeCode;
}

/** The statements to run on each answer. Jumping straight to them leaves V8 no answers to test. */
interface Exits {
  yes: string;
  no: string;
  none: string;
}

const IGNORED: Exits = { yes: "", no: "", none: "" };

/** Writes one function: a node, with as much of what lies below it as fits. */
export class NodeWriter {
  private readonly code = new FunctionWriter();
  private nodes = 0;

  constructor(private readonly mode: Mode) {}

  functionOf(linked: LinkedNode): NodeCode {
    const exits = { yes: "return 1;", no: "return 0;", none: "return 2;" };
    const body = this.inPlace(linked, exits, "parent");
    const id = this.code.constant(linked.node.id);
    const source =
      `if((r.stepsLeft-=${this.nodes})<0)r.outOfSteps(${id});at=${id};` +
      `try{#variables#${body}}catch(error){throw ${this.failure()}}`;
    return this.code.build(source, this.mode.wait) as NodeCode;
  }

  private node(linked: LinkedNode, exits: Exits, parent: string): string {
    if (!standsApart(linked)) return this.inPlace(linked, exits, parent);
    const waits = this.mode.wait && linked.mayWait;
    const callee = `${this.call(this.mode.codeOf, linked, waits)}(r,${parent})`;
    this.code.mayHaveWritten([]);
    return this.branch(waits ? `yield* ${callee}` : callee, exits);
  }

  private inPlace(linked: LinkedNode, exits: Exits, parent: string): string {
    this.nodes++;
    const { off, window, inverse } = linked.node;
    const dressed = off || window || inverse || linked.guard;
    const bare = linked.slice || !(dressed || this.mode.explain || this.catches(linked));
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
      const settled = `${code.constant(settle)}(${code.constant(linked)},r,${this.failure()},${step})`;
      work = `try{${work}}catch(error){${answer}=${settled}}`;
      // A handler gets the roam, and may write.
      code.mayHaveWritten([]);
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
    if (!node.parallel) return this.group(node, linked.children, exits, step);
    const { code, mode } = this;
    const group = `${code.constant(linked)},${code.constant(node.relation)}`;
    const started = `${code.constant(runParallel)}(${group},r,${step},${mode.wait})`;
    code.mayHaveWritten([]);
    return this.branch(this.awaited(started), exits);
  }

  private leaf(leaf: LoadedLeaf, exits: Exits, step: string): string {
    const { code, mode } = this;
    const test = mode.explain ? undefined : leaf.prepared.inline?.(code);
    if (test && leaf.answers) return `if(${test}){${exits.yes}}else{${exits.no}}`;
    if (test) return `(${test});${exits.none}`;
    const noted = mode.explain ? step : "undefined";
    const ran = `${code.constant(leaf.prepared)}.run(r,${noted},${mode.wait})`;
    const value = leaf.prepared.mayWait ? this.awaited(ran) : ran;
    code.mayHaveWritten([]);
    return this.branch(`${code.constant(outcomeOf)}(${value},${code.constant(leaf)})`, exits);
  }

  private group(node: GroupNode, all: readonly LinkedNode[], exits: Exits, step: string): string {
    const each = (childExits: Exits): string =>
      sliced(node, all)
        .map((child) => this.node(child, childExits, step))
        .join("");
    if (node.relation === "none") return each(IGNORED) + exits.none;
    if (node.relation === "true") return each(IGNORED) + exits.yes;
    const [answer, label] = [this.code.name("a"), this.code.name("L")];
    const stop = (exit: string): string => (jumps(exit) ? exit : `${exit}break ${label};`);
    const children = each({
      yes: node.relation === "any" ? stop(exits.yes) : `${answer}=1;`,
      no: node.relation === "and" ? stop(exits.no) : `${answer}&=1;`,
      none: "",
    });
    return `${label}:{let ${answer}=2;${children}${choose(answer, exits)}}`;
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

  private failure(): string {
    return `${this.code.constant(Failure)}.of(error,at)`;
  }
}

function choose(answer: string, { yes, no, none }: Exits): string {
  if (yes + no + none === "") return "";
  return `if(${answer}===1){${yes}}else if(${answer}===0){${no}}else{${none}}`;
}

function jumps(exit: string): boolean {
  return /(break L|return )\d+;$/.test(exit);
}
