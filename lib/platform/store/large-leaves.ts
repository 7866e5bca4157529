import { parseJson } from "@engine/client/read-store";
import { readNode } from "@engine/ice/records";
import { isObject } from "@engine/json";
import { LEAF } from "@engine/leaves/names";
import type { RuleNode } from "@engine/tree/model";

// Parsing one large table would hold up all of a server's requests, and it is workers that use it.

/** Reading a larger record, leaf or draft would hold up a server's requests. */
export const LARGE_BYTES = 2 * 1024 * 1024;

const FIELDS_START = '"confField":"{';
/** Inside the fields, every quote has a backslash before it. */
const FIELDS_END = '}"';

/** For each outline, its whole file. */
const files = new WeakMap<object, Buffer>();

export function isOutline(node: RuleNode): boolean {
  return node.type === "leaf" && files.has(node.fields);
}

/** A large leaf without its fields. Undefined if the file is small, or must be parsed to tell. */
export function outlineOf(file: Buffer): RuleNode | undefined {
  const start = file.length > LARGE_BYTES ? file.indexOf(FIELDS_START) : -1;
  const end = start < 0 ? -1 : file.indexOf(FIELDS_END, start);
  if (end < 0) return undefined;
  const record = parseJson(
    file.toString("utf8", 0, start + FIELDS_START.length) + file.toString("utf8", end),
  );
  if (!isObject(record) || record.confField !== "{}" || record.status !== 1) return undefined;
  const node = readNode(record);
  // The index of links reads a call's fields.
  if (node.type !== "leaf" || node.leaf === LEAF.call || node.window?.repeat) return undefined;
  files.set(node.fields, file);
  return node;
}

/** Nodes by id. One that is held as an outline is read whole when it is asked for. */
export class NodeMap {
  readonly #held = new Map<number, RuleNode>();
  readonly #large = new Set<number>();

  get hasLarge(): boolean {
    return this.#large.size > 0;
  }

  get(id: number): RuleNode | undefined {
    const node = this.#held.get(id);
    const file = node?.type === "leaf" && this.hasLarge ? files.get(node.fields) : undefined;
    if (!file) return node;
    const whole = readNode(parseJson(file.toString()));
    this.#held.set(id, whole);
    return whole;
  }

  set(node: RuleNode): void {
    this.#held.set(node.id, node);
    if (isOutline(node)) this.#large.add(node.id);
  }

  /** Gives what it held. */
  remove(id: number): RuleNode | undefined {
    const node = this.#held.get(id);
    this.#held.delete(id);
    this.#large.delete(id);
    return node;
  }

  keys(): Iterable<number> {
    return this.#held.keys();
  }

  values(): Iterable<RuleNode> {
    for (const id of this.#large) this.get(id);
    return this.#held.values();
  }

  /** Like `values`, but it reads nothing. */
  outlines(): Iterable<RuleNode> {
    return this.#held.values();
  }
}
