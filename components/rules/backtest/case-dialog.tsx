"use client";
import { useApi } from "@/components/api/use-api";
import { Dialog } from "@/components/ui/dialog";
import { Loaded } from "@/components/ui/loaded";
import type { ExplainedCase } from "@/lib/rules/backtest/changed-cases";
import type { ReactNode } from "react";
import { FactSummary } from "../decisions/fact-summary";
import { useFacts } from "../facts/use-facts";
import { RunExplanation } from "../try/run-explanation";

interface CaseDialogProps {
  app: number;
  url: string;
  title: string;
  version: number;
  onClose: () => void;
}

/** One changed case, explained in both versions side by side. */
export function CaseDialog({ app, url, title, version, onClose }: CaseDialogProps): ReactNode {
  const { facts } = useFacts(app);
  const query = useApi<ExplainedCase>(url, { revalidateOnFocus: false });
  const headings = { before: `Published, version ${version}`, after: "Draft" };
  return (
    <Dialog size="xl" title={title} onClose={onClose}>
      <Loaded query={query}>
        {({ facts: given, ts, sides }) => (
          <div className="flex flex-col gap-4">
            <FactSummary values={given} facts={facts} />
            <div className="grid gap-6 md:grid-cols-2">
              {(["before", "after"] as const).map((side) => (
                <section
                  key={side}
                  aria-label={headings[side]}
                  className="flex min-w-0 flex-col gap-2"
                >
                  <h2 className="font-semibold">{headings[side]}</h2>
                  {sides[side] ? (
                    <RunExplanation app={app} given={given} ts={ts} {...sides[side]} />
                  ) : (
                    <p className="text-muted">The rule had not been published.</p>
                  )}
                </section>
              ))}
            </div>
          </div>
        )}
      </Loaded>
    </Dialog>
  );
}
