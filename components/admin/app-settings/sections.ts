import { DecisionLogSection } from "@/components/rules/decisions/log-section";
import { ApprovalSection } from "@/components/rules/reviews/approval-section";
import { WorkflowApprovalSection } from "@/components/workflow/approval-section";
import type { ComponentType } from "react";
import { CleanUpSection } from "./clean-up-section";
import { DeleteSection } from "./delete-section";
import { DetailsSection } from "./details-section";
import { WebhooksSection } from "./webhooks/webhooks-section";

/** The cards of an app's Settings page, from the top. Each finds its app with `useApp`. */
export const SECTIONS: ComponentType[] = [
  DetailsSection,
  ApprovalSection,
  WorkflowApprovalSection,
  DecisionLogSection,
  WebhooksSection,
  CleanUpSection,
  // Deleting the app stays last.
  DeleteSection,
];
