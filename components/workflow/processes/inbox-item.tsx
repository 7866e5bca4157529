import { ArrowLeft, Maximize2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useEffect, useRef, type ReactNode } from "react";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import type { Acted } from "@/lib/workflows/views/form-requests";
import { processPage } from "../addresses";
import { FieldList, Origin } from "./field-value";
import { LoadedProcess, useProcess } from "./loaded-process";
import { NextStep } from "./next-step";
import { reportOutcome } from "./report-outcome";
import { Timeline } from "./timeline";

export function InboxItem({
  app,
  id,
  onClose,
}: {
  app: number;
  id: string;
  onClose: () => void;
}): ReactNode {
  const router = useRouter();
  const query = useProcess(app, id);
  const pane = useRef<HTMLElement>(null);
  useEffect(() => pane.current?.focus(), []);

  function onActed({ task }: Acted): void {
    const view = { label: "View", onClick: () => router.push(processPage(app, id)) };
    if (task) void reportOutcome(app, task, view);
    onClose();
  }

  return (
    <section
      ref={pane}
      tabIndex={-1}
      aria-label="Open process"
      className="mx-auto flex max-w-3xl flex-col gap-4 p-4 outline-none md:p-6"
    >
      <div className="-mx-2 -my-1 flex justify-between">
        <Button size="sm" variant="ghost" icon={<ArrowLeft />} onClick={onClose}>
          Back to the list
        </Button>
        <ButtonLink size="sm" variant="ghost" icon={<Maximize2 />} href={processPage(app, id)}>
          Full page
        </ButtonLink>
      </div>
      <LoadedProcess query={query}>
        {(process) => (
          <>
            <Card
              title={<bdi>{process.workflowTitle}</bdi>}
              description={<Origin process={process} />}
            >
              <FieldList process={process} />
            </Card>
            <NextStep process={process} onActed={onActed} />
            <Card title="Timeline">
              <Timeline process={process} />
            </Card>
          </>
        )}
      </LoadedProcess>
    </section>
  );
}
