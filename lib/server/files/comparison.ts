import type { Caller } from "@/lib/access/accounts/caller";
import { badInput, notFound } from "@/lib/platform/refusal";
import { readApp, type App } from "@/lib/platform/store/app-records";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { treesOf, type AppContent, type Unnumbered } from "@/lib/rules/files/content";
import { FILES } from "@/lib/rules/files/file-names";
import { itemsOf, ruleKey, type Items } from "@/lib/rules/files/items";
import { beginningIn, lockText, readLock, type Beginning, type Lock } from "@/lib/rules/files/lock";
import { beginningAfter, pairUp, type Pair } from "@/lib/rules/files/merge";
import { knownIds, renumbered, type Numbering } from "@/lib/rules/files/numbering";
import { readFiles, subjectOf, type Files, type ReadFolder } from "@/lib/rules/files/read-files";
import { rewrite, type FileChanges } from "@/lib/rules/files/rewrite";
import { posix } from "node:path";
import { z } from "zod";
import { liveItems, unpublishedWork, type Unpublished } from "./server-side";

export const folderRequest = z.object({
  files: z.record(z.string(), z.string()).describe("By path: the text of each file"),
  root: z.string().max(1000).default("").describe("The folder, as messages are to call it"),
  force: z.boolean().optional().describe("Settles conflicts, for the side that is being copied"),
});
export type FolderRequest = z.infer<typeof folderRequest>;

/** A folder beside the app that it is pulled from or pushed to. */
export class Comparison {
  /** The folder's content, under the real ids as far as those are known. */
  content: AppContent;
  pairs: Pair[] = [];
  /** The version that the server's side was read at. */
  version = 0;
  readonly beginning: Beginning;
  /** True if the folder has met other apps, and never this one. */
  readonly isStranger: boolean;
  private readonly ids: Numbering = { rules: new Map(), nodes: new Map() };
  private server: Items = new Map();

  private constructor(
    readonly caller: Caller,
    readonly app: PublishedApp,
    private readonly about: App,
    private readonly folder: ReadFolder & { files: Files; lock?: Lock },
    readonly unpublished: Unpublished[],
  ) {
    const began = beginningIn(folder.lock, about);
    this.beginning = began ?? { version: 0, base: new Map(), sent: new Map() };
    this.isStranger = folder.lock !== undefined && !began;
    this.content = folder.content;
  }

  static async of(caller: Caller, app: PublishedApp, request: FolderRequest): Promise<Comparison> {
    const about = await readApp(app.id);
    if (!about) throw notFound(`App ${app.id}`);
    const folder = readFolder(request, app);
    const comparison = new Comparison(caller, app, about, folder, await unpublishedWork(app));
    const drafts = comparison.unpublished.flatMap(({ item }) =>
      item.kind === "rule" ? item.tree : [],
    );
    const live = treesOf({ rules: [...app.rules.values()], nodes: [...app.nodes.values()] });
    await comparison.number(knownIds(folder.content, folder.unnumbered, [...live, ...drafts]));
    return comparison;
  }

  /** What still has no real id. */
  get unnumbered(): Unnumbered {
    const { rules, nodes } = this.folder.unnumbered;
    return {
      rules: rules.filter((id) => !this.ids.rules.has(id)),
      nodes: nodes.filter((id) => !this.ids.nodes.has(id)),
    };
  }

  /** Puts in real ids, and compares again. */
  async number({ rules, nodes }: Numbering): Promise<void> {
    for (const [from, to] of rules) this.ids.rules.set(from, to);
    for (const [from, to] of nodes) this.ids.nodes.set(from, to);
    this.content = renumbered(this.folder.content, this.ids);
    await this.readServer();
    this.pairs = pairUp(itemsOf(this.content), this.server, this.beginning);
  }

  /**
   * Whether this folder put it there. Who saved it tells nothing: people share tokens, and edit in
   * the browser beside their own folder.
   */
  isOwn({ item }: Unpublished): boolean {
    return this.beginning.sent.get(item.key) === item.print;
  }

  placeOf({ rule, node, ...rest }: Parameters<ReadFolder["placeOf"]>[0]): string | undefined {
    const written = (id: number | undefined, ids: Map<number, number>): number | undefined =>
      [...ids].find(([, real]) => real === id)?.[0] ?? id;
    const { rules, nodes } = this.ids;
    return this.folder.placeOf({ ...rest, rule: written(rule, rules), node: written(node, nodes) });
  }

  /** The files that make the folder hold `content`, and note what it now has in common with the app. */
  filesFor(content: AppContent): FileChanges {
    const { files, lock } = this.folder;
    const real = new Map<string, string>();
    for (const [from, to] of this.ids.rules)
      real.set(subjectOf("rule", from), subjectOf("rule", to));
    const subjects = new Map(
      Array.from(this.folder.subjects, ([path, it]) => [path, real.get(it) ?? it]),
    );
    const began = beginningAfter(this.beginning, itemsOf(content), this.server, this.version);
    // A draft stays this folder's until a push takes it back, even once the files no longer hold it.
    for (const { item } of this.unpublished.filter((work) => this.isOwn(work)))
      if (this.server.get(item.key)?.print !== item.print) began.sent.set(item.key, item.print);
    return {
      ...rewrite({ files, subjects, content: this.content }, content),
      [FILES.lock]: lockText(lock, this.about, began),
    };
  }

  async readServer(): Promise<void> {
    const drafted = new Set(this.unpublished.map(({ item }) => item.key));
    const drafts = this.content.rules.map(({ id }) => id).filter((id) => drafted.has(ruleKey(id)));
    this.version = this.app.version;
    this.server = await liveItems(this.app, drafts);
  }
}

function readFolder(
  { files: given, root }: FolderRequest,
  app: PublishedApp,
): ReadFolder & { files: Files; lock?: Lock } {
  const { [FILES.lock]: lock, ...rest } = given;
  const files = new Map(Object.entries(rest));
  try {
    const read = readFiles(files, root);
    // A file that nothing leads to is cleared away, which only the server's copy makes safe.
    const stray = read.unused.find((id) => !app.findNode(id));
    if (stray !== undefined)
      throw new Error(
        `${read.placeOf({ node: stray })}: No rule uses this node. Refer to it with {"ref": ${stray}}, or remove it.`,
      );
    return { ...read, files, lock: readLock(lock, posix.join(root, FILES.lock)) };
  } catch (error) {
    throw badInput((error as Error).message);
  }
}
