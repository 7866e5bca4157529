import { readNextVersion, readWholeVersion, type UnreadableFile } from "@engine/client/read-store";
import type { BookChange, Rule, RuleNode } from "@engine/tree/model";
import { appFolder } from "./app-records";
import { LinkIndex } from "./link-index";

/** Somewhere to look rules and nodes up: a version, or a version with a change laid over it. */
export interface BookView {
  findRule(id: number): Rule | undefined;
  findNode(id: number): RuleNode | undefined;
}

/** All that it takes to write an app's files. */
export type AppPlace = Pick<PublishedApp, "id" | "folder">;

/** Told of each new version; with no change when the app was read again from scratch. */
export type VersionListener = (change: BookChange | undefined) => void;

/** An app's newest version, in memory. It moves on in one synchronous step. */
export class PublishedApp implements BookView {
  readonly folder: string;
  readonly rules = new Map<number, Rule>();
  readonly nodes = new Map<number, RuleNode>();
  version = 0;
  links = new LinkIndex();
  /** When each rule was last published. */
  updatedAt = new Map<number, number>();
  unreadable: UnreadableFile[] = [];
  /** No id in any version seen is higher. */
  readonly highest = { rule: 0, node: 0 };
  /** When the store was last asked for news, on the monotonic clock. */
  checkedAt = -Infinity;

  readonly #listeners = new Set<VersionListener>();
  #loaded = false;
  #running: Promise<unknown> = Promise.resolve();
  #waiting: Promise<void> | undefined;

  constructor(readonly id: number) {
    this.folder = appFolder(id);
  }

  readonly findRule = (id: number): Rule | undefined => this.rules.get(id);
  readonly findNode = (id: number): RuleNode | undefined => this.nodes.get(id);

  onVersion(listener: VersionListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Takes in every version committed before this call, by any process. */
  refresh(): Promise<void> {
    // A check already under way may have missed the newest, so callers share the next one.
    this.#waiting ??= this.#running.then(() => {
      this.#waiting = undefined;
      return this.#catchUp();
    });
    this.#running = this.#waiting.catch(() => undefined);
    return this.#waiting;
  }

  async #catchUp(): Promise<void> {
    const startedAt = performance.now();
    if (!this.#loaded) await this.#reload();
    for (;;) {
      const next = await readNextVersion(this.folder, this.version);
      if (next === undefined) break;
      if (next === "reload") {
        await this.#reload();
        continue;
      }
      this.#apply(next.change);
      this.version = next.version;
      const changed = next.record?.rules ?? next.change.rules;
      for (const { id } of changed) this.updatedAt.set(id, next.record?.createdAt ?? Date.now());
      for (const listener of this.#listeners) listener(next.change);
    }
    this.checkedAt = startedAt;
  }

  async #reload(): Promise<void> {
    const stored = await readWholeVersion(this.folder);
    this.rules.clear();
    this.nodes.clear();
    this.links = new LinkIndex();
    this.#apply({ ...stored, removedRules: [], removedNodes: [] });
    this.version = stored.version;
    this.updatedAt = stored.updatedAt;
    this.unreadable = stored.unreadable;
    this.#loaded = true;
    for (const listener of this.#listeners) listener(undefined);
  }

  #apply(change: BookChange): void {
    for (const id of change.removedNodes) this.#dropNode(id);
    for (const id of change.removedRules) this.#dropRule(id);
    for (const node of change.nodes) {
      this.#dropNode(node.id);
      this.nodes.set(node.id, node);
      this.links.updateNode(node, "add");
      this.highest.node = Math.max(this.highest.node, node.id);
    }
    for (const rule of change.rules) {
      this.#dropRule(rule.id);
      this.rules.set(rule.id, rule);
      this.links.updateRule(rule, "add");
      this.highest.rule = Math.max(this.highest.rule, rule.id);
    }
  }

  #dropNode(id: number): void {
    const node = this.nodes.get(id);
    if (node) this.links.updateNode(node, "delete");
    this.nodes.delete(id);
  }

  #dropRule(id: number): void {
    const rule = this.rules.get(id);
    if (rule) this.links.updateRule(rule, "delete");
    this.rules.delete(id);
  }
}
