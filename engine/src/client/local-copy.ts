import { createHash, randomBytes } from "node:crypto";
import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { readDelta, writeDelta } from "../ice/deltas";
import type { BookChange, Rule, RuleBook, RuleNode } from "../tree/model";
import { objectIn } from "./client-files";
import { parseJson, readText } from "./read-store";

const FORMAT = 1;
const RECORDS_IN_A_LINE = 500;
const NO_CHANGE: BookChange = { rules: [], nodes: [], removedRules: [], removedNodes: [] };

/** A version, and what tells it from one of the same number in a store that was replaced. */
export interface Position {
  version: number;
  stamp: number;
}

/**
 * The rules as the server last gave them, and their file: a line that names the version, then
 * lines of records, so that writing a large app does not hold the application up.
 */
export class LocalCopy {
  private readonly rules = new Map<number, Rule>();
  private readonly nodes = new Map<number, RuleNode>();

  constructor(
    private readonly folder: string | undefined,
    private readonly origin: string,
  ) {}

  /** The default is the user's own folder: in a shared one, others could plant rules. */
  get file(): string {
    const home = (): string => process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
    const name = createHash("sha256").update(this.origin).digest("hex").slice(0, 24);
    return resolve(this.folder ?? join(home(), "floe"), `${name}.jsonl`);
  }

  replace(book: RuleBook): void {
    this.rules.clear();
    this.nodes.clear();
    this.apply({ ...NO_CHANGE, ...book });
  }

  apply({ rules, nodes, removedRules, removedNodes }: BookChange): void {
    for (const id of removedRules) this.rules.delete(id);
    for (const id of removedNodes) this.nodes.delete(id);
    for (const rule of rules) this.rules.set(rule.id, rule);
    for (const node of nodes) this.nodes.set(node.id, node);
  }

  /** Undefined if there is no file. Rejects if it is not whole. */
  async load(): Promise<(Position & RuleBook) | undefined> {
    const [first, ...lines] = (await readText(this.file))?.trimEnd().split("\n") ?? [];
    if (first === undefined) return undefined;
    const { format, version, stamp, records } = objectIn(first) ?? {};
    if (format !== FORMAT) throw new Error("it is damaged, or needs a newer floe-engine");
    for (const line of lines) this.apply(readDelta(parseJson(line)));
    if (records !== this.rules.size + this.nodes.size) throw new Error("it is cut short");
    return { version: Number(version), stamp: Number(stamp), ...this.book() };
  }

  async save(position: Position): Promise<void> {
    const { file } = this;
    const temporary = `${file}.${randomBytes(4).toString("hex")}.tmp`;
    await mkdir(dirname(file), { recursive: true, mode: 0o700 });
    try {
      await writeFile(temporary, linesOf(position, this.book()), { mode: 0o600, flush: true });
      await rename(temporary, file);
    } finally {
      await rm(temporary, { force: true });
    }
  }

  private book(): RuleBook {
    return { rules: [...this.rules.values()], nodes: [...this.nodes.values()] };
  }
}

function* linesOf(position: Position, { rules, nodes }: RuleBook): Generator<string> {
  const records = rules.length + nodes.length;
  yield `${JSON.stringify({ format: FORMAT, ...position, records })}\n`;
  for (let from = 0; from < Math.max(rules.length, nodes.length); from += RECORDS_IN_A_LINE) {
    const to = from + RECORDS_IN_A_LINE;
    const part = { ...NO_CHANGE, rules: rules.slice(from, to), nodes: nodes.slice(from, to) };
    yield `${JSON.stringify(writeDelta(part))}\n`;
  }
}
