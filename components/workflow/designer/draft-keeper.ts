import { api, ApiError } from "@/components/api/api";
import { errorMessage } from "@/components/ui/error-message";
import { BrowserCopy } from "@/components/workbench/saving/browser-copy";
import { mayPassLater, SaveQueue } from "@/components/workbench/saving/save-queue";
import { openDesign, type Design } from "@/lib/domain/workflows/edit/design";
import { describeProblem } from "@/lib/domain/workflows/problem";
import { hideSecrets } from "@/lib/domain/workflows/secrets";
import type { Deployed } from "@/lib/workflows/definitions/deploy";
import type { Verdict } from "@/lib/workflows/definitions/reviews";
import type { SavedDraft } from "@/lib/workflows/definitions/drafts";
import type { WorkflowDetail } from "@/lib/workflows/views/workflow-views";
import { sameJson } from "@engine/json";
import { workflowPage, workflowsPage } from "../addresses";
import { namesIn, type DesignerStore, type ServerFacts } from "./designer-store";

const NO_SURROUNDINGS = { aliases: [], redisInstances: [], allowedHosts: [], rules: [] };

export function factsOf({ versions, editing }: WorkflowDetail): ServerFacts {
  const {
    revision = 0,
    surroundings = NO_SURROUNDINGS,
    roles = [],
    draft,
    needsApproval,
    review,
  } = editing ?? {};
  return {
    versions,
    revision,
    surroundings,
    roles,
    needsApproval,
    review,
    hasDraft: draft !== undefined,
  };
}

/** The draft, or else the deployed version, as it was written. */
export function sourceOf({ editing, deployed }: WorkflowDetail): [unknown, Design["layout"]?] {
  if (editing?.draft) return [editing.draft.definition, editing.draft.layout];
  return [deployed?.source ?? deployed?.definition, deployed?.layout];
}

function designOf(detail: WorkflowDetail): Design {
  const opened = openDesign(...sourceOf(detail));
  if (opened.design) return opened.design;
  throw new Error(
    `It cannot be drawn. ${opened.problems.slice(0, 3).map(describeProblem).join(" ")}`,
  );
}

/** What the browser keeps of unsaved edits. Secrets are hidden in it, as the server hides them. */
interface Unsaved {
  revision: number;
  design: Design;
  unanswered: Design[];
  hidesSecrets: boolean;
}

const withoutSecrets = (design: Design): Design => ({
  ...design,
  definition: hideSecrets(design.definition),
});

/** Keeps the server's draft in step with the design, and deploys it. */
export class DraftKeeper extends SaveQueue {
  #unanswered: Design[] = [];
  readonly #route: string;
  readonly #copy: BrowserCopy<Unsaved>;

  constructor(
    private readonly store: DesignerStore,
    person: string,
  ) {
    super();
    const { app, name } = store.getState();
    this.#route = `/api${workflowPage(app, name)}`;
    this.#copy = new BrowserCopy(person, app, "workflows", encodeURIComponent(name));
    store.subscribe((state, before) => {
      if (state.design !== before.design) this.saveIn();
      if (state.design !== before.design || state.saved !== before.saved) this.backUp();
    });
  }

