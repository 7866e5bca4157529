import type { Caller } from "@/lib/access/accounts/caller";
import type { WorkflowProblem } from "@/lib/domain/workflows/problem";
import { inTransaction } from "@/lib/platform/db/database";
import { Refusal } from "@/lib/platform/refusal";
import { draftChanged } from "../refusals";
import { examine } from "./deploy";
import { versionsIn } from "./versions";
import { lockWorkflow, writeDraft, type Draft } from "./workflow-row";

export interface SavedDraft {
  revision: number;
  /** What a deploy would say. */
  problems: WorkflowProblem[];
}

/** Without a revision it begins a new workflow, and refuses a name that is in use. */
export async function saveDraft(
  caller: Caller,
  app: number,
  name: string,
  draft: Draft & { revision?: number },
): Promise<SavedDraft> {
  const { source, problems } = await examine(app, { ...draft.definition, workflow_name: name });
  return inTransaction(async () => {
    const row = await lockWorkflow(app, name);
    if (draft.revision === undefined && (row.draft || (await versionsIn([app], name)).length > 0)) {
      throw new Refusal(
        409,
        "name_taken",
        `This app has a workflow named "${name}". Open it, or choose another name.`,
      );
    }
    if (draft.revision !== undefined && draft.revision !== row.revision)
      throw draftChanged(row.saved_by);
    return {
      revision: await writeDraft(row, { definition: source, layout: draft.layout }, caller),
      problems,
    };
  });
}

/** A workflow that was never deployed goes with its draft. */
export function discardDraft(
  caller: Caller,
  app: number,
  name: string,
): Promise<{ revision: number }> {
  return inTransaction(async () => ({
    revision: await writeDraft(await lockWorkflow(app, name), undefined, caller),
  }));
}
