import { sameDraft, toDraft, type Draft } from "@/lib/domain/rules/edit/draft";
import { record, startHistory, type History } from "@/lib/domain/rules/edit/history";
import type { RuleNode } from "@engine/tree/model";
import { ApiError } from "@/components/api/api-error";
import type { SharedDraft } from "@/lib/rules/core/drafts";
import type { RuleDocument } from "@/lib/rules/core/rule-document";
import { saveOf, type DraftServer } from "./draft-server";
import { filedLike, isSaved, type OpenRuleState, type OpenRuleStore } from "./editor-store";
import type { UnsavedEdits } from "./unsaved-edits";

const PAUSE_MS = 500;
const PAINT_MS = 50;
const LARGE = 500;
const RETRY_MS = [1000, 2000, 5000, 10_000];

/** The part of the state that comes from the server alone. */
export function serverFacts(
  document: RuleDocument,
  known: OpenRuleState["sharedWith"] = {},
): Pick<OpenRuleState, "published" | "sharedWith" | "hasDraft"> {
  const { published, hasDraft } = document;
  // A node that the server's draft lacks may be linked but unsaved, or come back by undo.
  const sharedWith = { ...known };
  for (const { id } of document.nodes) delete sharedWith[id];
  Object.assign(sharedWith, document.sharedWith);
  return { published: published && toDraft(published), sharedWith, hasDraft };
}

/** Keeps the server's draft in step with the one being edited, one request at a time. */
export class Autosave {
  #queue: Promise<unknown> = Promise.resolve();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #backUpTimer: ReturnType<typeof setTimeout> | undefined;
  #failures = 0;
  #acceptShared = false;
  #isClosed = false;

  constructor(
    private readonly store: OpenRuleStore,
    private readonly server: DraftServer,
    private readonly backup: UnsavedEdits,
  ) {
    store.subscribe((state, before) => {
      if (state.draft !== before.draft) this.#saveIn(PAUSE_MS);
      const parts = ["draft", "saved", "sent", "revision"] as const;
      if (parts.every((part) => state[part] === before[part])) return;
      // Copying much into the browser's storage is slow, so then the edit is painted first.
      if (isSaved(state) || !isLarge(state.draft)) this.backUp();
      else this.#backUpTimer ??= setTimeout(() => this.backUp(), PAINT_MS);
    });
  }