  backUp(): boolean {
    const { design, saved, revision } = this.store.getState();
    if (design === saved) {
      this.#copy.clear();
      return true;
    }
    const kept = withoutSecrets(design);
    const unanswered = this.#unanswered.map(withoutSecrets);
    return this.#copy.keep({
      revision,
      design: kept,
      unanswered,
      hidesSecrets: !sameJson(kept, design),
    });
  }

  /** Brings back the edits that an earlier visit could not save, as a step that can be undone. */
  recover(): Pick<Unsaved, "hidesSecrets"> | undefined {
    const { design: current, readOnly, replace } = this.store.getState();
    const isDrawable = ({ design }: Unsaved): unknown => openDesign(design.definition).design;
    const unsaved = readOnly
      ? undefined
      : this.#copy.recover((it) => (isDrawable(it) ? it : undefined));
    if (!unsaved || sameJson(unsaved.design, current)) return void this.#copy.clear();
    // With the revision that they were made on, the server tells whether someone came between.
    this.#unanswered = unsaved.unanswered;
    this.store.setState({ revision: unsaved.revision });
    replace(unsaved.design);
    return unsaved;
  }

  /** Reads the rules, roles, aliases and versions again, which may have changed in another tab. */
  async refresh(): Promise<void> {
    const { revision, hasDraft, ...others } = factsOf(await this.#read());
    this.store.setState(others);
    const { setHistory, history } = this.store.getState();
    setHistory(history);
  }

  /** Ends a conflict. Whichever is not kept, undo brings back what was on screen. */
  settle(keep: "mine" | "theirs"): Promise<void> {
    return this.inTurn(async () => {
      const detail = await this.#read();
      if (keep === "theirs") return this.#takeIn(detail);
      const saved = { ...this.store.getState().saved };
      this.store.setState({ ...factsOf(detail), saved, trouble: undefined });
      await this.saveAll();
    });
  }

  discard(): Promise<void> {
    return this.inTurn(async () => {
      await api.delete(`${this.#route}/draft`);
      const { versions, design } = this.store.getState();
      if (versions.length > 0) this.#takeIn(await this.#read());
      else this.store.setState({ saved: design });
    });
  }

  /** Makes an earlier version the draft. */
  async restore(version: number): Promise<void> {
    const design = designOf({ ...(await this.#read(version)), editing: undefined });
    this.store.getState().replace(design);
  }

  /** Puts it up for a second person's approval. */
  submit(version: number, options: { retiresEarlier: boolean; note: string }): Promise<void> {
    return this.inTurn(async () => {
      await this.saveAll();
      const { design, revision } = this.store.getState();
      const definition = { ...design.definition, version };
      await api.put(`${this.#route}/review`, {
        ...options,
        definition,
        layout: design.layout,
        revision,
      });
      await this.refresh();
    });
  }

  /** Approving deploys it, which may close the draft. */
  decide(verdict: Verdict): Promise<void> {
    return this.inTurn(async () => {
      await this.saveAll();
      await api.post(`${this.#route}/review`, verdict);
      this.#takeIn(await this.#read());
    });
  }

  deploy(version: number, retiresEarlier = false): Promise<void> {
    return this.inTurn(async () => {
      const { app, name, design, revision } = this.store.getState();
      const definition = { ...design.definition, workflow_name: name, version };
      const body = { definition, layout: design.layout, revision, retiresEarlier };
      const deployed = await api.post<Deployed>(`/api${workflowsPage(app)}`, body);
      this.store.setState(({ versions }) => ({
        saved: design,
        revision: deployed.revision,
        hasDraft: false,
        trouble: undefined,
        settledNames: namesIn(definition),
        versions: [
          { version, deployedAt: Date.now(), deployedBy: "You" },
          ...versions.map((each) => (retiresEarlier ? { ...each, isRetired: true } : each)),
        ],
      }));
    });
  }

  #read(version?: number): Promise<WorkflowDetail> {
    return api.get(version ? `${this.#route}?version=${version}` : this.#route);
  }

  #takeIn(detail: WorkflowDetail): void {
    const saved = designOf(detail);
    this.store.setState({ ...factsOf(detail), saved, trouble: undefined });
    this.store.getState().replace(saved);
  }

  protected async saveAll(): Promise<boolean> {
    const { getState, setState } = this.store;
    if (getState().trouble?.kind === "conflict") return false;
    try {
      while (getState().design !== getState().saved || this.#unanswered.length > 0)
        await this.#saveOnce();
      setState({ trouble: undefined });
      return true;
    } catch (error) {
      const mayPass = mayPassLater(error);
      const isConflict = error instanceof ApiError && error.code === "draft_changed";
      const kind = isConflict ? "conflict" : mayPass ? "passing" : "refused";
      setState({ trouble: { kind, message: errorMessage(error) } });
      if (mayPass) this.retry();
      else this.#unanswered = [];
      return false;
    }
  }

  async #saveOnce(): Promise<void> {
    if (this.#unanswered.length > 0) await this.#findOwnSave();
    const { design, revision } = this.store.getState();
    this.#unanswered.push(design);
    this.backUp();
    const answer = await api.put<SavedDraft>(`${this.#route}/draft`, { ...design, revision });
    this.#unanswered = [];
    this.store.setState({
      saved: design,
      revision: answer.revision,
      hasDraft: true,
      secretProblems: answer.problems.filter(({ code }) => code === "hidden_secret"),
    });
  }

  /** A save whose answer was lost may have arrived. It must not be taken for someone else's. */
  async #findOwnSave(): Promise<void> {
    const { editing } = await this.#read();
    const isHeld = ({ definition, layout }: Design): boolean =>
      sameJson(hideSecrets(definition), editing?.draft?.definition) &&
      sameJson(layout, editing?.draft?.layout);
    if (editing && this.#unanswered.some(isHeld))
      this.store.setState({ revision: editing.revision });
  }
}
