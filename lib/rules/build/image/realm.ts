import { watched, WATCHER, type Capture, type Template } from "./closures";
import { isClass, Script } from "./script";
import { TopClass, TopFunction } from "./tops";

export interface Closure {
  template: Template;
  capture: Capture;
}

type Maker = (watcher: unknown, generator?: unknown) => unknown;

/** A script that is ready to run while it is watched. */
interface Prepared {
  templates: Template[];
  make: Maker;
}

/** Generated code is numbered only so that V8 tells equal functions apart. */
const SERIAL = /\/\/ \d+\n|\/\*\d+\*\//;

/** Reading the engine takes a second, so one reading serves any number of realms. */
export class Blueprint {
  readonly script: Script;
  readonly prepared: Prepared;
  /** The top-level names of what the script exports, by exported name. */
  readonly exported = new Map<string, string>();

  constructor(source: string) {
    this.script = new Script(source);
    this.prepared = prepare(this.script, `return ()=>({${this.script.topNames.join()}})`);
    for (const node of this.script.program.body) {
      if (node.type !== "ExportNamedDeclaration") continue;
      for (const { local, exported } of node.specifiers)
        if ("name" in local && "name" in exported) this.exported.set(exported.name, local.name);
    }
  }
}

/** A running copy of a script, in which every function's source and variables are known. */
export class Realm {
  readonly closures = new WeakMap<object, Closure>();
  /** The top-level functions and classes, by value. */
  readonly tops = new Map<unknown, TopFunction | TopClass>();
  /** The top-level variables as they are now. */
  readonly variables: () => Record<string, unknown>;
  private readonly generated = new Map<string, Prepared>();

  constructor(readonly blueprint: Blueprint) {
    const { script, prepared } = blueprint;
    const generator = (texts: string[]): unknown => this.generate(texts);
    this.variables = this.run(prepared, function (...texts: string[]) {
      return generator(texts);
    }) as Realm["variables"];
    const values = this.variables();
    for (const [name, node] of script.declarations()) {
      const top = isClass(node)
        ? new TopClass(name, script, node, values[name] as TopClass["value"])
        : new TopFunction(name, script, node);
      this.tops.set(values[name], top);
    }
  }

  exports<T>(): T {
    const values = this.variables();
    const entries = Array.from(this.blueprint.exported, ([name, local]) => [name, values[local]]);
    return Object.fromEntries(entries) as T;
  }

  /** Stands in for `new Function`, so that generated code is watched like the rest. */
  private generate(texts: string[]): unknown {
    const body = texts.at(-1)?.replace(SERIAL, "\n");
    const source = `const $made=function(${texts.slice(0, -1).join()}){${body}\n};`;
    const prepared = this.generated.get(source) ?? prepare(new Script(source), "return $made");
    this.generated.set(source, prepared);
    return this.run(prepared);
  }

  private run({ make, templates }: Prepared, generator?: unknown): unknown {
    return make((number: number, capture: Capture, closure: object) => {
      this.closures.set(closure, { template: templates[number]!, capture });
      return closure;
    }, generator);
  }
}

function prepare(script: Script, ending: string): Prepared {
  const { source, templates } = watched(script);
  const make = new Function(WATCHER, "Function", `"use strict";${source}\n${ending}`);
  return { templates, make: make as Maker };
}
