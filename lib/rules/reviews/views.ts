import { hasRole, type Caller } from "@/lib/access/accounts/caller";
import { database } from "@/lib/platform/db/database";
import { openApp } from "@/lib/platform/store/open-app";
import type { VersionKind } from "@engine/ice/version-record";
import { draftView, revisionOf } from "../core/draft-view";
import { checkRelease, type ReleaseCheck } from "../core/release";
import { testsOfRelease, type ReleaseTests } from "../rule-tests/release-tests";
import type { RuleChange } from "@/lib/platform/store/changes";
import { changesIn, readContent, releaseOf } from "./content";
import { ownershipOf } from "./own-change";
import {
  authorsOf,
  isOpen,
  OPEN,
  openReviews,
  reviewRow,
  scheduleOf,
  type ReviewRow,
} from "./review-rows";
import { requiresApproval } from "./setting";
import { settleReviews } from "./settle";
import type { ReviewStatus, ReviewStep } from "./tables";

const PAGE_SIZE = 50;

export interface ReviewSummary {
  id: number;
  kind: VersionKind;
  /** The rule whose draft it is; null for any other change. */
  rule: number | null;
  title: string;
  note: string;
  status: ReviewStatus;
  /** All who edited it, then the one who submitted it. */
  authors: string[];
  createdAt: number;
  scheduledFor?: number;
  failure: string | null;
  version: number | null;
  /** The caller edited or submitted it, and so cannot approve it. */
  isOwn: boolean;
  waitsForMe: boolean;
}

export interface ReviewList {
  reviews: ReviewSummary[];
  hasMore: boolean;
  required: boolean;
}

export interface ReviewEvent {
  id: number;
  at: number;
  by: string;
  step: ReviewStep;
  text: string;
}

export interface ReviewDetail extends ReviewSummary {
  changes: RuleChange[];
  /** The nodes that it writes although no rule leads to them. A client can run one by its id. */
  looseNodes: number[];
  events: ReviewEvent[];
  /** While it is open: what else stands in its way, its tests, and its draft's revision. */
  now?: { check: ReleaseCheck; tests: ReleaseTests[]; revision?: string };
}

export async function listReviews(
  caller: Caller,
  app: number,
  { show, rule, page = 1 }: { show?: "open" | "closed"; rule?: number; page?: number } = {},
): Promise<ReviewList> {
  await settleReviews(caller, app);
  let query = database().selectFrom("reviews").selectAll().where("app", "=", app);
  if (show) query = query.where("status", show === "open" ? "in" : "not in", OPEN);
  if (rule !== undefined) query = query.where("rule", "=", rule);
  const rows = await query
    .orderBy("id", "desc")
    .limit(PAGE_SIZE + 1)
    .offset((page - 1) * PAGE_SIZE)
    .execute();
  return {
    reviews: await summariesOf(caller, rows.slice(0, PAGE_SIZE)),
    hasMore: rows.length > PAGE_SIZE,
    required: await requiresApproval(app),
  };
}

export async function countWaiting(caller: Caller, app: number): Promise<{ count: number }> {
  await settleReviews(caller, app);
  const reviews = await summariesOf(caller, await openReviews(app));
  return { count: reviews.filter(({ waitsForMe }) => waitsForMe).length };
}

export async function readReview(caller: Caller, app: number, id: number): Promise<ReviewDetail> {
  await settleReviews(caller, app);
  const row = await reviewRow(app, id);
  const content = await readContent(row);
  const changes = changesIn(content);
  const shown = new Set(changes.flatMap(({ after }) => after?.nodes.map((node) => node.id) ?? []));
  const events = await database()
    .selectFrom("review_events")
    .select(["id", "at", "actor_name as by", "step", "text"])
    .where("review", "=", id)
    .orderBy("id")
    .execute();
  return {
    ...summaryOf(caller, row, (await ownershipOf(caller))(row)),
    changes,
    looseNodes: content.change.nodes.map((node) => node.id).filter((node) => !shown.has(node)),
    events,
    now: isOpen(row) ? await presentOf(caller, row) : undefined,
  };
}

async function presentOf(caller: Caller, row: ReviewRow): Promise<ReviewDetail["now"]> {
  const app = await openApp(row.app);
  const release = await releaseOf(app, caller, row);
  const revision = row.rule === null ? undefined : revisionOf(draftView(app, row.rule));
  const { problems, objections } = await checkRelease(release);
  const others = objections.filter(({ code }) => code !== "awaiting_approval");
  return {
    check: { problems, objections: others },
    tests: await testsOfRelease(release),
    revision,
  };
}

async function summariesOf(caller: Caller, rows: ReviewRow[]): Promise<ReviewSummary[]> {
  if (rows.length === 0) return [];
  const isOwn = await ownershipOf(caller);
  return rows.map((row) => summaryOf(caller, row, isOwn(row)));
}

function summaryOf(caller: Caller, row: ReviewRow, isOwn: boolean): ReviewSummary {
  const { id, kind, rule, title, note, status, failure, version } = row;
  const needsPublishing = status === "approved" && (row.schedule === null || failure !== null);
  return {
    ...{ id, kind, rule, title, note, status, failure, version, isOwn },
    authors: authorsOf(row).map(({ name }) => name),
    createdAt: row.created_at,
    scheduledFor: scheduleOf(row)?.at,
    waitsForMe:
      hasRole(caller, "publisher") && (needsPublishing || (status === "waiting" && !isOwn)),
  };
}
