import { toast } from "@/components/ui/toast";
import type { Visited } from "@/components/workbench/saving/visit";
import { sameDraft, toDraft } from "@/lib/domain/rules/edit/draft";
import { Autosave, serverFacts } from "./autosave";
import { Commands } from "./commands";
import { draftServer, type DraftServer } from "./draft-server";
import { createEditorStore, type OpenRuleStore } from "./editor-store";
import { NodeIds } from "./node-ids";
import { OwnEdits } from "./together/own-edits";
import { UnsavedEdits } from "./unsaved-edits";

export interface RuleAddress {
  person: string;
  app: number;
  rule: number;
  readOnly: boolean;
  /** The server takes new nodes only by import. */
  controlled?: boolean;
}

/** All that belongs to one visit to one rule. Nothing in it can be pointed at another rule. */
export interface OpenRule extends Visited {
  store: OpenRuleStore;
  autosave: Autosave;
  commands: Commands;
  controlled: boolean;
}

/** Refuses a new node when it is asked for, since a draft that held one could never be saved. */
const NO_IDS: Pick<NodeIds, "ready"> = {
  ready: async () => () => {
    throw new Error("This server is in controlled mode, so new nodes arrive only by import.");
  },
};

export async function openRule(
  { person, app, rule, readOnly, controlled = false }: RuleAddress,
  server: DraftServer = draftServer(app, rule),
): Promise<OpenRule> {
  const document = await server.read();
  const store = createEditorStore({
    ...serverFacts(document),
    app,
    readOnly,
    saved: toDraft(document),
    revision: document.revision,
    flush: () => autosave.flush(),
    reload: () => autosave.reload(),
    detach: (id) => commands.detach(id),
  });
  const backup = new UnsavedEdits(person, app, rule);
  const own = new OwnEdits([person, app, rule], store.getState().saved);
  const autosave: Autosave = new Autosave(store, server, backup, own);
  const ids = new NodeIds(server);
  const commands: Commands = new Commands(store, controlled ? NO_IDS : ids, person);

  function begin(): void {
    if (readOnly) return;
    if (!controlled) ids.topUp();
    const loss = own.recover(document);
    if (loss) store.setState({ losses: [loss] });
    const current = store.getState().draft;
    const unsaved = backup.recover(current, document.revision);
    if (!unsaved) return;
    if (sameDraft(unsaved.draft, current)) return backup.clear();
    const past = unsaved.saved.nodes.size > 0 ? [unsaved.saved] : [];
    store.setState({ ...unsaved, history: { past, present: unsaved.draft, future: [] } });
    toast("Your unsaved edits to this rule are back.");
    // The edits may be old, and with them the folder, the switch and the shared nodes.
    autosave.reload().catch(() => undefined);
  }

  async function close(): Promise<void> {
    const isSaved = await autosave.close();
    autosave.keepOwnEdits();
    if (isSaved) return;
    const { draft, isBackedUp } = store.getState();
    const fate = isBackedUp
      ? "They are kept in this browser: open the rule again to save them."
      : "This browser had no room to keep them.";
    toast.warning(`Edits to “${draft.rule.name}” are not saved. ${fate}`, { duration: 15_000 });
  }

  return { store, autosave, commands, controlled, begin, close };
}
