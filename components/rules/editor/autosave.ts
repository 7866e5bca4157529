import { ApiError } from "@/components/api/api-error";
import { mayPassLater, SaveQueue } from "@/components/workbench/saving/save-queue";
import { combine } from "@/lib/domain/rules/edit/combine";
import { sameDraft, toDraft, type Draft } from "@/lib/domain/rules/edit/draft";
import { carriedOver, record, type History } from "@/lib/domain/rules/edit/history";
import { putBack } from "@/lib/domain/rules/edit/lost-edits";
import type { SharedDraft } from "@/lib/rules/core/drafts";
import type { RuleDocument } from "@/lib/rules/core/rule-document";
import type { RuleNode } from "@engine/tree/model";
import { saveOf, type DraftServer } from "./draft-server";
import { filedLike, isSaved, type OpenRuleState, type OpenRuleStore } from "./editor-store";
import type { OwnEdits } from "./together/own-edits";
import type { UnsavedEdits } from "./unsaved-edits";

const PAINT_MS = 200;
const LARGE = 500;

/** The part of the state that comes from the server alone. */
export function serverFacts(
  document: RuleDocument,
  known: OpenRuleState["sharedWith"] = {},
): Pick<OpenRuleState, "published" | "sharedWith" | "hasDraft" | "version"> {
  const { published, hasDraft, version } = document;
  // A node that the server's draft lacks may be linked but unsaved, or come back by undo.
  const sharedWith = { ...known };
  for (const { id } of document.nodes) delete sharedWith[id];
  Object.assign(sharedWith, document.sharedWith);
  return { published: published && toDraft(published), sharedWith, hasDraft, version };
}

/** Keeps the server's draft in step with the one being edited, one request at a time. */
export class Autosave extends SaveQueue {
  #backUpTimer: ReturnType<typeof setTimeout> | undefined;
  #acceptShared = false;

  constructor(
    private readonly store: OpenRuleStore,
    private readonly server: DraftServer,
    private readonly backup: UnsavedEdits,
    private readonly own: OwnEdits,
  ) {
    super();
    store.subscribe((state, before) => {
      if (state.draft !== before.draft) this.saveIn();
      const parts = ["draft", "saved", "sent", "revision"] as const;
      if (parts.every((part) => state[part] === before[part])) return;
      // Copying much into the browser's storage is slow, so then the edit is painted first.
      if (isSaved(state) || !isLarge(state.draft)) this.backUp();
      else this.#backUpTimer ??= setTimeout(() => this.backUp(), PAINT_MS);
    });
  }

  backUp(): boolean {
    clearTimeout(this.#backUpTimer);
    this.#backUpTimer = undefined;
    const state = this.store.getState();
    if (state.readOnly) return true;
    if (isSaved(state)) this.backup.clear();
    const isBackedUp = isSaved(state) || this.backup.keep(state);
    this.store.setState({ isBackedUp });
    return isBackedUp;
  }

  keepOwnEdits(): void {
    const { saved, hasDraft } = this.store.getState();
    if (hasDraft) this.own.keep(saved);
  }

  /** Reads the rule again, and brings in what others have saved. */
  reload(): Promise<void> {
    return this.inTurn(async () => {
      await this.saveAll();
      this.#takeIn(await this.server.read());
    });
  }

  /** Goes back to the published rule, as a step that can be undone. */
  discard(): Promise<void> {
    return this.inTurn(async () => {
      await this.server.discard();
      const document = await this.server.read();
      this.own.startAnew(this.store.getState().saved);
      this.settle(document, (theirs, history) => record(history, theirs));
    });
  }

  /** Takes the server's draft as the one to build on; `choose` says what is then on screen. */
  settle(document: RuleDocument, choose: (theirs: Draft, mine: History) => History): void {
    const saved = toDraft(document);
    const { history: mine, saved: before, losses } = this.store.getState();
    const history = choose(saved, mine);
    const loss = this.own.replaced(before, document);
    // A loss that the person's own choice makes good is none.
    const stays =
      loss && !sameDraft(putBack(history.present, saved, loss.restored), history.present);
    if (!document.hasDraft) this.own.startAnew(saved);
    const cleared = { sent: undefined, conflict: undefined, failure: undefined };
    this.store.setState({
      ...serverFacts(document, this.store.getState().sharedWith),
      ...cleared,
      losses: stays ? [...losses, loss] : losses,
      saved,
      revision: document.revision,
    });
    this.store.getState().setHistory({ ...history });
    this.saveIn(0);
  }

  /** Goes on saving after a clash over a shared node. `accept` lets the clash stand. */
  resume(accept: boolean): void {
    this.#acceptShared = accept;
    this.store.setState({ conflict: undefined });
    this.saveIn(0);
  }

  protected async saveAll(): Promise<boolean> {
    const { getState, setState } = this.store;
    try {
      while (!isSaved(getState()) && !getState().conflict) await this.#saveOnce();
      setState({ failure: undefined });
    } catch (error) {
      const willRetry = mayPassLater(error);
      const message = error instanceof ApiError ? error.message : "The server did not answer.";
      setState({ failure: { message, willRetry } });
      if (willRetry) this.retry();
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

  /** Someone else's edits join the unsaved ones here, unless both changed the same thing. */
  #takeIn(document: RuleDocument): void {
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
      if (!document.hasDraft) this.own.startAnew(saved);
      return;
    }
    const [base, mine] = [filedLike(theirs, state.saved), filedLike(theirs, state.draft)];
    const both = sameDraft(base, mine) ? theirs : combine(base, mine, theirs);
    if (both) {
      this.settle(document, (saved, history) => {
        return carriedOver(history, base, saved, both === theirs ? saved : both);
      });
    } else this.store.setState({ sent: undefined, conflict: { kind: "edited", theirs: document } });
  }
}

function isLarge({ nodes }: Draft): boolean {
  const rowsOf = (node: RuleNode): unknown => node.type === "leaf" && node.fields.rows;
  const isLong = (rows: unknown): boolean => Array.isArray(rows) && rows.length > LARGE;
  return nodes.size > LARGE || [...nodes.values()].map(rowsOf).some(isLong);
}
