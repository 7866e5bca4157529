import { RotateCw } from "lucide-react";
import { useState, type ReactNode } from "react";
import { api } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";
import { Button } from "@/components/ui/button";
import { toast, toastError } from "@/components/ui/toast";
import type { Acted } from "@/lib/workflows/views/form-requests";
import type { TaskView } from "@/lib/workflows/views/task-views";
import { processesPage, processPage } from "../addresses";

export function RetryButton({ app, task }: { app: number; task: TaskView }): ReactNode {
  const [isPending, setPending] = useState(false);
  async function retry(): Promise<void> {
    setPending(true);
    try {
      const acted = await api.post<Acted>(
        `/api${processPage(app, task.process)}/tasks/${task.id}/retry`,
        {},
      );
      if (acted.task?.status === "failed")
        toast.error(`It failed again. ${acted.task.error ?? ""}`);
      else toast(acted.task?.status === "done" ? "This time it worked." : "Floe is trying again.");
    } catch (error) {
      toastError(error);
    }
    await refreshApi(`/api${processesPage(app)}`);
    setPending(false);
  }
  return (
    <Button size="sm" icon={<RotateCw />} loading={isPending} onClick={() => void retry()}>
      Retry
    </Button>
  );
}
