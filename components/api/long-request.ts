import { toast } from "@/components/ui/toast";
import type { Progress } from "@/lib/platform/workers/work-pool";

/** Imports, exports, their previews, and whatever publishes. */
const MAY_TAKE_LONG = /\/(imports?|export|preview|promote|publish|rollback)\b/;
const QUIET_MS = 2000;
const ASK_MS = 1000;

/**
 * Once a request has taken a while, shows what the server is doing for it, and offers to cancel.
 * The server cancels, since only it knows whether anything has been changed yet.
 */
export async function withProgress(
  url: string,
  init: RequestInit & { headers?: Record<string, string> },
): Promise<Response> {
  if (init.method !== "POST" || !MAY_TAKE_LONG.test(url)) return fetch(url, init);
  const id = crypto.getRandomValues(new Uint32Array(4)).join("-");
  const work = `/api/work/${id}`;
  let isOver = false;

  function cancel(event: { preventDefault(): void }): void {
    // The notice stays until the request has ended.
    event.preventDefault();
    fetch(work, { method: "DELETE" }).catch(() => undefined);
  }

  async function show(): Promise<void> {
    const answer = await fetch(work)
      .then((response) => response.json() as Promise<{ progress?: Progress }>)
      .catch(() => undefined);
    if (isOver) return;
    const { doing = "Working", canCancel = false } = answer?.progress ?? {};
    const action = canCancel ? { label: "Cancel", onClick: cancel } : undefined;
    toast.loading(`${doing}…`, { id, action });
    timer = setTimeout(show, ASK_MS);
  }

  let timer = setTimeout(show, QUIET_MS);
  try {
    return await fetch(url, { ...init, headers: { ...init.headers, "x-request-id": id } });
  } finally {
    isOver = true;
    clearTimeout(timer);
    toast.dismiss(id);
  }
}
