"use client";
import { IconButton } from "@/components/ui/icon-button";
import { Link } from "@/components/ui/link";
import type { Verdict } from "@/lib/domain/rules/describe/outline";
import { ruleTitle } from "@/lib/domain/rules/organise/selection";
import type { SceneRule } from "@/lib/rules/running/scenes";
import type { RuleRun } from "@engine/tree/request";
import clsx from "clsx";
import { ChevronDown } from "lucide-react";
import { useState, type ReactNode } from "react";
import { pathInWords } from "../list/folder-picker";
import { RuleStatus } from "../list/rule-status";
import { RunExplanation } from "../try/run-explanation";
import { VerdictBadge } from "../try/verdict";
import type { SceneTried } from "./scene-form";

const VERDICTS: Record<string, Verdict> = {
  TRUE: "true",
  FALSE: "false",
  NONE: "none",
  SHUT_DOWN: "failed",
};

const PENDING = {
  joins: "Joins this scene when its draft is published",
  leaves: "Leaves this scene when its draft is published",
};

interface SceneRuleCardProps {
  app: number;
  rule: SceneRule;
  tried?: SceneTried;
  /** Absent when the try did not run this rule. */
  run?: RuleRun;
  startsOpen: boolean;
}

export function SceneRuleCard({
  app,
  rule,
  tried,
  run,
  startsOpen,
}: SceneRuleCardProps): ReactNode {
  const [isOpen, setOpen] = useState(startsOpen);
  const remarks = [
    rule.folder && `In ${pathInWords(rule.folder)}`,
    rule.pending && PENDING[rule.pending],
  ].filter(Boolean);
  return (
    <li className="rounded-lg border bg-surface shadow-card">
      <div className="flex min-h-11 flex-wrap items-center gap-x-3 gap-y-1 px-3 py-2">
        <div className="min-w-32 flex-1 wrap-anywhere">
          <Link href={`/apps/${app}/rules/${rule.id}`} className="font-medium hover:underline">
            <bdi>{ruleTitle(rule)}</bdi>
          </Link>
          {remarks.length > 0 && <p className="text-xs text-muted">{remarks.join(" · ")}</p>}
        </div>
        {run ? (
          <VerdictBadge verdict={VERDICTS[run.state ?? ""] ?? "skipped"} />
        ) : (
          <RuleStatus {...rule} />
        )}
        {run && (
          <IconButton
            label={`Explain ${ruleTitle(rule)}`}
            aria-expanded={isOpen}
            icon={<ChevronDown className={clsx(isOpen && "rotate-180")} />}
            onClick={() => setOpen(!isOpen)}
          />
        )}
      </div>
      {tried && run && isOpen && (
        <div className="border-t p-3">
          <RunExplanation
            app={app}
            run={run}
            given={tried.given}
            nodes={tried.nodes}
            ts={tried.ts}
          />
        </div>
      )}
    </li>
  );
}
