"use client";
import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { DeadEnd } from "@/components/shell/dead-end";
import { Button } from "@/components/ui/button";

export default function ErrorPage({ error }: { error: Error & { digest?: string } }): ReactNode {
  const cause = error.digest
    ? `The server's log has the cause, under ${error.digest}.`
    : `The cause: ${error.message}`;
  return (
    <DeadEnd
      icon={<TriangleAlert />}
      title="This page failed"
      description={`What was saved is safe. ${cause}`}
      action={<Button onClick={() => location.reload()}>Load it again</Button>}
    />
  );
}
