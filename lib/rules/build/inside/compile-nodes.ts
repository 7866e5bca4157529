import { FunctionWriter } from "@engine/tree/compile/function-writer";
import { NodeWriter } from "@engine/tree/compile/node-writer";
import { EXPLAIN, HANDLED, PLAIN, WAIT, type NodeCode } from "@engine/tree/compile/compile";
import type { Graph } from "@engine/tree/link/graph";
import { standsApart, type LinkedNode } from "@engine/tree/link/linked-node";
import { Recorder } from "@engine/tree/run/recorder";

/** Writes each function that a run could ask for, and takes away what the leaves write code with. */
export function compileNodes(graph: Graph, isHandled: boolean): void {
  const nodes = [...graph.nodes.values()];
  const compile = (linked: LinkedNode, mode: number): void => {
    const plain = mode | (isHandled ? HANDLED : PLAIN);
    compileAhead(linked, plain);
    if (linked.mayWait) compileAhead(linked, plain | WAIT);
  };
  const entered = new Set([
    ...Array.from(graph.rules.byId.values(), ({ root }) => root),
    ...nodes.filter(standsApart),
    ...nodes.flatMap(({ node, children }) => ("parallel" in node && node.parallel ? children : [])),
  ]);
  for (const linked of entered) if (linked) compile(linked, PLAIN);

  // Explained code is written to be small: a function for each node, which calls the general path.
  for (const linked of nodes) {
    Object.assign(linked, { height: Infinity });
  }
  const inlined = nodes.flatMap(({ leaf }) => (leaf?.prepared.inline ? leaf.prepared : []));
  for (const leaf of inlined)
    leaf.inline = (code, step) => `${code.constant(leaf)}.run(${code.run},${step})`;
  for (const linked of nodes) compile(linked, EXPLAIN);
  for (const leaf of inlined) leaf.inline = undefined;
}

/** Keeps a node's id out of its source, so that like nodes share that source in the module. */
class SharedWriter extends FunctionWriter {
  private readonly numbers: number[] = [];

  override constant(value: unknown): string {
    if (typeof value !== "number") return super.constant(value);
    if (!this.numbers.includes(value)) this.numbers.push(value);
    return `${super.constant(this.numbers)}[${this.numbers.indexOf(value)}]`;
  }
}

function compileAhead(linked: LinkedNode, bits: number): void {
  const mode = {
    explain: (bits & EXPLAIN) !== 0,
    wait: (bits & WAIT) !== 0,
    handled: (bits & HANDLED) !== 0,
    cold: false,
    ahead: true,
    codeOf: callerIn(bits),
  };
  const writer = new NodeWriter(mode, mode.explain ? new SharedWriter() : new FunctionWriter());
  (linked.code ??= [])[bits] = writer.functionOf(linked);
}

const callers = new Map<number, (linked: LinkedNode, waits: boolean) => NodeCode>();

/** One for each mode, so that it is saved once. */
function callerIn(mode: number): (linked: LinkedNode, waits: boolean) => NodeCode {
  if (!callers.has(mode))
    callers.set(mode, (linked, waits) => savedCodeOf(linked, waits ? mode : mode & ~WAIT));
  return callers.get(mode)!;
}

/** Takes the place of `codeOf`. A run that starts in the middle of a rule uses explained code. */
export function savedCodeOf({ code }: LinkedNode, mode: number): NodeCode {
  return (
    code?.[mode] ??
    ((run, parent) => {
      run.recorder ??= new Recorder();
      return code![mode | EXPLAIN]!(run, parent);
    })
  );
}
