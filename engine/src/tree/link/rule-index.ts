import { lookupKeyOf } from "../../lookups/names";
import type { Rule } from "../model";
import type { LinkedRule } from "./linked-node";
import { SharedIndex, SharedMap } from "./shared-map";

/** The rules of one version, by id, scene and type, and its constants and lists by key. */
export class RuleIndex {
  private readonly sceneRules = new Map<string, readonly LinkedRule[]>();

  constructor(
    readonly byId = new SharedMap<number, LinkedRule>(),
    private readonly byScene = new SharedIndex<string>(),
    private readonly byType = new SharedIndex<string>(),
    private readonly byKey = new SharedIndex<string>(),
  ) {}

  /** A new index in which these ids have these rules, or none. */
  with(changes: ReadonlyMap<number, LinkedRule | undefined>): RuleIndex {
    const { byId, byScene, byType, byKey } = this;
    const next = new RuleIndex(byId.fork(), byScene.fork(), byType.fork(), byKey.fork());
    for (const [id, linked] of changes) {
      const [before, after] = [runnable(this.byId.get(id))?.rule, runnable(linked)?.rule];
      const [oldKey, key] = [lookupKeyOf(byId.get(id)?.rule), lookupKeyOf(linked?.rule)];
      next.byId.set(id, linked);
      if (oldKey !== key && oldKey !== undefined) next.byKey.remove(oldKey, id);
      if (oldKey !== key && key !== undefined) next.byKey.add(key, id);
      if (before === after) continue;
      if (before) next.list(before, "remove");
      if (after) next.list(after, "add");
    }
    next.byScene.flush();
    next.byType.flush();
    next.byKey.flush();
    return next;
  }

  /** The rule, if it is switched on and has its root. */
  runnable(id: number): LinkedRule | undefined {
    return runnable(this.byId.get(id));
  }

  ofScene(scene: string): readonly LinkedRule[] {
    let rules = this.sceneRules.get(scene);
    if (rules) return rules;
    rules = this.byScene.get(scene).flatMap((id) => this.byId.get(id) ?? []);
    if (rules.length > 0) this.sceneRules.set(scene, rules);
    return rules;
  }

  /** Among several in one folder, the lowest id wins. */
  nearest(type: string, folder: string): LinkedRule | undefined {
    const names = folder.split("/").filter(Boolean);
    for (let depth = names.length; depth >= 0; depth--) {
      const [id] = this.byType.get(typeKey(type, names.slice(0, depth).join("/")));
      if (id !== undefined) return this.byId.get(id);
    }
    return undefined;
  }

  /** The rule that holds a constant or a list. It is switched off, and is read all the same. */
  lookup(key: string): LinkedRule | undefined {
    const ids = this.byKey.get(key);
    // Of two with one key, either might be the wrong one.
    return ids.length === 1 ? this.byId.get(ids[0]!) : undefined;
  }

  private list(rule: Rule, edit: "add" | "remove"): void {
    for (const scene of rule.scenes) this.byScene[edit](scene, rule.id);
    if (rule.type) this.byType[edit](typeKey(rule.type, rule.folder), rule.id);
  }
}

function runnable(linked: LinkedRule | undefined): LinkedRule | undefined {
  return linked?.root && linked.rule.enabled ? linked : undefined;
}

function typeKey(type: string, folder: string): string {
  return JSON.stringify([type, folder]);
}
