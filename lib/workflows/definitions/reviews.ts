import { hasRole, type Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { mailReview, type ReviewNews } from "@/lib/access/mail/review-mail";
import { hideSecrets } from "@/lib/domain/workflows/secrets";
import { database, inTransaction } from "@/lib/platform/db/database";
import { storable } from "@/lib/platform/db/storable";
import { badInput, Refusal } from "@/lib/platform/refusal";
import { ownershipOf } from "@/lib/rules/reviews/own-change";
import { sameJson, type JsonObject } from "@engine/json";
import { newId } from "../ids";
import { draftChanged } from "../refusals";
import type { WorkflowTables } from "../tables";
import { deployable, storeVersion, versionsBefore, type DeployOptions } from "./deploy";
import { authorsOf, draftOf, lockWorkflow } from "./workflow-row";

type ReviewRow = WorkflowTables["workflow_reviews"];

export interface WorkflowReview {
  id: string;
  /** With its secrets hidden. */
  definition: JsonObject;
  authors: string[];
  note: string;
  retiresEarlier: boolean;
  createdAt: number;
  rejection?: string;
  isOwn: boolean;
  canDecide: boolean;
}

function findReview(app: number, name: string): Promise<ReviewRow | undefined> {
  return database()
    .selectFrom("workflow_reviews")
    .selectAll()
    .where("app", "=", app)
    .where("name", "=", name)
    .executeTakeFirst();
}

async function dropReview({ app, name }: Pick<ReviewRow, "app" | "name">): Promise<void> {
  await database()
    .deleteFrom("workflow_reviews")
    .where("app", "=", app)
    .where("name", "=", name)
    .execute();
}

export async function readReview(
  caller: Caller,
  app: number,
  name: string,
): Promise<WorkflowReview | undefined> {
  const row = await findReview(app, name);
  if (!row) return undefined;
  const isOwn = (await ownershipOf(caller))(row);
  return {
    id: row.ref,
    definition: hideSecrets(JSON.parse(row.source) as JsonObject),
    authors: authorsOf(row).map((author) => author.name),
    note: row.note,
    retiresEarlier: row.retires_earlier === 1,
    createdAt: row.created_at,
    rejection: row.rejection ?? undefined,
    isOwn,
    canDecide: !isOwn && row.rejection === null && hasRole(caller, "publisher"),
  };
}

const VERBS = {
  submit: "Submitted",
  approve: "Approved",
  reject: "Rejected",
  withdraw: "Withdrew",
};

async function record(
  caller: Caller,
  row: ReviewRow,
  step: ReviewNews["step"] | "withdraw",
  comment: string,
): Promise<void> {
  const { app, name } = row;
  const title = `a new version of the workflow "${name}"`;
  await recordAudit(caller, {
    action: `workflow.${step}`,
    app,
    summary: `${VERBS[step]} ${title}`,
    details: { workflow: name, comment },
  });
  const path = `/apps/${app}/workflows/${encodeURIComponent(name)}`;
  if (step !== "withdraw")
    await mailReview(caller, { step, title, authors: authorsOf(row), comment, path });
}

/** Takes the place of any earlier submission. What is approved is this copy, not the draft. */
export async function submitWorkflow(
  caller: Caller,
  app: number,
  sent: unknown,
  options: DeployOptions & { note?: string },
): Promise<void> {
  const { source, definition } = await deployable(app, sent);
  const name = definition.workflow_name;
  await inTransaction(async () => {
    const workflow = await lockWorkflow(app, name);
    if (options.revision !== undefined && options.revision !== workflow.revision)
      throw draftChanged(workflow.saved_by);
    const [latest] = await versionsBefore(app, definition);
    const editors = authorsOf(workflow).filter(({ id }) => id !== caller.id);
    const row = {
      app,
      name,
      ref: newId(),
      source: JSON.stringify(source),
      layout: JSON.stringify(options.layout ?? latest?.layout ?? {}),
      authors: JSON.stringify([...editors, { id: caller.id, name: caller.name }]),
      note: storable(options.note ?? ""),
      retires_earlier: Number(options.retiresEarlier ?? false),
      created_at: Date.now(),
      rejection: null,
    };
    await dropReview(row);
    await database().insertInto("workflow_reviews").values(row).execute();
    await record(caller, row, "submit", row.note);
  });
}

export interface Verdict {
  /** The submission that was looked at. */
  id: string;
  verdict: "approve" | "reject" | "withdraw";
  comment: string;
}

async function reviewToDecide(
  caller: Caller,
  app: number,
  name: string,
  { id, verdict }: Verdict,
): Promise<ReviewRow> {
  const row = await findReview(app, name);
  if (row?.ref !== id || (row.rejection !== null && verdict !== "withdraw"))
    throw new Refusal(
      409,
      "review_changed",
      "This submission was decided or replaced meanwhile. Reload to see how it stands.",
    );
  const isOwn = (await ownershipOf(caller))(row);
  if (verdict === "withdraw" && !isOwn)
    throw new Refusal(
      403,
      "forbidden",
      "Only its authors can withdraw it. A publisher can reject it.",
    );
  if (verdict !== "withdraw" && (isOwn || !hasRole(caller, "publisher")))
    throw new Refusal(
      403,
      "own_change",
      "Only a publisher who neither edited nor submitted this version can decide on it.",
    );
  return row;
}

/** Approving deploys it. */
export async function decideWorkflow(
  caller: Caller,
  app: number,
  name: string,
  given: Verdict,
): Promise<void> {
  const { verdict } = given;
  const comment = storable(given.comment.trim());
  if (verdict === "reject" && !comment)
    throw badInput("Say in the comment why, so that its author can mend it.");
  const seen = await reviewToDecide(caller, app, name, given);
  const source = JSON.parse(seen.source) as JsonObject;
  const checked = verdict === "approve" ? await deployable(app, source) : undefined;
  await inTransaction(async () => {
    const workflow = await lockWorkflow(app, name);
    const row = await reviewToDecide(caller, app, name, given);
    await record(caller, row, verdict, comment);
    await dropReview(row);
    if (verdict === "reject")
      await database()
        .insertInto("workflow_reviews")
        .values({ ...row, rejection: `${caller.name}: ${comment}` })
        .execute();
    if (!checked) return;
    // A draft that was edited since the submission stays.
    const isSpent = sameJson(
      { ...draftOf(workflow)?.definition, version: 0 },
      { ...source, version: 0 },
    );
    const layout = JSON.parse(row.layout) as DeployOptions["layout"];
    await storeVersion(caller, app, checked, {
      layout,
      retiresEarlier: row.retires_earlier === 1,
      revision: isSpent ? workflow.revision : undefined,
    });
  });
}
