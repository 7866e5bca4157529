import { sameJson } from "../../json";
import { LEAF } from "../../leaves/names";
import { deepCopy } from "../../roam/copy";
import { noteRead } from "../../roam/facts";
import { assign, memberOf, readPath, splitPath, type Path } from "../../roam/path";
import type { NodeCode, Waiting } from "../compile/compile";
import { Fault } from "../fault";
import { loopMessage } from "../link/link-problems";
import type { Children } from "../link/linked-node";
import type { Each } from "../model";
import type { TraceStep } from "../trace";
import { NONE, TRUE, type Outcome } from "./outcome";
import type { Run } from "./run";

/** The leaves whose `writes` are all that they can set. */
const PREDICTABLE = new Set<string>([LEAF.condition, LEAF.set, LEAF.table]);

/** The loops of a run that may be waiting, the latest last. */
const open = new WeakMap<Run, Pass[]>();

/** A For each node, ready to run. Every run shares it, so it keeps no state. */
export class ForEach {
  readonly path: Path;
  readonly mistake: string | undefined;
  /** If not, the list is only read, and nothing of it is copied. */
  readonly writesItems: boolean;

  constructor(
    readonly each: Each,
    children: Children,
    private readonly body: NodeCode,
  ) {
    this.path = splitPath(each.list);
    this.mistake = loopMessage(each);
    this.writesItems = maySet(children, [each.item, this.path[0] ?? ""]);
  }

  run(run: Run, step: TraceStep | undefined): Outcome {
    const pass = new Pass(this, run, step);
    try {
      while (pass.next()) pass.took(this.body(run, step) as Outcome);
      return pass.answer;
    } finally {
      pass.end();
    }
  }

  *runWaiting(run: Run, step: TraceStep | undefined): Waiting {
    const pass = new Pass(this, run, step);
    const passes = open.get(run) ?? [];
    open.set(run, passes);
    passes.push(pass);
    try {
      while (pass.next()) {
        const outcome = yield* this.body(run, step) as Waiting;
        if (passes.findLast(({ name }) => name === pass.name) !== pass) throw clash(pass.name);
        pass.took(outcome);
      }
      return pass.answer;
    } finally {
      passes.splice(passes.indexOf(pass), 1);
      pass.end();
    }
  }
}

/** One run's way through the list. */
class Pass {
  answer: Outcome = NONE;
  readonly name: string;
  private readonly path: Path;
  private readonly items: readonly unknown[];
  private readonly length: number;
  /** The fact that the item's name hides meanwhile. */
  private readonly hidden: unknown;
  private readonly before: unknown;
  private position = -1;
  private firstStep = 0;

  constructor(
    private readonly loop: ForEach,
    private readonly run: Run,
    private readonly step: TraceStep | undefined,
  ) {
    if (loop.mistake) throw new Fault("invalid_fields", loop.mistake);
    const { list, item } = loop.each;
    // As in an expression, a key that is spelled with the dots wins over the path.
    this.path = Object.hasOwn(run.data, list) ? [list] : loop.path;
    const found = readPath(run.data, this.path);
    if (step) noteRead(step, list, found);
    const items = found ?? [];
    if (!Array.isArray(items)) {
      throw new Fault("not_a_list", `"${list}" is not a list. Choose a list to go through.`);
    }
    this.name = item;
    this.items = items;
    this.length = items.length;
    this.hidden = memberOf(run.data, item);
    this.before = step && loop.writesItems ? deepCopy(items) : undefined;
    if (step) step.detail = { items: items.length };
  }

  /** Moves to the next item; false after the last. */
  next(): boolean {
    const { run, name } = this;
    if (this.position + 1 === this.length) return false;
    this.position++;
    this.firstStep = run.recorder?.steps.length ?? 0;
    if (this.loop.writesItems) run.alias(name, [...this.path, String(this.position)]);
    else assign(run.data, name, this.items[this.position]);
    return true;
  }

  took(outcome: Outcome): void {
    if (outcome !== NONE && this.answer !== TRUE) this.answer = outcome;
    if (this.step) this.markSteps();
    if (this.loop.writesItems) this.putBack();
  }

  /** Also after a failure, so that the item's name never outlives the loop. */
  end(): void {
    const { run, step, before } = this;
    assign(run.data, this.name, this.hidden);
    if (!step || this.position < 0) return;
    this.markSteps();
    const after = before && deepCopy(readPath(run.data, this.path));
    if (!sameJson(before, after)) step.writes = [{ path: this.loop.each.list, before, after }];
  }

  /** An item that was replaced as a whole, such as a number, takes its place in the list. */
  private putBack(): void {
    const list = readPath(this.run.data, this.path);
    if (!Array.isArray(list) || list.length !== this.length) {
      const message =
        `"${this.loop.each.list}" gained or lost items while a For each went through it. ` +
        "Collect them in another list.";
      throw new Fault("list_changed", message);
    }
    const item = memberOf(this.run.data, this.name);
    if (Object.is(item, list[this.position] ?? null)) return;
    this.run.write([...this.path, String(this.position)], item);
  }

  private markSteps(): void {
    const steps = this.run.recorder?.steps ?? [];
    for (const step of steps.slice(this.firstStep)) {
      step.items = [this.position, ...(step.items ?? [])];
      for (const write of step.writes ?? []) {
        if (splitPath(write.path)[0] === this.name) write.toItem = true;
      }
    }
    this.firstStep = steps.length;
  }
}

/** True unless it is certain that nothing below sets a fact that starts with one of these names. */
function maySet(children: Children, names: readonly string[]): boolean {
  const below = new Set(children);
  const isNamed = (path: string): boolean => names.includes(splitPath(path)[0] ?? "");
  for (const { node, leaf, children: lower, guard } of below) {
    if (leaf && (!PREDICTABLE.has(leaf.name) || leaf.prepared.writes?.some(isNamed))) return true;
    if (node.type === "group" && node.each && isNamed(node.each.list)) return true;
    for (const each of guard ? [...lower, guard] : lower) below.add(each);
  }
  return false;
}

function clash(name: string): Fault {
  const message = `Two For each nodes run at once and both call their item "${name}". Rename one.`;
  return new Fault("item_clash", message, true);
}
