/** What a webhook can be told of. The names are sent as `type`, and so never change. */
export const WEBHOOK_EVENTS = {
  "version.published": "A version is published",
  "version.rolled_back": "A version is rolled back",
  "review.submitted": "A review is submitted",
  "review.approved": "A review is approved",
  "review.rejected": "A review is rejected",
  "review.withdrawn": "A review is withdrawn",
  "review.outdated": "A review becomes void",
  "review.publish_failed": "A scheduled publish fails",
  "workflow.deployed": "A workflow is deployed",
} as const;

export type WebhookEvent = keyof typeof WEBHOOK_EVENTS;

export const WEBHOOK_EVENT_NAMES = Object.keys(WEBHOOK_EVENTS) as WebhookEvent[];
