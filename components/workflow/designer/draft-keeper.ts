import { sameJson } from "@engine/json";
import { openDesign, type Design } from "@/lib/domain/workflows/edit/design";
import { describeProblem } from "@/lib/domain/workflows/problem";
import { hideSecrets } from "@/lib/domain/workflows/secrets";
import { api, ApiError } from "@/components/api/api";
import { errorMessage } from "@/components/ui/error-message";
import type { Deployed } from "@/lib/workflows/definitions/deploy";
import type { SavedDraft } from "@/lib/workflows/definitions/drafts";
import type { WorkflowDetail } from "@/lib/workflows/views/workflow-views";
import { workflowPage, workflowsPage } from "../addresses";
import { namesIn, type DesignerStore, type ServerFacts } from "./designer-store";

const PAUSE_MS = 500;
const RETRY_MS = 3000;
const NO_SURROUNDINGS = { aliases: [], redisInstances: [], allowedHosts: [], rules: [] };

export function factsOf({ versions, editing }: WorkflowDetail): ServerFacts {
  const { revision = 0, surroundings = NO_SURROUNDINGS, roles = [], draft } = editing ?? {};
  return { versions, revision, surroundings, roles, hasDraft: draft !== undefined };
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

/** Keeps the server's draft in step with the design, and deploys it, one request at a time. */
export class DraftKeeper {
  #queue: Promise<unknown> = Promise.resolve();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #unanswered: Design[] = [];
  #isClosed = false;
  readonly #route: string;

  constructor(private readonly store: DesignerStore) {
    const { app, name } = store.getState();
    this.#route = `/api${workflowPage(app, name)}`;
    store.subscribe((state, before) => {
      if (state.design !== before.design) this.#saveIn(PAUSE_MS);
    });
  }

  /** Whether the server now holds every edit. */
  flush(): Promise<boolean> {
    return this.#inTurn(() => this.#saveAll());
  }

  close(): Promise<boolean> {
    this.#isClosed = true;
    return this.flush();
  }

  /** Reads the rules, roles and aliases again, which may have been added in another tab. */
  async refresh(): Promise<void> {
    const { surroundings, roles } = factsOf(await this.#read());
    this.store.setState({ surroundings, roles });
    const { setHistory, history } = this.store.getState();
    setHistory(history);
  }

  /** Ends a conflict. Whichever is not kept, undo brings back what was on screen. */
  settle(keep: "mine" | "theirs"): Promise<void> {
    return this.#inTurn(async () => {
      const detail = await this.#read();
      if (keep === "theirs") return this.#takeIn(detail);
      const saved = { ...this.store.getState().saved };
      this.store.setState({ ...factsOf(detail), saved, trouble: undefined });
      await this.#saveAll();
    });
  }

  discard(): Promise<void> {
    return this.#inTurn(async () => {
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

  deploy(version: number): Promise<void> {
    return this.#inTurn(async () => {
      const { app, name, design, revision } = this.store.getState();
      const definition = { ...design.definition, workflow_name: name, version };
      const body = { definition, layout: design.layout, revision };
      const deployed = await api.post<Deployed>(`/api${workflowsPage(app)}`, body);
      this.store.setState(({ versions }) => ({
        saved: design,
        revision: deployed.revision,
        hasDraft: false,
        trouble: undefined,
        settledNames: namesIn(definition),
        versions: [{ version, deployedAt: Date.now(), deployedBy: "You" }, ...versions],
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
    const { getState, setState } = this.store;
    if (getState().trouble?.kind === "conflict") return false;
    try {
      while (getState().design !== getState().saved || this.#unanswered.length > 0)
        await this.#saveOnce();
      setState({ trouble: undefined });
      return true;
    } catch (error) {
      const { status = 0, code = "" } = error instanceof ApiError ? error : {};
      const mayPass = status === 0 || status === 429 || status >= 500;
      const kind = code === "draft_changed" ? "conflict" : mayPass ? "passing" : "refused";
      setState({ trouble: { kind, message: errorMessage(error) } });
      if (mayPass) this.#saveIn(RETRY_MS);
      else this.#unanswered = [];
      return false;
    }
  }

  async #saveOnce(): Promise<void> {
    if (this.#unanswered.length > 0) await this.#findOwnSave();
    const { design, revision } = this.store.getState();
    this.#unanswered.push(design);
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