  backUp(): void {
    clearTimeout(this.#backUpTimer);
    this.#backUpTimer = undefined;
    const state = this.store.getState();
    if (state.readOnly) return;
    if (isSaved(state)) this.backup.clear();
    this.store.setState({ isBackedUp: isSaved(state) || this.backup.keep(state) });
  }

  /** Whether the server now holds every edit. */
  flush(): Promise<boolean> {
    return this.#inTurn(() => this.#saveAll());
  }

  /** Reads the rule again. It gives the document if that replaced what was on screen. */
  reload(): Promise<RuleDocument | undefined> {
    return this.#inTurn(async () => {
      await this.#saveAll();
      const document = await this.server.read();
      return this.#takeIn(document) ? document : undefined;
    });
  }

  /** Goes back to the published rule, as a step that can be undone. */
  discard(): Promise<void> {
    return this.#inTurn(async () => {
      await this.server.discard();
      const document = await this.server.read();
      this.settle(document, (theirs, history) => record(history, theirs));
    });
  }

  /** Takes the server's draft as the one to build on; `choose` says what is then on screen. */
  settle(document: RuleDocument, choose: (theirs: Draft, mine: History) => History): void {
    const saved = toDraft(document);
    const history = choose(saved, this.store.getState().history);
    const cleared = { sent: undefined, conflict: undefined, failure: undefined };
    this.store.setState({
      ...serverFacts(document, this.store.getState().sharedWith),
      ...cleared,
      saved,
      revision: document.revision,
    });
    this.store.getState().setHistory({ ...history });
    this.#saveIn(0);
  }

  /** Goes on saving after a clash over a shared node. `accept` lets the clash stand. */
  resume(accept: boolean): void {
    this.#acceptShared = accept;
    this.store.setState({ conflict: undefined });
    this.#saveIn(0);
  }

  /** Makes one last attempt. What it cannot save stays in the browser for the next visit. */
  close(): Promise<boolean> {
    this.#isClosed = true;
    this.backUp();
    return this.flush();
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  #saveIn(ms: number): void {
    clearTimeout(this.#timer);
    if (!this.#isClosed) this.#timer = setTimeout(() => void this.flush(), ms);
  }

  async #saveAll(): Promise<boolean> {
    clearTimeout(this.#timer);
    const { getState, setState } = this.store;
    try {
      while (!isSaved(getState()) && !getState().conflict) await this.#saveOnce();
      this.#failures = 0;
      setState({ failure: undefined });
    } catch (error) {
      const willRetry = mayPassLater(error);
      const message = error instanceof ApiError ? error.message : "The server did not answer.";
      setState({ failure: { message, willRetry } });
      if (willRetry) this.#saveIn(RETRY_MS[Math.min(this.#failures++, RETRY_MS.length - 1)] ?? 0);
    }
    return isSaved(getState());
  }

  async #saveOnce(): Promise<void> {
    const { getState, setState } = this.store;
    // A save that got no answer goes again unchanged: the server may have it already.
    const { revision, saved, draft, sent = draft } = getState();
    if (!getState().sent && sameDraft(saved, draft)) return setState({ saved: draft });
    setState({ sent });
    try {
      const save = { ...saveOf(revision, saved, sent), acceptShared: this.#acceptShared };
      const { repeated, ...answer } = await this.server.save(save);
      this.#acceptShared = false;
      // The answer to a repeat names whatever the server holds, which may have moved on since.
      setState({ saved: sent, sent: undefined, ...(!repeated && answer) });
      if (repeated) this.#takeIn(await this.server.read());
    } catch (error) {
      if (!(error instanceof ApiError) || mayPassLater(error) || error.status === 401) throw error;
      setState({ sent: undefined });
      if (error.code === "edited_meanwhile") this.#takeIn(await this.server.read());
      else if (error.code !== "shared_node_drafted") throw error;
      else
        setState({
          conflict: { kind: "shared", ...(error.details as { clashes: SharedDraft[] }) },
        });
    }
  }

  /** True if someone else's draft took the place of this one, which had nothing unsaved. */
  #takeIn(document: RuleDocument): boolean {
    const state = this.store.getState();
    const theirs = toDraft(document);
    const isTheirs = (draft?: Draft): boolean =>
      !!draft && sameDraft(filedLike(theirs, draft), theirs);
    const known =
      document.revision === state.revision
        ? state.saved
        : [state.draft, state.sent, state.saved].find(isTheirs);
    if (known) {
      const saved = filedLike(theirs, known);
      const draft = known === state.draft ? saved : filedLike(theirs, state.draft);
      const history = { ...state.history, present: draft };
      const conflict = state.conflict?.kind === "shared" ? state.conflict : undefined;
      const { revision } = document;
      this.store.setState({
        ...serverFacts(document, this.store.getState().sharedWith),
        revision,
        saved,
        draft,
        history,
        conflict,
      });
      if (state.sent && known !== state.saved) this.store.setState({ sent: undefined });
      return false;
    }
    const hasUnsaved = !sameDraft(state.saved, state.draft);
    if (hasUnsaved)
      this.store.setState({ sent: undefined, conflict: { kind: "edited", theirs: document } });
    // Undoing from here would take back the other person's work unseen, so history starts anew.
    else this.settle(document, startHistory);
    return !hasUnsaved;
  }
}

function mayPassLater(error: unknown): boolean {
  if (!(error instanceof ApiError)) return true;
  return error.status === 0 || error.status === 429 || error.status >= 500;
}

function isLarge({ nodes }: Draft): boolean {
  const rowsOf = (node: RuleNode): unknown => node.type === "leaf" && node.fields.rows;
  const isLong = (rows: unknown): boolean => Array.isArray(rows) && rows.length > LARGE;
  return nodes.size > LARGE || [...nodes.values()].map(rowsOf).some(isLong);
}
