import { accountMigrations } from "@/lib/access/accounts/tables";
import { appMigrations } from "@/lib/access/apps/tables";
import { announcing } from "@/lib/access/audit/record";
import { auditMigrations } from "@/lib/access/audit/tables";
import { peopleMigrations } from "@/lib/access/people/tables";
import { migrations } from "@/lib/platform/db/migrate";
import { pairingMigrations } from "@/lib/platform/db/tables";
import { jobMigrations } from "@/lib/platform/jobs/tables";
import { backtestMigrations } from "@/lib/rules/backtest/tables";
import { clientGate } from "@/lib/rules/clients/client-gate";
import { gates, reviewing } from "@/lib/rules/core/gates";
import { overtakenDraftGate } from "@/lib/rules/core/overtaken-gate";
import { decisionMigrations } from "@/lib/rules/decisions/tables";
import { askingWorkflows } from "@/lib/rules/organise/callers";
import { presenceMigrations } from "@/lib/rules/presence/tables";
import { approvalGate, reviewOf } from "@/lib/rules/reviews/approval-gate";
import { openReview } from "@/lib/rules/reviews/open-review";
import { recordPublished } from "@/lib/rules/reviews/review-rows";
import { reviewMigrations } from "@/lib/rules/reviews/tables";
import { failingTestsGate } from "@/lib/rules/rule-tests/release-tests";
import { workflowsAsking } from "@/lib/workflows/definitions/asking-workflows";
import { workflowGate } from "@/lib/workflows/definitions/workflow-gate";
import { workflowMigrations } from "@/lib/workflows/tables";
import { announce } from "./webhooks/announce";
import { webhookMigrations } from "./webhooks/tables";

/** Hands the lower floors what they need of the higher ones. A process calls it before any work. */
export function assemble(): void {
  migrations.provide({
    ...accountMigrations,
    ...appMigrations,
    ...auditMigrations,
    ...backtestMigrations,
    ...decisionMigrations,
    ...jobMigrations,
    ...pairingMigrations,
    ...peopleMigrations,
    ...presenceMigrations,
    ...reviewMigrations,
    ...webhookMigrations,
    ...workflowMigrations,
  });
  gates.provide([overtakenDraftGate, clientGate, failingTestsGate, workflowGate, approvalGate]);
  reviewing.provide({
    async find(release) {
      const review = await reviewOf(release);
      if (!review) return undefined;
      return {
        id: review.id,
        close: (version) => recordPublished(release.caller, review, version),
      };
    },
    open: openReview,
  });
  askingWorkflows.provide(workflowsAsking);
  announcing.provide(announce);
}
