import { api } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";
import { toast } from "@/components/ui/toast";
import type { ProcessView } from "@/lib/workflows/views/process-view";
import type { TaskView } from "@/lib/workflows/views/task-views";
import { quoted } from "@engine/words";
import { processPage } from "../addresses";

const PAUSES_MS = [500, 1000, 2000, 4000, 8000, 16_000, 30_000];

/** Undefined when the process is out of sight, or the action outlasts the wait. */
async function ending(app: number, task: TaskView): Promise<TaskView | undefined> {
  for (const pause of PAUSES_MS) {
    await new Promise((resolve) => setTimeout(resolve, pause));
    const { timeline } = await api.get<ProcessView>(`/api${processPage(app, task.process)}`);
    const item = timeline.find(
      (each) => (each.type === "step" ? each.step.task : each.task.id) === task.id,
    );
    if (item?.type === "step") return { ...task, status: "done" };
    if (item?.task.status === "failed") return item.task;
  }
  return undefined;
}

/** Tells someone who has moved on to their next item how the last one turned out. */
export async function reportOutcome(
  app: number,
  task: TaskView,
  action: { label: string; onClick: () => void },
): Promise<void> {
  const [title, options] = [quoted(task.title), { id: task.id, action }];
  if (task.status === "running") {
    toast(`${title} is on its way.`, options);
    void refreshApi("/api/inbox");
  }
  const ended = task.status === "running" ? await ending(app, task).catch(() => undefined) : task;
  if (ended?.status === "done") toast.success(`${title} is done.`, options);
  if (ended?.status === "failed")
    toast.error(`${title} failed. ${ended.error ?? ""}`, { ...options, duration: 15_000 });
  await refreshApi("/api/inbox");
}
