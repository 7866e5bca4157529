import { Badge } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { CANCELLED, titleOf } from "@/lib/domain/workflows/definition";
import type { ProcessView } from "@/lib/workflows/views/process-view";
import type { ReactNode } from "react";
import { processPage } from "../addresses";

/** The processes that this one waits for, and the one that started it. */
export function Relatives({
  process: { app, children, parent },
}: {
  process: ProcessView;
}): ReactNode {
  return (
    <>
      {children.length > 0 && (
        <ul aria-label="Processes that it started" className="divide-y rounded-lg border">
          {children.map(({ id, title, end }) => (
            <li key={id} className="flex min-h-10 items-center justify-between gap-2 px-2.5">
              <Link href={processPage(app, id)} className="link truncate">
                <bdi>{title}</bdi>
              </Link>
              <Badge tone={end ? "neutral" : "accent"}>
                {end ? titleOf(end === CANCELLED.name ? CANCELLED : { name: end }) : "Under way"}
              </Badge>
            </li>
          ))}
        </ul>
      )}
      {parent && (
        <Link href={processPage(app, parent)} className="link self-start">
          The process that started this one
        </Link>
      )}
    </>
  );
}
