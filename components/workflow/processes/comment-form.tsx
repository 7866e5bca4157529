import { api } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Textarea } from "@/components/ui/textarea";
import { useSubmit } from "@/components/ui/use-submit";
import type { ProcessView } from "@/lib/workflows/views/process-view";
import { useState, type ReactNode } from "react";
import { processPage } from "../addresses";

export function CommentForm({ process: { app, id } }: { process: ProcessView }): ReactNode {
  const [message, setMessage] = useState("");
  const route = `/api${processPage(app, id)}`;
  const { submit, pending, error } = useSubmit(async () => {
    await api.post(`${route}/comments`, { message });
    setMessage("");
    await refreshApi(route);
  });
  return (
    <form onSubmit={submit} className="mt-4 flex flex-col gap-2 border-t pt-4">
      <Textarea
        aria-label="Comment"
        placeholder="Write a comment"
        rows={1}
        maxLength={5000}
        className="max-md:text-[16px]"
        value={message}
        onChange={({ target }) => setMessage(target.value)}
      />
      {error && <Callout tone="danger">{error}</Callout>}
      {message.trim() && (
        <Button type="submit" loading={pending} className="self-start">
          Add comment
        </Button>
      )}
    </form>
  );
}
