import {
  readNextVersion,
  readVersionNumber,
  readWholeVersion,
  type UnreadableFile,
} from "@engine/client/read-store";
import { LAYOUT } from "@engine/ice/layout";
import type { BookChange, Rule, RuleNode } from "@engine/tree/model";
import { stat } from "node:fs/promises";
import { join } from "node:path";
import { setImmediate as otherRequests } from "node:timers/promises";
import { answersRequests } from "../workers/answers-requests";
import { appFolder } from "./app-records";
import { LARGE_BYTES, NodeMap, outlineOf } from "./large-leaves";
import { LinkIndex } from "./link-index";
import { holderOf } from "./lock-holder";

const AT_A_TIME = 5000;

export function writeLockOf(id: number): string {
  return join(appFolder(id), "floe", "write");
}

/** The bytes of a version's record; 0 if there is none. */
export async function recordSize({ folder }: AppPlace, version: number): Promise<number> {
  const stats = await stat(join(folder, LAYOUT.versionRecord(version))).catch(() => undefined);
  return stats?.size ?? 0;
}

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
  rules = new Map<number, Rule>();
  nodes = new NodeMap();
  version = 0;
  links = new LinkIndex();
  /** When each rule was last published. */
  updatedAt = new Map<number, number>();
  unreadable: UnreadableFile[] = [];
  /** No id in any version seen is higher. */
  readonly highest = { rule: 0, node: 0 };
  /** When the store was last asked for news, on the monotonic clock. */
  checkedAt = -Infinity;
  /** It is being read again from scratch, which for a large app takes seconds. */
  isReloading = false;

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
      return this.#catchUp().finally(() => (this.isReloading = false));
    });
    this.#running = this.#waiting.catch(() => undefined);
    return this.#waiting;
  }

  async #catchUp(): Promise<void> {
    const startedAt = performance.now();
    if (!this.#loaded) await this.#reload();
    for (;;) {
      const next = await this.#next();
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

  /**
   * Reading a large record would hold up every request, so a server reads the app's small files
   * instead. While they are being written, the version before stays in force.
   */
  async #next(): Promise<Awaited<ReturnType<typeof readNextVersion>>> {
    const next = this.version + 1;
    if (answersRequests().yes && (await recordSize(this, next)) > LARGE_BYTES) {
      if ((await readVersionNumber(this.folder)) >= next) return "reload";
      if ((await holderOf(`${writeLockOf(this.id)}.lock`))?.alive) return undefined;
    }
    return readNextVersion(this.folder, this.version);
  }

  async #reload(): Promise<void> {
    this.isReloading = true;
    const fresh = new PublishedApp(this.id);
    const stored = await readWholeVersion(
      this.folder,
      answersRequests().yes ? outlineOf : undefined,
    );
    for (let at = 0; at < Math.max(stored.nodes.length, stored.rules.length); at += AT_A_TIME) {
      if (at > 0) await otherRequests();
      const [nodes, rules] = [
        stored.nodes.slice(at, at + AT_A_TIME),
        stored.rules.slice(at, at + AT_A_TIME),
      ];
      fresh.#apply({ nodes, rules, removedRules: [], removedNodes: [] });
    }
    ({ rules: this.rules, nodes: this.nodes, links: this.links } = fresh);
    this.highest.rule = Math.max(this.highest.rule, fresh.highest.rule);
    this.highest.node = Math.max(this.highest.node, fresh.highest.node);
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
      this.nodes.set(node);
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
    const node = this.nodes.remove(id);
    if (node) this.links.updateNode(node, "delete");
  }

  #dropRule(id: number): void {
    const rule = this.rules.get(id);
    if (rule) this.links.updateRule(rule, "delete");
    this.rules.delete(id);
  }
}
