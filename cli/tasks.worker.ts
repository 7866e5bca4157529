import { DIRECT_ROUTES } from "@/app/direct-routes";
import { openedApps } from "@/lib/platform/store/open-app";
import { serveTasks } from "@/lib/platform/workers/in-worker";
import { closeDecisionLogs } from "@/lib/rules/decisions/log-decisions";
import { scheduledPublish } from "@/lib/rules/reviews/schedule";
import { assemble } from "@/lib/server/assemble";
import { routeTask } from "@/lib/server/direct/route-task";
import { workflowRule } from "@/lib/workflows/outside/run-rule";

const tasks = { route: routeTask(DIRECT_ROUTES), ...workflowRule.tasks, ...scheduledPublish.tasks };

assemble();
serveTasks(tasks, async () => {
  // A worker may be ended at any moment, and its next task must see what others changed meanwhile.
  await closeDecisionLogs();
  for (const app of openedApps()) app.checkedAt = -Infinity;
});
